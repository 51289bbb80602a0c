"""Removing the differences between spellings that mean the same."""

import re
import unicodedata

_LOOKALIKES = str.maketrans(
    {
        **dict.fromkeys("\u200b\u200c\u200d\u200e\u200f\u202a\u202c\u2060\ufeff\u00ad"),
        **dict.fromkeys("−–—‐‑", "-"),
        **dict.fromkeys("△∆", "Δ"),
        **dict.fromkeys("º˚", "°"),
        **dict.fromkeys("’‘", "'"),
        "【": "[",
        "】": "]",
        "〔": "[",
        "〕": "]",
    }
)
# An exponent or a footnote's mark would become one more digit: 10² is not 102.
_RAISED = "[²³¹⁰⁴-⁹₀-₉①-⑳]"
_BESIDE_A_DIGIT = re.compile(rf"(?<=[\d.,])(?={_RAISED})|(?<={_RAISED})(?=\d)")
_PUNCTUATION = re.compile(r"[^\w%°]|_")
# Spreadsheets keep a number as text by writing ="40" or '40.
_KEPT_AS_TEXT = re.compile(r"""="(.*)"|'([^']*)'?""")
_INVISIBLE = re.compile(r"[\x00-\x08\x0b-\x1f\xa0\u202f]")
_GUARDED = re.compile(r"""="([^"]+)"|'([=+@-].*)""", re.DOTALL)


def tidy(text: str) -> str:
    """Ordinary digits, signs and spaces in place of full-width and typographic ones."""
    if not text.isascii():
        text = _BESIDE_A_DIGIT.sub("^", text.translate(_LOOKALIKES))
        text = unicodedata.normalize("NFKC", text).translate(_LOOKALIKES)
    text = " ".join(text.split())
    kept = _KEPT_AS_TEXT.fullmatch(text)
    return (kept[1] or kept[2] or "").strip() if kept else text


def unguarded(text: str) -> str:
    """Words as they were before an export guarded them against a spreadsheet, with ordinary spaces."""
    text = _INVISIBLE.sub(" ", text).strip()
    found = _GUARDED.fullmatch(text)
    return found[1] or found[2] if found else text


def folded(text: str) -> str:
    """Tidy, without case or accents."""
    letters = unicodedata.normalize("NFD", tidy(text).casefold())
    if letters.isascii():
        return letters
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def key(text: str) -> str:
    """Folded, without spacing or punctuation."""
    return _PUNCTUATION.sub("", folded(text))
