"""The plan of a flow capacity test: the coefficients chosen, and whatever they depend on."""

from collections.abc import Mapping
from dataclasses import replace

from lims.standards import registry
from lims.standards.control_valve import FD, ControlValve
from lims.standards.errors import InputError, Problem
from lims.standards.iec60534_2_3 import STANDARD, coefficient, non_turbulent, recovery, xt
from lims.standards.iec60534_2_3.data_sheet import COMBINATION as DATA_SHEET
from lims.standards.iec60534_2_3.fd_geometry import DECLARATION as FD_BY_GEOMETRY
from lims.standards.iec60534_2_3.fd_geometry import TRIM
from lims.standards.iec60534_2_3.inputs import CHARACTERISTIC_TRAVELS, FULL, read_travels
from lims.standards.iec60534_2_3.options import Options
from lims.standards.programme import Brief, Feed, Item, Programme, Proposal
from lims.standards.text import Text
from lims.standards.undeclared import undeclared

_KV_METHODS = {"liquid": "c-liquid", "gas": "c-gas", "small-flow": "small-flow"}
_FL_METHODS = {"short": "fl", "long": "fl-long"}
_XT_METHODS = {"choked": "xt", "curve": "xt-curve"}
_FITTINGS = {"fittings": "yes"}

_AT = Text("{title} at {travel} %", "{title}，{travel}% 行程", "{title} à {travel} %")
_ESTIMATE = Text(
    "The valve type does not declare this figure, so the checks of the Kv test need an estimate.",
    "阀门型号未给出该值，Kv 试验的条件检查需要其估计值。",
    "Le type ne déclare pas cette valeur : les contrôles de l’essai de Kv en demandent une estimation.",
)
_NEEDS_LINE = Text(
    "A test with reducers needs the size of the line that they join.",
    "带管件的试验须给出所连管道的尺寸。",
    "Un essai avec raccords demande le DN de la ligne qu’ils rejoignent.",
)
_NO_FP = Text(
    "The small-flow procedure gives no FP. Measure Kv with water or a gas.",
    "小流量试验方法不能测定 FP，请改用水或气体测量 Kv。",
    "La procédure de microdébit ne donne pas FP. Mesurez Kv à l’eau ou au gaz.",
)


class _Plan:
    """Asking for a figure adds the test that gives it, after those that it needs."""

    def __init__(self, options: Options) -> None:
        self._options = options
        self._kv_travels = set(read_travels(options.travels) or [FULL])
        self._items: dict[str, Item] = {}
        estimates = {"fl": options.fl_estimate, "fd": options.fd_estimate}
        self._estimates = {name: f"{value:g}" for name, value in estimates.items() if value}

    def items(self) -> list[Item]:
        travels = " ".join(f"{travel:g}" for travel in sorted(self._kv_travels))
        kv = _item("kv", _KV_METHODS[self._options.kv_with], {"travels": travels, **self._estimates}, {})
        return [replace(item, number=str(n)) for n, item in enumerate((kv, *self._items.values()), 1)]

    def kv(self, travel: float) -> Feed:
        self._kv_travels.add(travel)
        return Feed("kv", "kv", travel)

    def fl(self, travel: float) -> dict[str, Feed]:
        method = _FL_METHODS[self._options.fl_by or "short"]
        kv = self.kv(travel)
        test = self._add("fl", method, travel, {"kv": kv} if method == "fl" else {})
        return {"fl": Feed(test, "fl"), "fl_flow_change": Feed(test, "flow_change")}

    def xt(self, travel: float) -> None:
        method, kv = _XT_METHODS[self._options.xt_by or "choked"], self.kv(travel)
        self._add("xt", method, travel, {"kv": kv} if method == "xt" else {})

    def fd(self, travel: float) -> Feed:
        how = self._options.fd_by or ""
        if how in TRIM.options:
            feeds = {"kv": self.kv(travel), **self.fl(travel)} if how == "parabolic" else {}
            return Feed(self._add("fd", "fd-trim", travel, feeds, {"trim": how}, FD_BY_GEOMETRY.title), "fd")
        feeds = {"kv": self.kv(FULL), **self.fl(FULL)}
        return Feed(self._add("fd", "fd" if how == "liquid" else "fd-gas", FULL, feeds, title=FD.label), "fd")

    def fr(self, travel: float) -> None:
        """FL and Fd only place FR along Rev, so they are measured ones only where the plan has them."""
        feeds = {"kv": self.kv(travel)}
        if self._options.fl_by:
            feeds["fl"] = self.fl(travel)["fl"]
        if self._options.fd_by:
            feeds["fd"] = self.fd(travel)
        self._add("fr", f"fr-{self._options.fr_by}", travel, feeds, self._estimates, non_turbulent.FR)

    def ff(self) -> None:
        self._add("ff", "ff", FULL, {"kv": self.kv(FULL), **self.fl(FULL)})

    def fp(self, travel: float) -> Feed:
        method, parameters = _KV_METHODS[self._options.kv_with], _FITTINGS | self._estimates
        if method == "c-liquid":
            parameters["line_size"] = f"{self._options.line_size:g}"
        return Feed(
            self._add("fp", method, travel, {"bare_kv": self.kv(travel)}, parameters, coefficient.FP), "fp"
        )

    def flp(self, travel: float) -> None:
        method = _FL_METHODS[self._options.fl_by or "short"]
        self._add("flp", method, travel, {"kv": self.kv(travel)}, _FITTINGS, recovery.FLP)

    def xtp(self, travel: float) -> None:
        method = _XT_METHODS[self._options.xt_by or "choked"]
        feeds = {"kv": self.kv(travel), "fp": self.fp(travel)} if method == "xt" else {}
        self._add("xtp", method, travel, feeds, _FITTINGS, xt.XTP)

    def _add(
        self,
        figure: str,
        method: str,
        travel: float,
        feeds: Mapping[str, Feed],
        parameters: Mapping[str, str] | None = None,
        title: Text | None = None,
    ) -> str:
        key = f"{figure}-{travel:g}".replace(".", "_")
        item = _item(key, method, {**(parameters or {}), "travels": f"{travel:g}"}, feeds)
        self._items[key] = replace(item, title=_AT.format(title=title or item.title, travel=travel))
        return key


