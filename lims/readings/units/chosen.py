"""A column's unit, from what its file says and what a person chose."""

from contextlib import suppress

from lims.readings.choices import Choices
from lims.readings.faults import Fault, Unsettled, quoted
from lims.readings.units.names import Unit, is_pressure, names_a_unit, read_unit, without_datum
from lims.standards.fields import Number
from lims.standards.text import Text

_CONTRADICTED = Text(
    "The file says {written}, but the unit {chosen} was chosen. Change one of them.",
    "文件中为{written}，而所选单位为{chosen}。请修改其一。",
    "Le fichier indique {written}, mais l’unité {chosen} a été choisie. Changez l’un des deux.",
)


def settled_unit(field: Number, written: str, choices: Choices) -> Unit:
    """Choices supply what the file leaves out. They may not contradict a unit that it states."""
    chosen = choices.units.get(field.name, "")
    if not chosen:
        return _with_datum(field, written, choices.datum)
    stated = names_a_unit(field, written)
    marks = [mark.name for mark in without_datum(written)[1]] if is_pressure(field) else []
    own = _if_whole(field, written) if stated else None
    datum = own.datum.name if own and own.datum else choices.datum
    unit = _with_datum(field, " ".join([chosen, *marks]), datum)
    if stated and _if_whole(field, f"{written} {unit.datum.name if unit.datum else ''}") != unit:
        raise Unsettled("units", _CONTRADICTED, written=quoted(written), chosen=quoted(chosen))
    return unit


def _with_datum(field: Number, text: str, datum: str) -> Unit:
    try:
        return read_unit(field, text)
    except Unsettled as fault:
        if not (datum and fault.choice == "datum"):
            raise
    return read_unit(field, f"{text} {datum}")


def _if_whole(field: Number, text: str) -> Unit | None:
    with suppress(Fault):
        return read_unit(field, text)
    return None
