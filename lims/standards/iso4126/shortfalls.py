"""Where a matrix falls short of 6.2.3, 6.2.4 and 6.3.3."""

from collections.abc import Iterator, Sequence

from lims.standards.iso4126.editions import LIMITS
from lims.standards.iso4126.matrix import Demand, demand_for
from lims.standards.iso4126.options import FLOW, OPERATING, Cell, Options
from lims.standards.limits import at_least, at_most
from lims.standards.method import Interpretation
from lims.standards.safety_valve import SafetyValve
from lims.standards.text import Text

SPANNING = Interpretation(
    "6.2.3",
    Text(
        "The tests take in the smallest and the largest size, each with its weakest and strongest spring.",
        "试验应包含最小和最大规格，且各含其最软和最硬的弹簧。",
        "Les essais comprennent la plus petite et la plus grosse dimension, avec leurs ressorts extrêmes.",
    ),
    Text(
        "The clause asks for valves that represent the range, and does not say which.",
        "该条要求试样能代表整个系列，但未指明具体规格。",
        "L’article demande des soupapes représentatives de la gamme, sans dire lesquelles.",
    ),
)
_IN = Text("{tests}: {message}", "{tests}：{message}", "{tests} : {message}")
_FEW_SIZES = Text(
    "sizes tested: {found}; required: {required} ({clause}).",
    "试验规格数为 {found}，要求 {required}（{clause}）。",
    "dimensions essayées : {found} ; exigence : {required} ({clause}).",
)
_END_LEFT_OUT = Text(
    "DN {size}, at one end of the range, is not tested ({clause}).",
    "位于系列一端的 DN {size} 未试验（{clause}）。",
    "le DN {size}, à une extrémité de la gamme, n’est pas essayé ({clause}).",
)
_FEW_SPRINGS = Text(
    "different springs for DN {size}: {found}; required: {required} (6.2.4).",
    "DN {size} 的弹簧种数为 {found}，要求 {required}（6.2.4）。",
    "ressorts différents pour le DN {size} : {found} ; exigence : {required} (6.2.4).",
)
_FEW_PRESSURES = Text(
    "different pressures for DN {size}: {found}; required: {required} ({clause}).",
    "DN {size} 的试验压力数为 {found}，要求 {required}（{clause}）。",
    "pressions différentes pour le DN {size} : {found} ; exigence : {required} ({clause}).",
)
_NOT_LOWEST = Text(
    "spring {spring} of DN {size} is not tested at its lowest set pressure, {pressure} bar (6.2.1).",
    "DN {size} 的弹簧 {spring} 未在其最低整定压力 {pressure} bar 下试验（6.2.1）。",
    "le ressort {spring} du DN {size} n’est pas essayé à son tarage minimal, {pressure} bar (6.2.1).",
)
_SPRING_LEFT_OUT = Text(
    "spring {spring}, at one end of the pressures of DN {size}, is not tested (6.2.3).",
    "位于 DN {size} 压力范围一端的弹簧 {spring} 未试验（6.2.3）。",
    "le ressort {spring}, à une extrémité des pressions du DN {size}, n’est pas essayé (6.2.3).",
)
_NARROW = Text(
    "DN {size} needs a test at {low} bar or less, and one at {high} bar or more (6.3.3).",
    "DN {size} 须有一次不高于 {low} bar 和一次不低于 {high} bar 的试验（6.3.3）。",
    "le DN {size} demande un essai à {low} bar au plus, et un à {high} bar au moins (6.3.3).",
)
_NO_OPERATING = Text(
    "DN {size} has no operating test to give its lift and rings (6.3.2).",
    "DN {size} 没有动作性能试验来确定开启高度和调节圈位置（6.3.2）。",
    "le DN {size} n’a pas d’essai de fonctionnement qui fixe sa levée et ses bagues (6.3.2).",
)
_NOT_SPECIAL = Text(
    "One size alone can be tested only as a new or special design (6.2.4, 6.3.3).",
    "只有新型或特殊设计才可仅试验一个规格（6.2.4、6.3.3）。",
    "Une dimension unique ne peut être essayée que comme modèle nouveau ou spécial (6.2.4, 6.3.3).",
)
_SEVERAL_RATINGS = Text(
    "A range with several springs has more than one pressure rating (6.2.4).",
    "有多种弹簧的系列不止一个压力等级（6.2.4）。",
    "Une gamme à plusieurs ressorts a plus d’une pression nominale (6.2.4).",
)


