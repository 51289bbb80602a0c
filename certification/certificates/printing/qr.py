"""The QR code that leads to a document's verification page."""

from dataclasses import dataclass
from itertools import groupby

import segno

from certification.certificates.printing.pictures import data_url


@dataclass(frozen=True)
class Code:
    side: int  # in modules, without the quiet zone
    bars: list[tuple[int, int, int]]  # the column, row and length of each run of dark modules

    @property
    def picture(self) -> str:
        path = "".join(f"M{x} {y}h{length}v1h-{length}z" for x, y, length in self.bars)
        box = f"0 0 {self.side} {self.side}"
        svg = f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{box}"><path d="{path}"/></svg>'
        return data_url("image/svg+xml", svg.encode())


def code_for(address: str) -> Code:
    matrix, bars = segno.make(address, error="m", micro=False).matrix, []
    for y, row in enumerate(matrix):
        x = 0
        for is_dark, modules in groupby(row):
            length = len(list(modules))
            if is_dark:
                bars.append((x, y, length))
            x += length
    return Code(len(matrix), bars)
