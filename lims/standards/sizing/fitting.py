"""Whether a valve covers an order sheet's three duties, and at what opening, by IEC 60534-2-1."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from lims.standards.columns import STANDARD_BAROMETER
from lims.standards.control_valve import CHARACTERISTIC, LEAKAGE_CLASS, ControlValve
from lims.standards.errors import InputError
from lims.standards.iec60534_2_1 import gas, liquid
from lims.standards.limits import at_least, at_most, between, significant
from lims.standards.sizing.duty_inputs import Duty
from lims.standards.sizing.figures import Figure, Figures
from lims.standards.sizing.methods import iec_parameters
from lims.standards.sizing.order_sheet import CASES, DRIVE, OrderSheet
from lims.standards.sizing.solving import Law, least, require_possible
from lims.standards.text import Text

_JUDGED_TRAVEL = (10, 90)  # where GB/T 10869 5.3 holds a valve to its characteristic

_UNKNOWN = Text(
    "{figure} is neither measured nor declared.",
    "{figure} 既无实测值也无声明值。",
    "{figure} n’est ni mesuré ni déclaré.",
)
_TOO_SMALL = Text(
    "{case} duty: at {travel} % travel it passes only {share} % of the flow.",
    "{case}工况：{travel}% 行程时只能通过所需流量的 {share}%。",
    "Régime {case} : à {travel} % de course, elle ne passe que {share} % du débit.",
)
_TOO_LARGE = Text(
    "{case} duty: at {travel} % travel, the least that is known, it already passes {share} % of the flow.",
    "{case}工况：在已知的最小行程 {travel}% 时，已通过所需流量的 {share}%。",
    "Régime {case} : à {travel} % de course, la plus petite connue, elle passe déjà {share} % du débit.",
)
_ON_OFF = Text("It is an on-off valve.", "该阀为切断型。", "C’est une vanne tout ou rien.")
_WIDER = Text("It is wider than its pipe.", "阀门尺寸大于配管。", "Elle est plus large que son tuyau.")
_PN = Text(
    "PN {pn} is below the pressure of {bar} bar.",
    "PN {pn} 低于 {bar} bar 的压力。",
    "Le PN {pn} est inférieur à la pression de {bar} bar.",
)
_ALLOWABLE_DP = Text(
    "Its allowable differential, {allowed} kPa, is below {dp} kPa.",
    "允许压差 {allowed} kPa 小于 {dp} kPa。",
    "Sa pression différentielle admissible, {allowed} kPa, est inférieure à {dp} kPa.",
)
_NOT_AS_ORDERED = Text(
    "{what}: not the {wanted} that is ordered.",
    "{what}：与订货要求的 {wanted} 不符。",
    "{what} : la commande demande {wanted}.",
)
_AT_THE_ENDS = Text(
    "{case} duty: the opening is outside 10 to 90 %.",
    "{case}工况：开度在 10%～90% 之外。",
    "Régime {case} : l’ouverture est hors de 10 à 90 %.",
)
_CHOKED = Text("{case} duty: the flow is choked.", "{case}工况：已达阻塞流。", "Régime {case} : engorgement.")
_NO_PN = Text("Its PN is not declared.", "未声明 PN。", "Son PN n’est pas déclaré.")
_NO_SIZE = Text(
    "Its size is not declared, so reducers are not allowed for.",
    "未声明公称尺寸，未计异径管的影响。",
    "Son DN n’est pas déclaré : les réductions ne sont pas prises en compte.",
)


@dataclass(frozen=True)
class Opening:
    case: str
    travel: float  # %
    kv: float
    factor: float  # FL for a liquid, or else xT
    dp_choked: float
    margin: float  # the % of the choking differential that is left; negative when choked


@dataclass(frozen=True)
class Fit:
    kv: Figure | None
    factor: Figure | None
    factor_name: str
    openings: list[Opening]
    obstacles: list[Text]
    remarks: list[Text]

    @property
    def covers(self) -> bool:
        return not self.obstacles


def fit(sheet: OrderSheet, valve: ControlValve, figures: Figures) -> Fit:
    kv = figures.kv
    name, factor = ("FL", figures.fl) if sheet.service == "liquid" else ("xT", figures.xt)
    obstacles = list(_obstacles(sheet, valve))
    obstacles += [_UNKNOWN.format(figure=n) for n, figure in (("Kv", kv), (name, factor)) if figure is None]
    openings = []
    if kv and factor and _WIDER not in obstacles:
        pipes = (
            {"inlet_diameter": sheet.inlet_size, "outlet_diameter": sheet.outlet_size} if valve.size else {}
        )
        for case in CASES:
            found = _opening(case, replace(sheet.duty(case), size=valve.size, **pipes), kv, factor)  # type: ignore[arg-type]
            if isinstance(found, Opening):
                openings.append(found)
            else:
                obstacles.append(found)
    remarks = list(_remarks(sheet, valve, openings))
    return Fit(kv, factor, name, openings, list(dict.fromkeys(obstacles)), remarks)


def _opening(case: str, duty: Duty, kv: Figure, factor: Figure) -> Opening | Text:
    name = "fl" if duty.is_liquid else "xt"
    given = iec_parameters(replace(duty, **{name: factor.at(100)}))  # type: ignore[arg-type]
    wanted = given.q or (given.w / liquid.Equations(given).density if duty.is_liquid else given.w)

    def law(travel: float) -> Law:
        return (liquid if duty.is_liquid else gas).law(replace(given, **{name: factor.at(travel)}))

    def share(travel: float) -> float:
        return law(travel).flow(kv.at(travel), given.dp) / wanted if kv.at(travel) > 0 else 0

    low, high = kv.travels[0], kv.travels[-1]
    try:
        require_possible(law(high), max(map(kv.at, kv.travels)))
    except InputError as error:
        return error.problems[0].message
    # A measured curve can dip, so the first step that carries the flow is the one to refine.
    enough = next((travel for travel in kv.travels if at_least(share(travel), 1)), None)
    if enough is None:
        return _TOO_SMALL.format(case=CASES[case], travel=high, share=_percent(share(high)))
    if not at_most(share(low), 1):
        return _TOO_LARGE.format(case=CASES[case], travel=low, share=_percent(share(low)))
    before = max((travel for travel in kv.travels if travel < enough), default=low)
    travel = least(lambda travel: share(travel) >= 1, before, enough, tolerance=1e-6)
    choking = law(travel).choking(kv.at(travel))
    return Opening(case, travel, kv.at(travel), factor.at(travel), choking, (1 - given.dp / choking) * 100)


def _percent(share: float) -> Text:
    """Never 100, which would read as enough."""
    digits = next((n for n in range(3, 12) if float(significant(share * 100, n)) != 100), 12)
    return Text.figure(significant(share * 100, digits))


def _obstacles(sheet: OrderSheet, valve: ControlValve) -> Iterator[Text]:
    duties = [sheet.duty(case) for case in CASES]
    if valve.duty == "on-off":
        yield _ON_OFF
    if valve.size and any(pipe and pipe < valve.size for pipe in (sheet.inlet_size, sheet.outlet_size)):
        yield _WIDER
    bar = max(sheet.design_pressure or 0, *(((each.p1 or 0) - STANDARD_BAROMETER) / 100 for each in duties))
    if valve.pn and not at_most(bar, valve.pn):
        yield _PN.format(pn=valve.pn, bar=bar)
    dp = max(sheet.shut_off_dp or 0, *(each.drop or 0 for each in duties))
    if valve.allowable_dp and not at_most(dp, valve.allowable_dp):
        yield _ALLOWABLE_DP.format(allowed=valve.allowable_dp, dp=dp)


def _remarks(sheet: OrderSheet, valve: ControlValve, openings: list[Opening]) -> Iterator[Text]:
    for opening in openings:
        if not between(opening.travel, *_JUDGED_TRAVEL):
            yield _AT_THE_ENDS.format(case=CASES[opening.case])
        if opening.margin <= 0:
            yield _CHOKED.format(case=CASES[opening.case])
    if valve.pn is None:
        yield _NO_PN
    if valve.size is None and (sheet.inlet_size or sheet.outlet_size):
        yield _NO_SIZE
    if sheet.size and sheet.size != valve.size:
        yield _NOT_AS_ORDERED.format(what="DN", wanted=sheet.size)
    if sheet.characteristic and sheet.characteristic != valve.characteristic:
        wanted = CHARACTERISTIC.options[sheet.characteristic].label
        yield _NOT_AS_ORDERED.format(what=CHARACTERISTIC.label, wanted=wanted)
    classes = [None, *LEAKAGE_CLASS.options]
    if sheet.leakage_class and classes.index(valve.leakage_class) < classes.index(sheet.leakage_class):
        yield _NOT_AS_ORDERED.format(what=LEAKAGE_CLASS.label, wanted=sheet.leakage_class)
    if sheet.drive and sheet.drive not in ("other", valve.actuator):
        yield _NOT_AS_ORDERED.format(what=DRIVE.label, wanted=DRIVE.options[sheet.drive].label)
