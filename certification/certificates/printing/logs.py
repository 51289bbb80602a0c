"""The stretches of a logger's file that a run's readings were taken from."""

from dataclasses import dataclass

from certification.certificates.content import Log, Stretch
from certification.certificates.printing import phrases as say
from certification.certificates.printing.grids import Grid, grid
from certification.certificates.printing.languages import as_text
from lims.standards.text import Text


@dataclass(frozen=True)
class Logged:
    file: Log
    stretches: Grid | None  # numbered as the readings
    legend: Text


def logged(log: Log) -> Logged:
    time = "s" if log["is_timed"] else ""
    columns = [
        {"label": say.FROM, "unit": time},
        {"label": say.TO, "unit": time},
        {"label": say.SAMPLES, "unit": ""},
        *(each | {"label": say.SCATTER_OF.format(what=as_text(each["label"]))} for each in log["averaged"]),
    ]
    table = {"columns": columns, "rows": [_row(stretch) for stretch in log["stretches"]]}
    return Logged(log, grid(table), say.MEANS_OF_STRETCHES if log["averaged"] else say.LIFTS_AS_STRETCHES)


def _row(stretch: Stretch) -> list[Text | str]:
    """A channel with gaps has fewer samples than its stretch, and says so."""
    scatters = [
        Text.figure(scatter if count == stretch["samples"] else f"{scatter} (n\xa0=\xa0{count})")
        for scatter, count in zip(stretch["scatters"], stretch["counts"], strict=True)
    ]
    return [stretch["start"], stretch["end"], str(stretch["samples"]), *scatters]
