"""Which new tests a range needs when it grows past its certificate (6.2.3, 6.3.3)."""

from collections.abc import Iterator

from lims.standards.iso4126.coverage import CHANGED_SIZE, SAME, design_changes, is_same
from lims.standards.iso4126.matrix import demand_for
from lims.standards.iso4126.scope import Scope
from lims.standards.limits import at_least, at_most, between
from lims.standards.safety_valve import SafetyValve, Size
from lims.standards.text import Text

_SERIES = Text(
    "{why} It needs operating tests with {springs} springs and flow tests at {pressures} pressures "
    "(6.2.3, 6.3.3).",
    "{why}须用 {springs} 种弹簧做动作性能试验，并在 {pressures} 个压力下做排量试验（6.2.3、6.3.3）。",
    "{why} Il lui faut des essais de fonctionnement avec {springs} ressorts et des essais de débit à "
    "{pressures} pressions (6.2.3, 6.3.3).",
)
_NEW_END = Text(
    "DN {size} lies beyond the certified sizes.",
    "DN {size} 超出已认证的规格范围。",
    "Le DN {size} sort des dimensions certifiées.",
)
_NEW_SHAPE = Text(
    "The area ratios or the relative lift of DN {size} lie outside those of the certified sizes.",
    "DN {size} 的面积比或相对开启高度超出已认证规格的范围。",
    "Les rapports de sections ou la levée relative du DN {size} sortent de ceux de la gamme certifiée.",
)
_ANOTHER_SIZE = Text(
    "A range of {sizes} sizes must have {required} tested, so choose one more.",
    "有 {sizes} 个规格的系列须试验其中 {required} 个，请再选一个规格。",
    "Une gamme de {sizes} dimensions en demande {required} essayées : choisissez-en une de plus.",
)
_NEW_SPRING = Text(
    "Spring {spring} takes DN {size} beyond the certified {low} to {high} bar. It needs an operating test "
    "at {lowest} bar and a flow test within its range, or as near as the rig allows (6.2.3, 6.3.3).",
    "弹簧 {spring} 使 DN {size} 超出已认证的 {low}～{high} bar，须在 {lowest} bar 下做动作性能试验，"
    "并在其压力范围内（或试验台能达到的最接近压力下）做排量试验（6.2.3、6.3.3）。",
    "Le ressort {spring} porte le DN {size} hors des {low} à {high} bar certifiés. Il faut un essai de "
    "fonctionnement à {lowest} bar et un essai de débit dans sa plage, ou au plus près (6.2.3, 6.3.3).",
)


def tests_to_extend(scope: Scope, valve: SafetyValve) -> list[Text]:
    """Empty if the tests that were made stand for the range as it is now declared."""
    if changes := list(design_changes(scope, valve)):
        return changes
    demand = demand_for(len(valve.sizes), "several")
    new = dict(_sizes_to_test(scope, valve))
    kept = [size for size in scope.tested_sizes if valve.size_of(size) and size not in new]
    lacking = demand.sizes - len(kept) - len(new) if len(valve.sizes) > len(scope.sizes) else 0
    reasons = [
        *new.values(),
        *[_ANOTHER_SIZE.format(sizes=len(valve.sizes), required=demand.sizes)] * lacking,
    ]
    counts = {"springs": demand.springs_a_size, "pressures": demand.pressures_a_size or 1}
    return [
        *(_SERIES.format(why=why, **counts) for why in reasons),
        *_springs_to_test(scope, valve, [each.size for each in valve.sizes if each.size not in new], kept),
    ]


def _shape(size: Size) -> tuple[float, ...]:
    return (*size.area_ratios, size.lift / size.diameter)


def _sizes_to_test(scope: Scope, valve: SafetyValve) -> Iterator[tuple[float, Text]]:
    numbers = [each.size for each in valve.sizes]
    spans = list(zip(*map(_shape, scope.sizes), strict=True))
    for size in sorted(valve.sizes, key=lambda each: each.size):
        certified = scope.range.size_of(size.size)
        if certified and is_same(size, certified):
            continue
        is_beyond = not between(size.size, scope.sizes[0].size, scope.sizes[-1].size)
        shapes = zip(_shape(size), spans, strict=True)
        if size.size in scope.tested_sizes:
            yield size.size, CHANGED_SIZE.format(size=size.size)
        elif is_beyond and size.size in (min(numbers), max(numbers)):
            yield size.size, _NEW_END.format(size=size.size)
        elif not all(between(own, min(span) * (1 - SAME), max(span) * (1 + SAME)) for own, span in shapes):
            yield size.size, _NEW_SHAPE.format(size=size.size)


def _springs_to_test(
    scope: Scope, valve: SafetyValve, sizes: list[float], tested: list[float]
) -> Iterator[Text]:
    """On the tested sizes; a spring that none of them has, on the first size that has it."""
    seen = set()
    for size in dict.fromkeys([*tested, *sizes]):
        certified = scope.range.springs_of(size) if scope.range.size_of(size) else scope.springs
        low, high = min(each.set_min for each in certified), max(each.set_max for each in certified)
        springs = valve.springs_of(size)
        weakest = [each for each in springs[:1] if not at_least(each.set_min, low)]
        strongest = [
            each for each in sorted(springs, key=lambda s: s.set_max)[-1:] if not at_most(each.set_max, high)
        ]
        for spring in dict.fromkeys([*weakest, *strongest]):
            if size in tested or spring not in seen:
                yield _NEW_SPRING.format(
                    spring=spring.spring, size=size, low=low, high=high, lowest=spring.set_min
                )
            seen.add(spring)
