from django.template.loader import render_to_string

from lims.cli.printing import result_text
from lims.readings.reduction import reduce
from lims.standards import registry
from tests.lims.readings.bench import observe_text
from tests.lims.readings.metrology.rig import RATED, flow_csv, gauge, read


def near_the_limit():
    meter = gauge("m3/h", "<FT>", points=[(0, 0), (101, 100, 2)])
    return reduce(*read("gb10869.flow", flow_csv([100], [68], [100])), RATED, gauges={"q": meter})


def test_the_page_shows_uncertainty_mark_budget_and_corrections():
    # 68 is corrected by 0.68, and the certificate's U there is 1.36.
    page = render_to_string("web/result.html", {"record": near_the_limit()})
    for words in ("68.7 ± 1.4", "Near limit", "Flow (&lt;FT&gt;): calibration", "+0.68", "Simple acceptance"):
        assert words in page
    assert "<FT>" not in page


def test_the_terminal_shows_the_same_in_its_language():
    text = result_text(near_the_limit(), "fr")
    for words in ("68,7 ± 1,4", "près de la limite", "Débit (<FT>) : étalonnage", "+0,68", "non fournie"):
        assert words in text


def test_a_figure_that_only_explains_the_result_has_no_uncertainty_printed():
    method = registry.method("iec60534-2-3.c-liquid")
    rows = "p1 [kPa abs],dp [kPa],t1 [°C],q [m3/h]\n400,36,20,24\n400,64,20,32\n400,100,20,40"
    given = {"size": "50", "fl": "0.9", "fd": "0.46", "uncertainty.q": "0.5 %"}
    table = reduce(method, observe_text(method, rows), given)["table"]
    printed = dict(zip((column["name"] for column in table["columns"]), table["stated_rows"][0], strict=True))
    assert printed["kv"] == "40.0 ± 0.20"
    assert printed["reynolds"].isdigit()
