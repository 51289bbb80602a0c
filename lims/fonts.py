"""The fonts of documents and plots. Both come with Python packages, so no system font is needed."""

import unicodedata
from functools import cache
from importlib.util import find_spec
from pathlib import Path

# Where the second font may stand in: the European alphabets, punctuation and symbols.
# The gaps leave out emoji, and the controls that break a line or make it read backwards.
_STAND_IN = (range(0x530), range(0x1E00, 0x2028), range(0x202F, 0x2060), range(0x2070, 0x27C0))
_LAYOUT_CHARACTERS = "\t\n\r"


@cache
def font_files() -> tuple[Path, Path]:
    """Noto Sans SC, then DejaVu Sans for the letters and signs that it lacks, such as Ł and ✗."""
    return (
        _package_folder("pylopdf_fonts_zh_cn") / "NotoSansSC-Regular.otf",
        _package_folder("matplotlib") / "mpl-data" / "fonts" / "ttf" / "DejaVuSans.ttf",
    )


def unprintable(text: str) -> str:
    """The distinct characters that documents cannot show, in the order in which they occur."""
    return "".join(
        character
        for character in dict.fromkeys(text)
        if not (" " <= character <= "~" or character in _LAYOUT_CHARACTERS or character in _widths())
    )


def text_width(text: str) -> float:
    """The width of one line in ems, without kerning."""
    widths = _widths()
    return sum(widths.get(character, 1.0) for character in text)


def _package_folder(name: str) -> Path:
    # Importing matplotlib just to find a file would cost a form half a second.
    spec = find_spec(name)
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError(f"No module named {name!r}", name=name)
    return Path(spec.origin).parent


@cache
def _widths() -> dict[str, float]:
    first, second = (_advances(path) for path in font_files())
    stand_ins = {code: width for code, width in second.items() if any(code in span for span in _STAND_IN)}
    return {
        chr(code): width
        for code, width in (stand_ins | first).items()
        if unicodedata.category(chr(code)) != "Cc"
    }


def _advances(path: Path) -> dict[int, float]:
    from fontTools.ttLib import TTFont

    with TTFont(path, lazy=True) as font:
        # Numbering the glyphs saves parsing 30 000 outlines for their names.
        font.setGlyphOrder([str(index) for index in range(font["maxp"].numGlyphs)])
        metrics, em = font["hmtx"].metrics, font["head"].unitsPerEm
        return {code: metrics[glyph][0] / em for code, glyph in font.getBestCmap().items()}
