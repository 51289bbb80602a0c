import pytest

from lims.readings.units.names import read_unit, units_for
from lims.standards.columns import P1, TEST_PRESSURE
from lims.standards.control_valve import FL, SIZE
from lims.standards.fields import Number, Quantity
from tests.lims.readings.bench import DIRECTION, NAME


def test_a_picker_starts_with_the_fields_own_unit():
    assert units_for(P1)[:4] == ["kPa abs", "kPa g", "MPa abs", "MPa g"]
    assert units_for(TEST_PRESSURE)[:3] == ["bar", "kPa", "MPa"]


def test_a_field_without_a_unit_offers_none():
    assert units_for(FL) == units_for(SIZE) == units_for(DIRECTION) == []


@pytest.mark.parametrize("quantity", Quantity)
def test_every_unit_on_offer_reads_back_as_itself(quantity):
    field = Number(NAME, quantity)
    offered = units_for(field) or [""]
    assert [read_unit(field, spelling).spelling for spelling in offered] == offered
