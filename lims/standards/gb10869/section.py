"""The test section of a flow test (D.1)."""

from lims.standards.gb10869 import STANDARD
from lims.standards.method import Calculation, Result
from lims.standards.section import SUMMARY, TITLE, Installation, tap_play

_TAP_PLAY = tap_play("D.1")


def calculate(rig: Installation) -> Result:
    d = rig.pipe_size
    bore = min(max(d / 10, 3), 12)
    actual_bore = rig.upstream_tap_bore or bore
    checks = [
        rig.pipe_of("D.1", rig.size),
        rig.length("D.1", "upstream_length", low=20 * d),
        rig.length("D.1", "downstream_length", low=10 * d),
        *rig.taps_at_two_and_six("D.1"),
        rig.level_taps("D.1"),
        *rig.tap_bores("D.1", bore, bore),
        rig.length("D.1", "tap_length", 2.5 * actual_bore, 5 * actual_bore),
        rig.length("D.1", "misalignment", high=0.8 if d <= 50 else 1.6 if d <= 159 else d / 100),
    ]
    return Result(checks=checks, interpretations=[_TAP_PLAY])


DECLARATION = Calculation(
    name="gb10869.section",
    standard=STANDARD,
    title=TITLE,
    summary=SUMMARY,
    clauses=("D.1",),
    parameters=Installation,
    calculate=calculate,
    interpretations=(_TAP_PLAY,),
)
