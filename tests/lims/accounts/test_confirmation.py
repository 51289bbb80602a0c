import subprocess
import sys

import pytest
from django.core.exceptions import ValidationError
from django.db import transaction

from lims.accounts import throttle
from lims.accounts.confirmation import confirm
from lims.accounts.people import change_person
from lims.core.refusals import Refused
from tests.lims.accounts.door import PASSWORD
from tests.running import ROOT
from tests.threads import at_once


def test_the_password_confirms_and_nothing_else_does(reviewer):
    assert confirm(reviewer, PASSWORD) == "password"
    for wrong in ("", PASSWORD + " ", reviewer.password):
        with pytest.raises(ValidationError) as refusal:
            confirm(reviewer, wrong)
        assert list(refusal.value.message_dict) == ["password"]


def test_the_apps_code_confirms_once_and_a_recovery_code_never(reviewer, recovery, clock):
    assert confirm(reviewer, clock.code()) == "second factor"
    for spent in (clock.code(), recovery[0]):
        with pytest.raises(ValidationError):
            confirm(reviewer, spent)


def test_failures_count_although_the_action_rolls_back(reviewer, clock):
    for _ in range(5):
        with pytest.raises(ValidationError), transaction.atomic():
            confirm(reviewer, "a guess")
    with pytest.raises(Refused, match="15 min"):
        confirm(reviewer, PASSWORD)
    clock.now += 15 * 60
    assert confirm(reviewer, PASSWORD)


def test_someone_with_no_password_or_who_has_left_cannot_confirm(lab, reviewer):
    with pytest.raises(Refused, match="no password"):
        confirm(lab.other_certifier, "")
    change_person(reviewer, lab.manager, is_active=False)
    with pytest.raises(Refused, match="may not sign in"):
        confirm(reviewer, PASSWORD)


def test_guesses_sent_together_get_no_more_answers():
    answers = at_once(
        *[lambda: throttle.attempt(lambda: False, throttle.Limit("door"))] * 12, refusal=Refused
    )
    assert answers == [False] * 5


def test_failures_in_another_process_count(settings):
    guess = (
        "import sys; from django.conf import settings\n"
        "settings.configure(SECRET_KEY=sys.argv[1][1:], THROTTLE_FILE=sys.argv[2])\n"
        "from lims.accounts.throttle import Limit, attempt\n"
        "for _ in range(5): attempt(lambda: False, Limit('door'))"
    )
    command = [sys.executable, "-c", guess, f"={settings.SECRET_KEY}", settings.THROTTLE_FILE]
    subprocess.run(command, cwd=ROOT, check=True)
    with pytest.raises(Refused):
        throttle.attempt(lambda: True, throttle.Limit("door"))
