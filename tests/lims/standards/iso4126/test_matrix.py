import pytest

from tests.lims.standards.outcome import calculated


@pytest.mark.parametrize(
    ("sizes", "ratings", "counts"),
    [
        (7, "several", [3, 9, 27, 9]),
        (6, "several", [2, 6, 18, 6]),
        (2, "one", [2, 6, 18, 6]),
        (1, "several", [1, 4, 12, 4]),
        (1, "one", [1, 1, 3]),
    ],
)
def test_the_counts_of_6_2_3_and_6_2_4(sizes, ratings, counts):
    assert list(calculated("iso4126.matrix", sizes=sizes, ratings=ratings).result.values.values()) == counts
