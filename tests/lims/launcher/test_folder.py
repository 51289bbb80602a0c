import sqlite3
from contextlib import closing

import pytest

from lims import data_dir
from lims.launcher.errors import LaunchError
from lims.launcher.folder import existing_installation


@pytest.fixture(autouse=True)
def per_user_folders(tmp_path, monkeypatch):
    monkeypatch.delenv(data_dir.VARIABLE, raising=False)
    monkeypatch.delenv("DATABASE_URL", raising=False)
    monkeypatch.setattr(data_dir, "user_data_path", lambda name, appauthor: tmp_path / name)


def install(folder, *, people=1):
    folder.mkdir()
    with closing(sqlite3.connect(folder / data_dir.DATABASE, isolation_level=None)) as database:
        database.execute("CREATE TABLE accounts_user (id)")
        database.executemany("INSERT INTO accounts_user VALUES (1)", [()] * people)
    return folder


def test_the_real_laboratory_comes_before_the_demo_unless_the_demo_is_asked_for(tmp_path):
    real, demo = install(tmp_path / "valvelims"), install(tmp_path / "valvelims-demo")
    assert (existing_installation(demo=False), existing_installation(demo=True)) == (real, demo)


def test_the_demo_stands_in_for_a_laboratory_that_was_never_set_up(tmp_path):
    demo = install(tmp_path / "valvelims-demo")
    assert existing_installation(demo=False) == demo
    install(tmp_path / "valvelims", people=0)
    assert existing_installation(demo=False) == demo


def test_a_chosen_folder_has_no_stand_in(tmp_path, monkeypatch):
    install(tmp_path / "valvelims-demo")
    monkeypatch.setenv(data_dir.VARIABLE, str(tmp_path / "mistyped"))
    with pytest.raises(LaunchError, match="mistyped"):
        existing_installation(demo=False)


def test_a_chosen_folder_is_used_for_the_demo_too(tmp_path, monkeypatch):
    monkeypatch.setenv(data_dir.VARIABLE, str(tmp_path))
    assert data_dir.data_dir(demo=True) == tmp_path.resolve()
