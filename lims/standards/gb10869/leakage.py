"""Seat leakage (5.5, Annex C)."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from lims.standards.checks import Status, within
from lims.standards.columns import DP, T1
from lims.standards.gb10869 import STANDARD, table_2
from lims.standards.gb10869.leakage_conditions import (
    DP_ALLOWANCE,
    advise,
    bench_notes,
    conditions,
    required_dp,
)
from lims.standards.gb10869.leakage_inputs import LEAKAGE, Parameters, Reading
from lims.standards.method import Method, Output, Result
from lims.standards.plots import Plot, Series
from lims.standards.text import Text

_TITLE = Text("Seat leakage", "泄漏量", "Fuite au siège")
_SUBJECT = Text("Seat leakage, class {name}", "泄漏量（{name} 级）", "Fuite au siège, classe {name}")
_LIMIT = Text("Allowed leakage", "允许泄漏量", "Fuite admise")


@dataclass(frozen=True, kw_only=True)
class SufficientParameters(Parameters):
    """Names a missing figure when the run is entered, and not only once it is reduced."""

    def __post_init__(self) -> None:
        table_2.limit_rule(self)
        required_dp(self)


def reduce(readings: Sequence[Reading], parameters: Parameters) -> Result:
    subject, agreed = _SUBJECT.format(name=parameters.leakage_class), parameters.leakage_limit is not None
    result = judged(readings, table_2.limit_rule(parameters), "5.5", subject, agreed=agreed)
    return replace(
        result,
        values={**result.values, "required_dp": required_dp(parameters)},
        checks=[*result.checks, *conditions(readings, parameters)],
        interpretations=[*table_2.interpretations(parameters), DP_ALLOWANCE],
        notes=bench_notes(parameters),
    )


def judged(
    readings: Sequence[Reading],
    limit_at: Callable[[Reading], float],
    clause: str,
    subject: Text,
    *,
    agreed: bool = False,
) -> Result:
    """The reading with the highest share of its own limit decides."""
    limited = [(reading, limit_at(reading)) for reading in readings]
    worst, limit = max(limited, key=lambda pair: pair[0].rate / pair[1])
    return Result(
        values={"leakage": worst.rate, "limit": limit},
        checks=[within(clause, subject, worst.rate, "L/h", high=limit, otherwise=Status.FAIL, agreed=agreed)],
        points=[
            {"dp": r.dp, "t1": r.t1, "leakage": r.rate, "limit": allowed, "share": r.rate / allowed * 100}
            for r, allowed in limited
        ],
        plots=[_plot(limited)] if len({reading.dp for reading in readings}) > 1 else [],
    )


def _plot(limited: Sequence[tuple[Reading, float]]) -> Plot:
    return Plot(
        title=_TITLE,
        x_label=Text("Differential (kPa)", "压差（kPa）", "Pression différentielle (kPa)"),
        y_label=Text("Leakage (L/h)", "泄漏量（L/h）", "Fuite (L/h)"),
        series=[
            Series(LEAKAGE.label, [(reading.dp, reading.rate) for reading, _ in limited], "points"),
            Series(_LIMIT, sorted((reading.dp, limit) for reading, limit in limited), "limit"),
        ],
    )


DECLARATION = Method(
    name="gb10869.leakage",
    standard=STANDARD,
    title=_TITLE,
    summary=Text(
        "Close the valve with its specified load, feed the inlet, leave the outlet open, and measure the "
        "steady leak. Classes II to IV take 350 kPa or a lower allowable differential; class V takes the "
        "working differential, and at least 700 kPa.",
        "以规定的关闭力关阀，介质由入口进入，出口通大气，待泄漏稳定后测量。II～IV 级压差为 350 kPa "
        "或更低的允许压差；V 级为最大工作压差，且不低于 700 kPa。",
        "Fermez la vanne à l’effort spécifié, alimentez l’entrée, laissez la sortie libre et mesurez la "
        "fuite stabilisée. Classes II à IV : 350 kPa, ou la valeur admissible si elle est moindre ; "
        "classe V : la valeur de service, et au moins 700 kPa.",
    ),
    clauses=("5.5", "C.1", "C.2"),
    reading=Reading,
    parameters=SufficientParameters,
    reduce=reduce,
    advise=advise,
    values={
        "leakage": Output(LEAKAGE.label, "L/h"),
        "limit": Output(_LIMIT, "L/h", diagnostic=True),
        "required_dp": Output(
            Text("Required differential", "规定试验压差", "Pression différentielle exigée"), "kPa"
        ),
    },
    points={
        "dp": Output(DP.label, "kPa", 4),
        "t1": Output(T1.label, "°C"),
        "leakage": Output(LEAKAGE.label, "L/h"),
        "limit": Output(_LIMIT, "L/h", diagnostic=True),
        "share": Output(
            Text("Share of the limit", "占限值的比例", "Part de la limite"), "%", diagnostic=True
        ),
    },
    interpretations=(table_2.GAS_EQUATION, table_2.KEROSENE_DOES_NOT_BOIL, DP_ALLOWANCE),
)
