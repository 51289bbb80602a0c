"""A logger's file into a `Log`. Text is read a part at a time, so memory follows the number of samples."""

import codecs
import csv
import gzip
import io
import zipfile
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

import numpy as np

from lims.readings.choices import NO_CHOICES, Choices
from lims.readings.faults import Fault, placed
from lims.readings.files.opening import EMPTY, likeliest, opened
from lims.readings.files.progress import Progress, reporting, unreported
from lims.readings.files.table import UNREADABLE, Table, table_of
from lims.readings.files.text import Dialect, file_texts, text_dialects
from lims.readings.files.workbooks import is_workbook
from lims.readings.logs.collecting import Collector
from lims.readings.logs.labview import LVM_START, TDMS_START, lvm_outline, lvm_samples, tdms_log
from lims.readings.logs.log import (
    MOST_LOG_BYTES,
    Log,
    check_length,
)
from lims.readings.logs.outline import HEAD_ROWS, outline_of, sample_rows
from lims.standards.text import Text

_TOO_LARGE = Text(
    "The log is larger than {limit} MB, or unpacks to more. Split it, or log less often.",
    "记录文件（或解压后）超过 {limit} MB。请拆分文件或降低采样频率。",
    "L’enregistrement dépasse {limit} Mo, compressé ou non. Scindez-le ou réduisez la cadence.",
).format(limit=MOST_LOG_BYTES / 2**20)
_HEAD_BYTES = 2**16
_LONGEST_LINE = 2**16
_PART = 500  # rows, few enough to stay in the processor's cache
_PARTS_A_REPORT = 100


def read_log(
    name: str, content: bytes, choices: Choices = NO_CHOICES, progress: Progress = unreported
) -> Log:
    """The content decides the format. It may be packed, alone, in a ZIP or a gzip file."""
    with reporting(progress) as report, placed(name), np.errstate(all="ignore"):
        content = _unpacked(content)
        if content.startswith(TDMS_START):
            log = tdms_log(content, choices.sheet, report)
        elif is_workbook(content):
            log = _sheet_log(content, choices, report)
        else:
            log = _text_log(content, choices, report)
    return replace(log, file=name)


def _unpacked(content: bytes) -> bytes:
    try:
        if len(content) <= MOST_LOG_BYTES and content.startswith(b"\x1f\x8b"):
            content = gzip.GzipFile(fileobj=io.BytesIO(content)).read(MOST_LOG_BYTES + 1)
        elif len(content) <= MOST_LOG_BYTES and content.startswith(b"PK\x03\x04"):
            with zipfile.ZipFile(io.BytesIO(content)) as archive:
                members = [member for member in archive.infolist() if not member.is_dir()]
                if len(members) == 1:
                    if members[0].file_size > MOST_LOG_BYTES:
                        raise Fault(_TOO_LARGE)
                    content = archive.open(members[0]).read(members[0].file_size)
    except Fault:
        raise
    # Each decompressor has errors of its own.
    except Exception as error:
        raise Fault(UNREADABLE) from error
    if len(content) > MOST_LOG_BYTES:
        raise Fault(_TOO_LARGE)
    if not content or content.isspace():
        raise Fault(EMPTY)
    return content


def _sheet_log(content: bytes, choices: Choices, report: Progress) -> Log:
    table = likeliest(opened(content, choices, report), choices)
    if table.fault:
        raise Fault(table.fault)
    outline = outline_of(table, choices)
    collector = Collector(outline)
    collector.add([cells[: outline.width] for n, cells in table.rows.items() if n >= outline.first_row])
    return collector.log()


def _text_log(content: bytes, choices: Choices, report: Progress) -> Log:
    encoding, head = next(iter(file_texts(_head(content), choices.encoding).items()))
    check_length(content.count(b"\n") - HEAD_ROWS, 1)
    is_lvm = head.lstrip("\ufeff").startswith(LVM_START)
    try:
        if is_lvm:
            dialect = Dialect(head, "," if "Separator,Comma" in head else "\t")
        else:
            dialect = max(text_dialects(head), key=_fitness)
        outline = lvm_outline(_start(dialect).rows) if is_lvm else outline_of(_start(dialect), choices)
        stream = io.BytesIO(content)
        text = io.TextIOWrapper(stream, "utf-8-sig" if encoding == "utf-8" else encoding, "replace")
        lines, collector = _lines(text), Collector(outline)
        list(islice(dialect.split(lines), outline.first_row - 1))
        for count, part in enumerate(iter(lambda: list(islice(lines, _PART)), []), 1):
            if not (isinstance(dialect.separator, str) and collector.add_plain(part, dialect.separator)):
                rows = _split(dialect, part)
                collector.add(list(lvm_samples(rows)) if is_lvm else rows)
            if count % _PARTS_A_REPORT == 0:
                report(stream.tell() / len(content))
        return collector.log()
    except (csv.Error, ValueError):
        raise Fault(UNREADABLE) from None


def _head(content: bytes) -> bytes:
    """The start, without cutting a character in two."""
    head = content[:_HEAD_BYTES]
    if len(content) <= _HEAD_BYTES or b"\0" in head or head.startswith(codecs.BOM_UTF16):
        return head
    return head[: max(head.rfind(b"\n"), head.rfind(b"\r")) + 1]


def _lines(text: io.TextIOWrapper) -> Iterator[str]:
    rest = ""
    while part := text.read(_LONGEST_LINE):
        *lines, rest = (rest + part).split("\n")
        if len(rest) > _LONGEST_LINE:
            raise Fault(UNREADABLE)
        yield from lines
    yield rest.rstrip("\0\x1a")


def _split(dialect: Dialect, lines: list[str]) -> list[list[str]]:
    """A stray quotation mark in a remark must not swallow the samples under it."""
    rows = list(dialect.split(lines))
    return rows if len(rows) == len(lines) else [row for line in lines for row in dialect.split([line])]


def _start(dialect: Dialect) -> Table:
    rows = islice(dialect.split(io.StringIO(dialect.text, newline=None)), HEAD_ROWS)
    return table_of(enumerate(rows, 1), separator=dialect.written_separator)


def _fitness(dialect: Dialect) -> tuple[bool, int]:
    """Rows of samples under a header of their own width, and then as many of them as can be."""
    try:
        rows = _start(dialect).rows
    except (csv.Error, ValueError):
        return False, 0
    numbers = sample_rows(rows)
    width = len(rows[numbers[0]]) if numbers else 0
    headers = (cells for number, cells in rows.items() if numbers and number < numbers[0])
    return width > 1 and any(0 <= width - len(cells) <= 1 for cells in headers), len(numbers)
