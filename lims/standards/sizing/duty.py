"""The slide rule, IEC 60534-2-1 and GB/T 10869 side by side, for one duty.

A value is named after its figure and its method, as `kv_sauter`, `kv_iec` and `kv_gb`.
"""

from collections.abc import Iterator
from dataclasses import replace

from lims.standards import iec60534_2_1, sauter
from lims.standards.checks import Check
from lims.standards.columns import DP
from lims.standards.errors import InputError
from lims.standards.fields import fields_of
from lims.standards.gb10869 import rated_flow
from lims.standards.iec60534_2_1 import piping
from lims.standards.method import Calculation, Output, Reported, Result
from lims.standards.sauter import authority, cavitation, liquid, nozzle
from lims.standards.sauter.scales import BAR, in_bar
from lims.standards.sizing import STANDARD, inputs, kvs, methods, viscosity
from lims.standards.sizing.duty_inputs import Duty, applies
from lims.standards.sizing.methods import Answer, Lacks, number
from lims.standards.sizing.solving import Point
from lims.standards.sizing.working import COLUMNS, flow_plot
from lims.standards.text import Text

METHODS = {"sauter": sauter.METHOD, "iec": iec60534_2_1.METHOD, "gb": Text.same("GB/T 10869")}
FIGURES = {
    "kv": Output(Text("Flow coefficient", "流量系数", "Coefficient de débit"), "m3/h"),
    **kvs.OUTPUTS,
    "power": Output(inputs.POWER.label, "kW", 4),
    "q": Output(inputs.Q.label, "m3/h", 4),
    "qn": Output(inputs.QN.label, "Nm3/h", 4),
    "w": Output(inputs.W.label, "kg/h", 4),
    "dp": Output(DP.label, "kPa", 4),
    "dp_choked": piping.OUTPUTS["dp_choked"],
}

_SIZERS = {"iec": methods.by_iec, "sauter": methods.by_slide_rule, "gb": methods.by_table_3}  # by precedence
_CITED = {"sauter": "Sauter", "iec": "IEC", "gb": "GB/T"}
_LACKS = Text("{method} needs: {names}.", "{method} 尚需：{names}。", "{method} demande : {names}.")
_NO_FIGURE = Text(
    "{method} gives no figure. {why}", "{method} 无结果。{why}", "{method} ne donne pas de valeur. {why}"
)
_OF = Text("{figure}, {method}", "{figure}（{method}）", "{figure}, {method}")
_UNCHECKED = Text(
    "Cavitation is not checked: give the inlet pressure, and the temperature or the vapour pressure.",
    "未校核空化：请给出阀前压力，以及温度或饱和蒸汽压力。",
    "Cavitation non vérifiée : donnez la pression amont, et la température ou la pression de vapeur.",
)


def calculate(duty: Duty) -> Result:
    answers, notes = _answers(duty)
    leading = next(iter(answers.values()))
    lead = {name: number(value) for name, value in leading.result.values.items()}
    results = [(key, answers[key].result) for key in METHODS if key in answers]
    values: dict[str, float | Reported] = {
        f"{name}_{key}": result.values[name]
        for name in FIGURES
        for key, result in results
        if name in result.values and ((name == "q" and duty.is_liquid) or applies(name, duty.service))
    }
    flow = lead["q" if duty.is_liquid else "qn" if duty.qn else "w"]
    point = Point(lead["kv"], lead["dp"], flow, unknown="", choked=False)
    plots = [flow_plot({METHODS[key]: answers[key].law for key in METHODS if key in answers}, point)]

    extras = list(_of_the_loop(duty, lead["dp"]))
    for extra in extras:
        values |= extra.values
        plots += extra.plots
    results = sorted([*results, *(("sauter", e) for e in extras)], key=lambda r: list(METHODS).index(r[0]))
    return Result(
        values=values,
        checks=_warnings(results),
        points=[{"method": METHODS[key], **step} for key, result in results for step in result.points],
        plots=plots,
        interpretations=list(dict.fromkeys(each for _, result in results for each in result.interpretations)),
        notes=list(dict.fromkeys([*notes, *(note for _, result in results for note in result.notes)])),
    )


def _answers(duty: Duty) -> tuple[dict[str, Answer], list[Text]]:
    """The fullest method that applies decides whether the duty is possible. The others say why not."""
    answers: dict[str, Answer] = {}
    notes, refusals = [], []
    for key, size in _SIZERS.items():
        if key == "gb" and duty.service == "gas":
            continue
        try:
            answers[key] = size(duty)
        except Lacks as lack:
            names = Text.join([fields_of(Duty)[name].label for name in lack.names])
            notes.append(_LACKS.format(method=METHODS[key], names=names))
        except InputError as error:
            if key == "iec":
                raise
            refusals.append(error)
            notes.append(_NO_FIGURE.format(method=METHODS[key], why=error.problems[0].message))
    if not answers:
        raise refusals[0]
    return answers, notes


def _of_the_loop(duty: Duty, dp: float) -> Iterator[Result]:
    """The slide rule's cavitation limit and authority, for a liquid."""
    if not duty.is_liquid:
        return
    if duty.p1 and (duty.vapour_pressure is not None or (duty.fluid and duty.t1 is not None)):
        given = cavitation.Parameters(
            p1=duty.p1 / BAR,
            medium=duty.fluid or "water",
            t1=duty.t1,
            vapour_pressure=in_bar(duty.vapour_pressure),
            dp=dp / BAR,
        )
        found = cavitation.calculate(replace(given, z=duty.cavitation_z or given.z))
        yield replace(found, values={"dp_cavitation": number(found.values["dp_critical"]) * BAR})
    else:
        yield Result(notes=[_UNCHECKED])
    if duty.dp_closed:
        loop = authority.Parameters(dp=dp / BAR, dp_closed=duty.dp_closed / BAR)
        yield authority.calculate(replace(loop, rangeability=duty.rangeability or loop.rangeability))


def _warnings(results: list[tuple[str, Result]]) -> list[Check]:
    """Each subject once, from the first method that raises it."""
    found: dict[Text, Check] = {}
    for key, result in results:
        for check in result.checks:
            found.setdefault(check.subject, replace(check, clause=f"{_CITED[key]} {check.clause}"))
    return list(found.values())


DECLARATION = Calculation(
    name="sizing.duty",
    standard=STANDARD,
    title=STANDARD.title,
    summary=inputs.SOLVES,
    clauses=("Kv",),
    parameters=Duty,
    calculate=calculate,
    values={
        **{
            f"{name}_{key}": replace(output, label=_OF.format(figure=output.label, method=method))
            for name, output in FIGURES.items()
            for key, method in METHODS.items()
        },
        "dp_cavitation": Output(
            Text("Cavitation begins at", "空化起始压差", "Seuil de cavitation"), "kPa", 4
        ),
        "authority": authority.AUTHORITY,
    },
    points={"method": Output(Text("Method", "方法", "Méthode")), **COLUMNS},
    interpretations=(
        nozzle.EQUATION,
        liquid.IEC_FACTOR,
        viscosity.AT_MOST_TURBULENT,
        *rated_flow.DECLARATION.interpretations,
    ),
)
