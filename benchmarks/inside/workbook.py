"""A batch's simulated readings. No two valves have the same plot, so no cache can flatter the printing."""

import io
import random

from openpyxl import load_workbook

from certification.demo.batch import example_workbook

_SCATTER = {"travel [": 0.02, "signal_up [": 0.003, "volume [": 0.5}  # by heading, in the column's unit


def filled_workbook(tests: list[str], serials: list[str]) -> bytes:
    book = load_workbook(example_workbook({test: dict.fromkeys(serials, test) for test in tests}))
    chance, content = random.Random(0), io.BytesIO()
    for sheet in book:
        for heading, *cells in sheet.iter_cols(min_row=2):
            for start, scatter in _SCATTER.items():
                for cell in cells if str(heading.value).startswith(start) else ():
                    cell.value = f"{float(str(cell.value)) + chance.uniform(0, scatter):.4f}"
    book.save(content)
    return content.getvalue()