def shortfalls(valve: SafetyValve, options: Options) -> list[Text]:
    demand, found = demand_for(len(valve.sizes), options.ratings), []
    if len(valve.sizes) == 1 and not options.special_design:
        found.append(_NOT_SPECIAL)
    if len(valve.sizes) == 1 and options.ratings == "one" and len(valve.springs) > 1:
        found.append(_SEVERAL_RATINGS)
    # With models, one real valve's operating test is enough, and a matrix always has one.
    if options.too_large != "models":
        found += [
            _IN.format(tests=OPERATING.label, message=each) for each in _operating(valve, options, demand)
        ]
    return found + [_IN.format(tests=FLOW.label, message=each) for each in _flow(valve, options, demand)]


def _sizes(
    valve: SafetyValve, cells: Sequence[Cell], required: int, clause: str, spanning: bool = True
) -> Iterator[Text]:
    tested, sizes = {cell.size for cell in cells}, [each.size for each in valve.sizes]
    if len(tested) < required:
        yield _FEW_SIZES.format(found=len(tested), required=required, clause=clause)
    if spanning:
        yield from (
            _END_LEFT_OUT.format(size=size, clause=clause)
            for size in sorted({min(sizes), max(sizes)} - tested)
        )


def _on_rig(valve: SafetyValve, options: Options, cells: Sequence[Cell]) -> list[float]:
    """The sizes that need their full series. One test confirms a size on site."""
    on_site = {max(each.size for each in valve.sizes)} if options.too_large == "on-site" else set()
    return sorted({cell.size for cell in cells} - on_site)


def _operating(valve: SafetyValve, options: Options, demand: Demand) -> Iterator[Text]:
    yield from _sizes(valve, options.operating, demand.sizes, "6.2.3")
    for size in _on_rig(valve, options, options.operating):
        cells, springs = [cell for cell in options.operating if cell.size == size], valve.springs_of(size)
        tested = {cell.spring for cell in cells}
        if len(tested) < (required := min(demand.springs_a_size, len(springs))):
            yield _FEW_SPRINGS.format(size=size, found=len(tested), required=required)
        elif len(cells) < demand.springs_a_size:
            yield _FEW_PRESSURES.format(
                size=size, found=len(cells), required=demand.springs_a_size, clause="6.2.4"
            )
        for spring in springs:
            pressures = [cell.set_pressure for cell in cells if cell.spring == spring.spring]
            if pressures and not at_most(min(pressures), spring.set_min):
                yield _NOT_LOWEST.format(spring=spring.spring, size=size, pressure=spring.set_min)
            if not pressures and spring in (springs[0], springs[-1]):
                yield _SPRING_LEFT_OUT.format(spring=spring.spring, size=size)


def _flow(valve: SafetyValve, options: Options, demand: Demand) -> Iterator[Text]:
    models = options.too_large == "models"
    yield from _sizes(valve, options.flow, LIMITS.models if models else demand.sizes, "6.3.3", not models)
    required = LIMITS.tests_a_size if models else demand.pressures_a_size
    for size in _on_rig(valve, options, options.flow):
        pressures, springs = [c.set_pressure for c in options.flow if c.size == size], valve.springs_of(size)
        if required and len(pressures) < required:
            yield _FEW_PRESSURES.format(size=size, found=len(pressures), required=required, clause="6.3.3")
        reached = [s.set_min for s in springs if at_most(s.set_min, options.rig_limit or s.set_min)]
        low, high = springs[0].set_max, max(reached, default=0)
        if not (at_most(min(pressures), low) and at_least(max(pressures), high)):
            yield _NARROW.format(size=size, low=low, high=high)
    if not models:
        alone = {cell.size for cell in options.flow} - {cell.size for cell in options.operating}
        yield from (_NO_OPERATING.format(size=size) for size in sorted(alone))
