"""The standard test section (5.1)."""

from lims.standards.iec534_1 import STANDARD
from lims.standards.method import Calculation, Result
from lims.standards.section import SUMMARY, TITLE, Installation


def calculate(rig: Installation) -> Result:
    d = rig.pipe_size
    return Result(
        checks=[
            rig.pipe_of("5.1", rig.size),
            rig.length("5.1", "upstream_length", low=(10 if rig.vanes else 20) * d),
            rig.length("5.1", "downstream_length", low=10 * d),
            rig.length("5.1.1", "upstream_tap", d, 2 * d),
            rig.length("5.1.1", "downstream_tap", 4 * d, 6 * d),
            rig.level_taps("5.1.1"),
            # Under DN 30 a tenth of D is less than the least bore, which then decides.
            *rig.tap_bores("5.1.1", 3, min(max(d / 10, 3), 12)),
            *rig.equal_taps("5.1.1"),
        ]
    )


DECLARATION = Calculation(
    name="iec534-1.section",
    standard=STANDARD,
    title=TITLE,
    summary=SUMMARY,
    clauses=("5.1",),
    parameters=Installation,
    calculate=calculate,
)
