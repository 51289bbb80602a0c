"""The five parts of a quality certificate (GB/T 10869, clause 8)."""

from dataclasses import dataclass

from certification.certificates.content import Content, SuppliedReport
from certification.certificates.printing import phrases as say
from certification.certificates.printing.pictures import Pictures
from certification.certificates.printing.runs import Section, decisive_runs, section
from certification.certificates.printing.summary import Line, lines
from lims.standards.text import Text

# Each part's title, the kind of customer's report that it takes, and the keys of its items.
_PARTS = (
    (say.MATERIALS, "material", ("materials",)),
    (say.NDT, "ndt", ("ndt",)),
    (say.SHELL, "", ("shell",)),
    (say.SEALING, "", ("leakage", "packing", "air-chamber")),
    (say.APPEARANCE, "", ("appearance",)),
)


@dataclass(frozen=True)
class Part:
    title: Text
    supplied: list[SuppliedReport]
    lines: list[Line]
    sections: list[Section]


def parts(content: Content) -> list[Part]:
    every_line, runs = lines(content["tested"][0]), decisive_runs(content)
    found = []
    for title, kind, keys in _PARTS:
        own = [line for line in every_line if line.item["key"] in keys]
        numbers = {line.item["run"] for line in own}
        supplied = [report for report in content.get("supplied", []) if report["kind"] == kind]
        sections = [section(run, Pictures()) for run in runs if run["number"] in numbers]
        found.append(Part(title, supplied, own, sections))
    return found
