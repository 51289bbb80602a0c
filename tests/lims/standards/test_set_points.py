from hypothesis import given, settings
from hypothesis import strategies as st

from lims.standards.set_points import grouped


def test_readings_around_a_set_point_are_that_point():
    assert grouped([50.5, 49.5], float, [50]) == {50: [49.5, 50.5]}


def test_a_reading_further_off_stands_alone():
    assert grouped([50, 50.6], float, [50]) == {50: [50], 50.6: [50.6]}


@settings(derandomize=True, max_examples=50, deadline=None)
@given(st.lists(st.floats(0, 100), max_size=20))
def test_no_reading_is_lost_and_their_order_does_not_matter(travels):
    groups = grouped(travels, float, [10, 50, 100])
    assert sorted(travel for group in groups.values() for travel in group) == sorted(travels)
    assert groups == grouped(reversed(travels), float, [10, 50, 100])
