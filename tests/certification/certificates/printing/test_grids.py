from certification.certificates.printing.grids import grid
from lims.standards.text import Text


def table(names, *rows):
    columns = [{"name": name, "label": Text.same(name), "unit": ""} for name in names]
    return {"columns": columns, "rows": list(rows)}


def names_by_band(found):
    return ["".join(column["name"] for column in band.halves[0]) for band in found.bands]


def test_figures_too_wide_for_the_page_go_on_in_a_second_band_with_the_same_row_numbers():
    found = grid(table("abcdefghijkl", *[[f"{row}.8100 ± 0.0050"] * 12 for row in (5, 6)]))
    assert names_by_band(found) == ["abcdef", "ghijkl"]
    [(number, cells)] = found.bands[1].rows[1]
    assert (number, cells[0].en.split()) == ("2", ["6.8100", "±", "0.0050"])


def test_long_words_wrap_in_their_cells_instead():
    assert names_by_band(grid(table("abc", ["a finding of many words " * 10] * 3))) == ["abc"]


def test_a_test_number_is_left_out_only_if_it_repeats_the_row_number():
    assert names_by_band(grid(table(["test", "x"], ["1", "1"], ["2", "2"]))) == ["x"]
    assert names_by_band(grid(table(["test", "x"], ["1", "1"], ["1", "2"]))) == ["testx"]


def test_a_table_without_rows_is_not_set():
    assert grid(table("ab")) is None
