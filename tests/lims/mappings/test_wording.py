from lims.mappings.wording import in_words


def test_a_mapping_is_told_by_its_columns_labels():
    choices = {
        "columns": {"q": "FT101", "p2": "", "shell.duration": "#4"},
        "units": {"q": "m3/h", "unheard_of": "bar"},
        "sheet": "gauge",
        "decimal_mark": ",",
    }
    assert in_words(choices) == [
        "Flow [m³/h] ← FT101",
        "Outlet pressure: left out",
        "shell Duration ← #4",
        "unheard_of [bar]",
        "Sheet: gauge",
        "Decimal mark: comma (1,25)",
    ]
