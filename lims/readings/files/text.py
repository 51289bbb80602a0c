"""Every way in which a text file could be a table. The header decides between them."""

import codecs
import csv
import io
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from lims.readings.faults import Fault
from lims.readings.files.table import UNREADABLE, Table, table_of
from lims.standards.text import Text

_OPEN_QUOTE = Text(
    "A quotation mark in row {row} is never closed.",
    "第 {row} 行的引号没有闭合。",
    "Un guillemet de la ligne {row} n’est jamais refermé.",
)

# UTF-32 comes first because its little-endian mark starts with UTF-16's.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_WESTERN = ("cp1252", "mac_roman", "cp850")
# Those that no number contains come first, so that a lone column of decimal commas stays whole.
_SEPARATORS = "\t;|；,，"
_DECLARED = re.compile(r'"?sep=(.)"?[^\r\n]*', re.IGNORECASE)
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19]")
_ALIGNED = re.compile(r"\S+(?: \S+)*")
_SPACED = re.compile(r'"[^"]{0,200}"|(?:[^\s(\[]|\s?[(\[][^)\]]{0,40}[)\]]|[(\[])+')
_GARBLED = re.compile(r"[^\x00-\x7f\xa0]{4}|Ã[\xa0-\xbf]|[ƒ‚]")  # the last two start Japanese kana
_END = "\uffff"
_HEAD = 2**14


@dataclass(frozen=True)
class Dialect:
    text: str
    separator: str | re.Pattern[str]  # or the pattern of a cell, where spaces part them
    encoding: str = ""  # if it had to be guessed

    @property
    def written_separator(self) -> str:
        return self.separator if isinstance(self.separator, str) else " "

    def head(self) -> Table:
        """Enough of the table to judge its header by."""
        return replace(self, text=self.text[:_HEAD]).table()

    def table(self) -> Table:
        if isinstance(self.separator, str):
            rows = _records(self.text, self.separator)
        else:
            rows = enumerate(self.split(io.StringIO(self.text, newline=None)), 1)
        return replace(table_of(rows, separator=self.written_separator), encoding=self.encoding)

    def split(self, lines: Iterable[str]) -> Iterator[list[str]]:
        if isinstance(self.separator, str):
            return csv.reader(lines, delimiter=self.separator, skipinitialspace=True)
        return ([cell.strip('"') for cell in line] for line in map(self.separator.findall, lines))


def file_dialects(content: bytes, encoding: str = "") -> list[Dialect]:
    return [
        replace(dialect, encoding="" if encoding or name.startswith("utf") else name)
        for name, text in file_texts(content, encoding).items()
        for dialect in text_dialects(text)
    ]


def is_garbled(words: str, encoding: str) -> bool:
    """Whether words look as another code page's do when they are read in this guessed one."""
    if encoding in _WESTERN:
        return bool(_GARBLED.search(words))
    wide = [letter.encode("gb2312", "ignore") for letter in words if not letter.isascii()]
    # GB 2312 lists symbols and everyday characters before D8.
    rare = sum(not code or code[0] >= 0xD8 for code in wide)
    return encoding == "gb18030" and rare > 2 and 2 * rare > len(wide)


def file_texts(content: bytes, encoding: str = "") -> dict[str, str]:
    """What the bytes may say, by encoding, the likeliest first."""
    texts = _decoded(content, encoding) if encoding else _decodings(content)
    texts = {name: text for name, text in texts.items() if not _CONTROL.search(text)}
    if not texts:
        raise Fault(UNREADABLE)
    return texts


def text_dialects(text: str) -> list[Dialect]:
    text = text.lstrip("\ufeff")
    if declared := _DECLARED.match(text):
        return [Dialect(text[declared.end() :], declared[1])]
    separators = [each for each in _SEPARATORS if each == "\t" or each in text[:_HEAD]]
    return [Dialect(text, each) for each in separators] + [Dialect(text, _ALIGNED), Dialect(text, _SPACED)]


def _records(text: str, separator: str) -> Iterator[tuple[int, list[str]]]:
    # An open quote swallows the rest of the file silently. It swallows this last line too, which shows it.
    lines = io.StringIO(f"{text}\n{_END}", newline=None)
    number = 0
    try:
        records = csv.reader(lines, delimiter=separator, skipinitialspace=True)
        for number, cells in enumerate(records, 1):
            if cells == [_END]:
                return
            if cells and cells[-1].endswith(_END):
                raise Fault(_OPEN_QUOTE, row=str(number))
            yield number, cells
    except (csv.Error, ValueError):
        raise Fault(UNREADABLE) from None


def _decodings(content: bytes) -> dict[str, str]:
    for mark, encoding in _MARKS.items():
        if content.startswith(mark):
            return _decoded(content, encoding)
    if b"\0" in content.rstrip(b"\0"):
        is_wide = content.count(b"\0") > len(content) // 20  # or else it is one byte of damage
        return _decoded(content, "utf-16-le", "utf-16-be") if is_wide else {}
    content = content.removeprefix(codecs.BOM_UTF8)
    if texts := _decoded(content, "utf-8"):
        return texts
    chinese, western = _decoded(content, "gb18030", "big5"), _decoded(content, *_WESTERN)
    return chinese | western if _is_common_chinese(next(iter(chinese.values()), "")) else western | chinese


def _decoded(content: bytes, *encodings: str) -> dict[str, str]:
    texts = {}
    for encoding in encodings:
        try:
            # Old instruments pad a file with NUL or end it with Ctrl-Z.
            texts[encoding] = content.decode(encoding).rstrip("\0\x1a")
        except UnicodeError:
            continue
    return texts


def _is_common_chinese(text: str) -> bool:
    """Accented Latin text often decodes as GB18030 too, but only to rare characters."""
    wide = re.sub(r"[\x00-\x7f]", "", text[:_HEAD])
    return len(wide.encode("gb2312", "ignore")) > len(wide)
