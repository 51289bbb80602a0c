from django.utils import translation

from lims.standards.errors import InputError, Problem
from lims.standards.text import Text
from lims.web.forms import Form


def test_a_fault_in_data_that_the_form_lacks_names_it_by_its_label(rf):
    form = Form(rf.post("/"))
    with translation.override("fr"):
        form.reject(InputError(Problem(Text.same("Trop courte."), parameter="rated_travel")))
    [message] = form.non_field_errors()
    assert "Course nominale" in message
    assert "rated_travel" not in message
