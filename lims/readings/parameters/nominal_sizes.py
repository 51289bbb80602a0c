"""Whether a catalogue's label, in DN or in inches, names a nominal size."""

import re

from lims.readings.notation.spelling import folded

_DN_BY_INCHES = {0.25: 8, 0.375: 10, 0.5: 15, 0.75: 20, 1: 25, 1.25: 32, 1.5: 40, 2: 50, 2.5: 65, 3: 80}
_DN_PER_INCH = 25  # from 4 inches up
_INCHES = re.compile(r"""(?<![a-z])(?:nps|in|inch|inches|pouces?)(?![a-z])|英寸|["″′]""")
_NUMBER = re.compile(r"(?:([0-9]{1,2})[ -])?([1357])[/⁄]([248])(?![0-9])|([0-9]{1,4}(?:[.,][0-9]{1,3})?)")


def names_size(label: str, size: str, header: str = "") -> bool:
    """`header` stands over the label and may say that it is in inches."""
    wanted = _dn(size, "")
    return wanted is not None and wanted == _dn(label, header)


def _dn(label: str, header: str) -> float | None:
    text = folded(re.sub("([¼½¾])", r" \1", label))
    found = _NUMBER.search(text, max(text.find("dn"), 0))
    if not found:
        return None
    whole, above, below, plain = found.groups()
    number = float(plain.replace(",", ".")) if plain else int(whole or 0) + int(above) / int(below)
    if "dn" in text or not _INCHES.search(f"{text} {folded(header)}"):
        return number
    return number * _DN_PER_INCH if number >= 4 else _DN_BY_INCHES.get(number)
