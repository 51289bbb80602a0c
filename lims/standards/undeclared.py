"""What a plan needs of a control valve's declared data, and does not find there."""

from collections.abc import Iterable, Mapping

from lims.standards.control_valve import ControlValve
from lims.standards.errors import Problem
from lims.standards.fields import fields_of
from lims.standards.programme import Item
from lims.standards.text import Text

_UNDECLARED = Text(
    "The valve type must declare “{figure}”, for: {items}.",
    "阀门型号须给出“{figure}”，用于：{items}。",
    "Le type de vanne doit déclarer « {figure} », pour : {items}.",
)
_EITHER = Text("{one}” or “{other}", "{one}”或“{other}", "{one} » ou « {other}")


def undeclared(
    valve: ControlValve,
    needs: Iterable[tuple[Item, Iterable[str]]],
    alternatives: Mapping[tuple[str, str], str] | None = None,
) -> list[Problem]:
    """One problem for each missing figure. `alternatives` may stand in, by an item's key and the figure."""
    fields = fields_of(ControlValve)
    wanted: dict[tuple[str, Text], list[Text]] = {}
    for item, names in needs:
        for name in names:
            other = (alternatives or {}).get((item.key, name))
            if getattr(valve, name) is None and not (other and getattr(valve, other)):
                label = fields[name].label
                figure = _EITHER.format(one=label, other=fields[other].label) if other else label
                wanted.setdefault((name, figure), []).append(item.title)
    return [
        Problem(_UNDECLARED.format(figure=figure, items=Text.join(titles)), parameter=name)
        for (name, figure), titles in wanted.items()
    ]
