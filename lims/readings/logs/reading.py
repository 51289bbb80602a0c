"""A logger's file into a `Log`. Text is read a part at a time, so memory follows the number of samples."""

import codecs
import csv
import gzip
import io
import zipfile
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import islice, zip_longest

import numpy as np

from lims.readings.choices import NO_CHOICES, Choices
from lims.readings.faults import Fault
from lims.readings.logs.labview import LVM_START, TDMS_START, lvm_outline, lvm_samples, tdms_log
from lims.readings.logs.log import (
    MOST_LOG_BYTES,
    NO_SAMPLES,
    Channel,
    Log,
    Progress,
    Samples,
    check_length,
    log_of,
)
from lims.readings.logs.outline import Outline, outline_of, sample_rows
from lims.readings.logs.samples import Clock, Figures
from lims.readings.numbers import amount_of
from lims.readings.sources import EMPTY, likeliest, opened, placed
from lims.readings.table import UNREADABLE, Rows, table_of
from lims.readings.text_files import Dialect, file_texts, text_dialects
from lims.readings.workbooks import is_workbook
from lims.standards.errors import InputError, Problem
from lims.standards.text import Text

_TOO_LARGE = Text(
    "The log is larger than {limit} MB, or unpacks to more. Split it, or log less often.",
    "记录文件（或解压后）超过 {limit} MB。请拆分文件或降低采样频率。",
    "L’enregistrement dépasse {limit} Mo, compressé ou non. Scindez-le ou réduisez la cadence.",
).format(limit=MOST_LOG_BYTES / 2**20)
_TOO_WIDE = Text(
    "This row has more cells than the others. Look for a stray separator.",
    "该行的单元格多于其他行。请检查是否有多余的分隔符。",
    "Cette ligne a plus de cellules que les autres. Cherchez un séparateur en trop.",
)
_HEAD_BYTES = 2**16
_HEAD_ROWS = 400
_LONGEST_LINE = 2**16
_PART = 500  # rows, few enough to stay in the processor's cache
_PARTS_A_REPORT = 100


def read_log(
    name: str, content: bytes, choices: Choices = NO_CHOICES, progress: Progress | None = None
) -> Log:
    """The content decides the format. It may be packed, alone, in a ZIP or a gzip file."""
    report = progress or (lambda share: None)
    with placed(name), np.errstate(all="ignore"):
        content = _unpacked(content)
        if content.startswith(TDMS_START):
            log = tdms_log(content, choices.sheet)
        elif is_workbook(content):
            log = _sheet_log(content, choices)
        else:
            log = _text_log(content, choices, report)
    report(1)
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


def _sheet_log(content: bytes, choices: Choices) -> Log:
    table = likeliest(opened(content, choices), choices)
    if table.fault:
        raise Fault(table.fault)
    outline = outline_of(dict(islice(table.rows.items(), _HEAD_ROWS)), choices)
    rows = (cells[: outline.width] for n, cells in table.rows.items() if n >= outline.first_row)
    return _log(outline, rows, lambda: None)


def _text_log(content: bytes, choices: Choices, report: Progress) -> Log:
    encoding, head = next(iter(file_texts(_head(content), choices.encoding).items()))
    check_length(content.count(b"\n") - _HEAD_ROWS, 1)
    is_lvm = head.lstrip("\ufeff").startswith(LVM_START)
    try:
        if is_lvm:
            dialect = Dialect(head, "," if "Separator,Comma" in head else "\t")
        else:
            dialect = max(text_dialects(head), key=_fitness)
        outline = lvm_outline(_rows(dialect)) if is_lvm else outline_of(_rows(dialect), choices)
        stream = io.BytesIO(content)
        text = io.TextIOWrapper(stream, "utf-8-sig" if encoding == "utf-8" else encoding, "replace")
        rows = islice(dialect.split(_lines(text)), outline.first_row - 1, None)
        rows = lvm_samples(rows) if is_lvm else rows
        return _log(outline, rows, lambda: report(stream.tell() / len(content)))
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


def _rows(dialect: Dialect) -> Rows:
    return table_of(
        enumerate(islice(dialect.split(io.StringIO(dialect.text, newline=None)), _HEAD_ROWS), 1)
    ).rows


def _fitness(dialect: Dialect) -> tuple[bool, int]:
    """Rows of samples under a header of their own width, and then as many of them as can be."""
    try:
        rows = _rows(dialect)
    except (csv.Error, ValueError):
        return False, 0
    numbers = sample_rows(rows)
    width = len(rows[numbers[0]]) if numbers else 0
    headers = (cells for number, cells in rows.items() if numbers and number < numbers[0])
    return width > 1 and any(0 <= width - len(cells) <= 1 for cells in headers), len(numbers)


def _log(outline: Outline, rows: Iterator[list[str]], report: Callable[[], None]) -> Log:
    figures = {index: Figures(outline.mark, outline.cell_units.get(index, "")) for index in outline.headers}
    anchor = (
        Clock() if outline.is_clock else Figures(outline.mark, outline.cell_units.get(outline.anchor, ""))
    )
    anchors: list[Samples] = []
    parts: dict[int, list[Samples]] = {index: [] for index in figures}
    count = 0
    while part := list(islice(rows, _PART)):
        if max(map(len, part)) > outline.width:
            part = _trimmed(part, outline, outline.first_row + count)
        columns = list(zip_longest(*part, fillvalue=""))
        columns += [("",) * len(part)] * (outline.width - len(columns))
        places = anchor.read(columns[outline.anchor])
        # A channel may be over range. Any other anchor is unreadable only in a remark or a header.
        kept = ~np.isnan(places) if outline.anchor in figures else np.isfinite(places)
        anchors.append(places[kept])
        for index, reader in figures.items():
            parts[index].append(reader.read(columns[index])[kept])
        count += len(part)
        check_length(count, len(figures))
        if len(anchors) % _PARTS_A_REPORT == 0:
            report()
    if not anchors:
        raise Fault(NO_SAMPLES)
    channels = [Channel(outline.headers[index], np.concatenate(parts.pop(index))) for index in figures]
    return log_of(_seconds(outline, np.concatenate(anchors)), channels, outline.notes)


def _trimmed(part: list[list[str]], outline: Outline, first_row: int) -> list[list[str]]:
    """A stray separator would shift each later sample into the wrong channel. A remark at the end is fine."""
    for number, cells in enumerate(part, first_row):
        if cells[:1] and cells[0][:1].isdigit() and any(map(amount_of, cells[outline.width :])):
            raise InputError(Problem(_TOO_WIDE, row=number))
    return [cells[: outline.width] for cells in part]


def _seconds(outline: Outline, anchors: Samples) -> Samples | None:
    if outline.interval:
        return np.arange(len(anchors)) * outline.interval
    return anchors * (outline.seconds or 1) if outline.is_clock or outline.seconds else None
