from lims.core.digests import digest


def test_the_order_of_keys_does_not_count_and_the_order_of_rows_does():
    assert digest({"a": 1, "b": [1, 2]}) == digest({"b": [1, 2], "a": 1})
    assert digest({"b": [1, 2]}) != digest({"b": [2, 1]})
