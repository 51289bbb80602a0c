"""A document as HTML. It has an engine of its own, so the site's settings and language play no part."""

from functools import cache
from typing import Any

from django.template import Context, Engine

from certification.certificates.content import Content
from certification.certificates.printing import filters, nameplate, particulars, quality, runs, summary
from certification.certificates.printing import phrases as say
from certification.certificates.printing.history import history
from certification.certificates.printing.languages import PRINTED, named, one_line
from certification.certificates.printing.pictures import Pictures
from lims.resources import TEMPLATES

FOLDER = TEMPLATES / "documents"
# Markup of our own in our own phrase; the style sheet fills in the counters.
_PAGE = one_line(say.PAGE.format(page='<span class="page"></span>', pages='<span class="pages"></span>'))


def document_html(content: Content, pictures: Pictures) -> str:
    context = {
        **content,
        "say": say,
        "language": PRINTED[0],
        "title": say.KINDS[content["kind"]],
        "page_of_pages": _PAGE,
        **_body(content, pictures),
    }
    template = _engine().get_template(f"{content['kind']}.html")
    return template.render(Context(context, use_l10n=False, use_tz=False))


@cache
def _engine() -> Engine:
    return Engine(dirs=[str(FOLDER)], builtins=[filters.__name__], autoescape=True)


def _body(content: Content, pictures: Pictures) -> dict[str, Any]:
    kind, valves = content["kind"], content["tested"]
    if kind == "nameplate":
        return {"plate": nameplate.lay_out(content)}
    entries = history(valves)
    body: dict[str, Any] = {
        "particulars": particulars.particulars(content),
        "ratings": list(particulars.ratings(content).values()),
        "conclusion": particulars.conclusion(content),
        "agreed": particulars.stated(content["agreed"]),
        "failures": [entry for entry in entries if entry.is_failure],
    }
    match kind:
        case "test-report":
            body["declared"] = particulars.stated(content["declared"])
            body["lines"] = summary.lines(valves[0])
            body["sections"] = [runs.section(run, pictures) for run in runs.decisive_runs(content)]
            body["history"] = entries
            body["interpretations"] = runs.interpretations(content)
        case "type-certificate":
            body["valves"] = [(tested, particulars.days_tested(tested)) for tested in valves]
            body["lines"] = summary.lines_for_all(valves)
        case "conformity":
            body["lines"] = summary.lines(valves[0])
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