def _item(key: str, name: str, parameters: Mapping[str, str], feeds: Mapping[str, Feed]) -> Item:
    method = registry.method(f"{STANDARD.name}.{name}")
    clause = method.clauses[1 if "bare_kv" in feeds else 0]
    return Item(
        key=key,
        title=method.title,
        clause=clause,
        test=key,
        method=method.name,
        parameters=parameters,
        feeds=feeds,
    )


def propose(brief: Brief[ControlValve, Options]) -> Proposal:
    valve, options = brief.valve, brief.options
    _check(options, valve)
    plan = _Plan(options)
    travels = read_travels(options.factor_travels, "factor_travels")[::-1] or [FULL]
    for wanted, add in (
        (options.fl_by, plan.fl),
        (options.xt_by, plan.xt),
        (options.fd_by, plan.fd),
        (options.fr_by, plan.fr),
        (options.ff, lambda travel: plan.ff()),
        (options.fp, plan.fp),
        (options.flp, plan.flp),
        (options.xtp, plan.xtp),
    ):
        for travel in travels if wanted else ():
            add(travel)

    items = plan.items()
    read_travels(items[0].parameters["travels"], "factor_travels")  # the two lists must fit together
    # 8.1.5 wants the specimen described by its type, size and rating.
    needs = [(items[0], ["size", "pn", "body"])]
    needs += [(item, ["seat_diameter"]) for item in items if item.parameters.get("trim") == "parabolic"]
    if problems := undeclared(valve, needs):
        raise InputError(*problems)
    return Proposal(items=items)


def _check(options: Options, valve: ControlValve) -> None:
    problems = [
        Problem(_ESTIMATE, parameter=f"{name}_estimate")
        for name in ("fl", "fd")
        if getattr(valve, name) is None and getattr(options, f"{name}_estimate") is None
    ]
    if (options.fp or options.flp or options.xtp) and options.line_size is None:
        problems.append(Problem(_NEEDS_LINE, parameter="line_size"))
    if (options.fp or options.xtp) and options.kv_with == "small-flow":
        problems.append(Problem(_NO_FP, parameter="kv_with"))
    if problems:
        raise InputError(*problems)


def _suggest_options(brief: Brief[ControlValve, Options]) -> dict[str, str]:
    valve = brief.valve
    suggested = {"kv_with": "small-flow"} if valve.rated_kv and valve.rated_kv < 0.043 else {}
    if brief.is_type_test and valve.duty == "modulating":
        suggested["travels"] = " ".join(f"{travel:g}" for travel in CHARACTERISTIC_TRAVELS)
    return suggested


PROGRAMME = Programme(
    standard=STANDARD,
    valve_kind="control",
    options=Options,
    propose=propose,
    suggest_options=_suggest_options,
    combinations=(DATA_SHEET,),
    reports_rig=True,
)
