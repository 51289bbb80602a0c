import pytest

from lims.readings.faults import Fault
from lims.readings.notation.options import read_option
from lims.standards.columns import LEAK_SEEN
from lims.standards.fields import YesNo
from lims.standards.text import Text

ACCEPTABLE = YesNo(Text("Acceptable", "是否合格", "Acceptable"))


@pytest.mark.parametrize(
    ("field", "text", "answer"),
    [
        (ACCEPTABLE, "合格", "yes"),
        (ACCEPTABLE, "Non conforme", "no"),
        (LEAK_SEEN, "无泄漏", "no"),
        (LEAK_SEEN, "TRUE", "yes"),
    ],
)
def test_a_question_may_be_answered_in_its_own_words(field, text, answer):
    assert read_option(field, text) == answer


@pytest.mark.parametrize(
    ("field", "text"), [(LEAK_SEEN, "OK"), (LEAK_SEEN, "√"), (LEAK_SEEN, "-1"), (ACCEPTABLE, "泄漏")]
)
def test_a_word_that_could_mean_either_answer_is_refused(field, text):
    with pytest.raises(Fault, match="is not one of yes, no"):
        read_option(field, text)
