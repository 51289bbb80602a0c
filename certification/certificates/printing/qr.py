"""The QR code that leads to a document's verification page."""

from dataclasses import dataclass
from functools import lru_cache
from itertools import groupby

import segno

_PIXELS = 8  # a module: enough for a viewer that smooths pictures


@dataclass(frozen=True)
class Code:
    side: int  # in modules, without the quiet zone
    bars: list[tuple[int, int, int]]  # the column, row and length of each run of dark modules


def picture_of(address: str) -> str:
    """A `data:` URL. WeasyPrint places a PNG many times faster than it traces a path."""
    return _encoded(address).png_data_uri(scale=_PIXELS, border=0, compresslevel=1)


def code_for(address: str) -> Code:
    matrix, bars = _encoded(address).matrix, []
    for y, row in enumerate(matrix):
        x = 0
        for is_dark, modules in groupby(row):
            length = len(list(modules))
            if is_dark:
                bars.append((x, y, length))
            x += length
    return Code(len(matrix), bars)


@lru_cache(maxsize=8)
def _encoded(address: str) -> segno.QRCode:
    return segno.make(address, error="m", micro=False)
