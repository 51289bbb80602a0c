"""How many tests a range needs (6.2.3, 6.2.4, 6.3.3)."""

from dataclasses import dataclass
from typing import Annotated

from lims.standards.fields import Choice, Number, Option, Quantity, SetBy
from lims.standards.iso4126 import STANDARD
from lims.standards.iso4126.editions import LIMITS
from lims.standards.method import Calculation, Output, Result
from lims.standards.text import Text

RATINGS = Choice(
    Text("Pressure ratings", "压力等级", "Pressions nominales"),
    {
        "several": Option(Text("Several", "多个", "Plusieurs")),
        "one": Option(Text("One", "一个", "Une seule"), ("1", "single", "une")),
    },
    help=Text(
        "It matters only for a range of one size.",
        "仅对只有一个规格的系列有影响。",
        "Ne compte que pour une gamme d’une seule dimension.",
    ),
    set_by=SetBy.PLAN,
)
_SIZES = Number(
    Text("Sizes in the range", "系列的规格数", "Dimensions de la gamme"), Quantity.COUNT, at_least=1
)
_SPECIAL = Text(
    "This programme is for new or special designs. Record that the independent body accepts it.",
    "该方案适用于新型或特殊设计，须记录独立机构的认可。",
    "Ce programme vise les modèles nouveaux ou spéciaux. Consignez l’accord de l’organisme indépendant.",
)
_BODY_DECIDES = Text(
    "The independent body decides the number of flow tests.",
    "排量试验的次数由独立机构决定。",
    "L’organisme indépendant fixe le nombre d’essais de débit.",
)


@dataclass(frozen=True)
class Demand:
    sizes: int
    springs_a_size: int
    pressures_a_size: int | None  # None where the body decides


def demand_for(sizes: int, ratings: str) -> Demand:
    if sizes >= LIMITS.large_range_from:
        return Demand(LIMITS.sizes_of_large_range, LIMITS.tests_a_size, LIMITS.tests_a_size)
    if sizes > 1:
        return Demand(LIMITS.sizes_of_small_range, LIMITS.tests_a_size, LIMITS.tests_a_size)
    if ratings == "one":
        return Demand(1, 1, None)
    return Demand(1, LIMITS.tests_of_single_size, LIMITS.tests_of_single_size)


@dataclass(frozen=True, kw_only=True)
class Parameters:
    sizes: Annotated[int, _SIZES]
    ratings: Annotated[str, RATINGS] = "several"


def calculate(parameters: Parameters) -> Result:
    demand = demand_for(parameters.sizes, parameters.ratings)
    settings = demand.sizes * demand.springs_a_size
    values = {
        "sizes_tested": demand.sizes,
        "spring_settings": settings,
        "operating_runs": settings * LIMITS.repeats,
    }
    notes = [_SPECIAL] if parameters.sizes == 1 else []
    if demand.pressures_a_size is None:
        notes.append(_BODY_DECIDES)
    else:
        values["flow_tests"] = demand.sizes * demand.pressures_a_size
    return Result(values=values, notes=notes)


DECLARATION = Calculation(
    name="iso4126.matrix",
    standard=STANDARD,
    title=Text("Size of the type test", "型式试验的规模", "Étendue de l’essai de type"),
    summary=Text(
        "How many sizes, springs and flow tests stand for a range of safety valves.",
        "代表一个安全阀系列所需的规格、弹簧和排量试验的数量。",
        "Combien de dimensions, de ressorts et d’essais de débit représentent une gamme de soupapes.",
    ),
    clauses=("6.2.3", "6.2.4", "6.3.3"),
    parameters=Parameters,
    calculate=calculate,
    values={
        "sizes_tested": Output(Text("Sizes tested", "试验规格数", "Dimensions essayées")),
        "spring_settings": Output(Text("Spring settings", "弹簧整定数", "Tarages")),
        "operating_runs": Output(Text("Operating runs", "动作性能试验次数", "Essais de fonctionnement")),
        "flow_tests": Output(Text("Flow tests", "排量试验次数", "Essais de débit")),
    },
)
