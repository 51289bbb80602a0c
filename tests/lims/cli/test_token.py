import re

import pytest

from lims.accounts.models import User
from lims.accounts.tokens import live_token
from lims.cli import main
from lims.launcher import folder
from tests.running import valvelims


@pytest.fixture
def maker(lab, monkeypatch, tmp_path):
    """The command runs in this process, on the test's database."""
    monkeypatch.setattr(folder, "existing_installation", lambda demo: tmp_path)
    monkeypatch.setattr(folder, "use", lambda path: None)
    monkeypatch.setattr(folder, "load_django", lambda: None)
    return lab.maker


def test_it_prints_a_working_token_and_nothing_else(maker, capsys):
    assert main(["token", "maker", "--name", "ERP"]) == 0
    out, err = capsys.readouterr()
    assert re.fullmatch(r"vl_\S+\n", out)
    assert err == ""
    token = live_token(out.strip())
    assert (token.user, token.name) == (maker, "ERP")


def test_revoking_ends_every_token_of_the_user(maker, capsys):
    main(["token", "maker"])
    main(["token", "maker"])
    secrets = capsys.readouterr().out.split()
    assert main(["token", "maker", "--revoke-all"]) == 0
    assert [live_token(secret) for secret in secrets] == [None, None]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [(["nobody"], "no user named nobody"), (["maker", "--name", "x" * 81], "--name")],
)
def test_a_mistake_exits_2_and_prints_no_token(maker, capsys, arguments, message):
    assert main(["token", *arguments]) == 2
    out, err = capsys.readouterr()
    assert out == ""
    assert message in err


def test_someone_who_may_not_sign_in_gets_none(maker, capsys):
    User.objects.filter(pk=maker.pk).update(is_active=False)
    assert main(["token", "maker"]) == 2
    assert "may not sign in" in capsys.readouterr().err


def test_it_creates_nothing_where_there_is_no_laboratory(tmp_path):
    done = valvelims(tmp_path / "mistyped", "token", "maker")
    assert (done.returncode, done.stdout) == (2, "")
    assert "There is no laboratory" in done.stderr
    assert list(tmp_path.iterdir()) == []
