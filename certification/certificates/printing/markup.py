"""A document as HTML. It has an engine of its own, so the site's settings and language play no part."""

from functools import cache
from typing import Any

from django.template import Context, Engine

from certification.certificates.content import Content
from certification.certificates.printing import (
    filters,
    nameplate,
    particulars,
    quality,
    runs,
    summary,
    uncertainty,
)
from certification.certificates.printing import phrases as say
from certification.certificates.printing.capacity import certified_range
from certification.certificates.printing.combined import combined
from certification.certificates.printing.grids import grid
from certification.certificates.printing.history import history
from certification.certificates.printing.languages import named, one_line, printed_in
from certification.certificates.printing.pictures import Pictures
from lims.resources import TEMPLATES
from lims.standards.text import speaking

FOLDER = TEMPLATES / "documents"
# Markup of our own in our own phrase; the style sheet fills in the counters.
_PAGE = say.PAGE.format(page='<span class="page"></span>', pages='<span class="pages"></span>')


def document_html(content: Content, pictures: Pictures) -> str:
    form = "capacity-certificate" if "scope" in content else content["kind"]
    with printed_in(content["languages"]):
        context = {
            **content,
            "say": say,
            "language": content["languages"][0],
            "title": say.KINDS[form],
            "page_of_pages": one_line(_PAGE),
            "logo": pictures.logo,
            **_body(form, content, pictures),
        }
        template = _engine().get_template(f"{form}.html")
        with speaking("en"):  # a document is the same whoever asks for it
            return template.render(Context(context, use_l10n=False, use_tz=False))


@cache
def _engine() -> Engine:
    return Engine(dirs=[str(FOLDER)], builtins=[filters.__name__], autoescape=True)


def _body(form: str, content: Content, pictures: Pictures) -> dict[str, Any]:
    valves = content["tested"]
    if form == "nameplate":
        return {"plate": nameplate.lay_out(content)}
    entries = history(valves)
    body: dict[str, Any] = {
        "code": pictures.code,
        "particulars": particulars.particulars(content),
        "ratings": [] if "marking" in content else list(particulars.ratings(content).values()),
        "valves": [particulars.valve(tested) for tested in valves],
        "conclusion": particulars.conclusion(content),
        "agreed": particulars.stated(content["agreed"]),
        "directions": summary.directions(valves),
        "failures": [entry for entry in entries if entry.is_failure],
        "statements": uncertainty.statements(content),
        "combined_deviations": summary.combined_deviations(content["combined"]),
        "rig_deviation": summary.rig_deviation(content["rig"]),
    }
    match form:
        case "test-report":
            body |= _report(content, pictures) | {"history": entries}
        case "type-certificate":
            body["lines"] = summary.lines_for_all(valves)
        case "capacity-certificate":
            body["range"] = certified_range(content)
            body["qualified"] = [line for line in summary.lines_for_all(valves) if line.remarks]
        case "conformity":
            body["lines"] = summary.lines(valves[0])
            body["marks"] = particulars.marks(content)
        case "quality":
            body["parts"] = quality.parts(content)
            tags = {
                tag for part in body["parts"] for each in part.sections for tag in each.run["instruments"]
            }
            body["instruments"] = [each for each in content["instruments"] if each["tag"] in tags]
        case "packing-list":
            body["product"] = named(content["product"], content["product_zh"])
            body["signatures"] = [each for each in content["signatures"] if each["step"] == "issued"]
    return body


def _report(content: Content, pictures: Pictures) -> dict[str, Any]:
    valves, together = content["tested"], combined(content, pictures)
    return {
        "declared": particulars.stated(content["declared"]),
        "tables": [(each["label"], grid(each["table"])) for each in content["declared"] if "table" in each],
        "identity": particulars.identity(content),
        "matrix_has_gaps": any(None in places for _, places in (content["matrix"] or {}).get("rows", [])),
        "matrix_states": sorted({item["state"] for tested in valves for item in tested["items"]}),
        "summaries": [(tested["valve"], summary.lines(tested)) for tested in valves],
        "combined": [each for each in together if not each.is_data_sheet],
        "data_sheet": next((each for each in together if each.is_data_sheet), None),
        "sections": [
            (tested["valve"], runs.section(run, pictures, in_brief=bool(content["matrix"])))
            for tested in valves
            for run in runs.decisive_runs_of(tested)
        ],
        "test_section": particulars.stated(content["rig"]["section"]) if content["rig"] else [],
        "interpretations": runs.interpretations(content),
        "not_given": uncertainty.not_given(runs.decisive_runs(content)),
    }
