import pytest

from lims.accounts import codes
from tests.lims.accounts.door import KEY


# RFC 6238, appendix B, SHA-1: the last six of its eight digits.
@pytest.mark.parametrize(("moment", "code"), [(59, "287082"), (1111111109, "081804"), (2000000000, "279037")])
def test_the_published_codes_are_accepted_at_their_time(clock, moment, code):
    clock.now = moment
    assert codes.step_of(code, KEY) == moment // 30


def test_one_step_either_side_is_allowed_and_no_more(clock):
    accepted = [ahead for ahead in range(-90, 91, 30) if codes.step_of(clock.code(KEY, ahead), KEY)]
    assert accepted == [-30, 0, 30]


def test_spaces_and_full_width_digits_are_read(clock):
    clock.now = 59
    assert codes.step_of("２８７ ０８２", KEY) == 1
    assert [codes.step_of(wrong, KEY) for wrong in ("", "阀", "\ud800")] == [None] * 3
