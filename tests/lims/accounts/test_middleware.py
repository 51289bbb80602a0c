import pytest
from django.utils import translation

from tests.cast import fresh


@pytest.mark.parametrize(
    ("chosen", "browser", "used", "required"),
    [
        ("", "zh-CN,zh;q=0.9", "zh-hans", "必填"),
        ("", "de", "en", "is required"),
        ("fr", "zh-CN", "fr", "obligatoire"),
        ("en", "fr-CA", "en", "is required"),
    ],
)
def test_a_chosen_language_comes_before_the_browsers(lab, browse, chosen, browser, used, required):
    client = browse(lab.maker)
    client.post("/accounts/", {"language": chosen, "units": "us"})
    assert (fresh(lab.maker).language, fresh(lab.maker).units) == (chosen, "us")
    page = client.post("/accounts/tokens/new/", headers={"Accept-Language": browser})
    assert page["Content-Language"] == used
    assert required in page.text  # one of Django's own messages
    assert translation.get_language() == "en"  # the next request on this thread starts afresh


def test_an_unknown_language_or_unit_system_is_refused(lab, browse):
    form = browse(lab.maker).post("/accounts/", {"language": "xx", "units": "cubits"}).context["form"]
    assert set(form.errors) == {"language", "units"}
