"""LabVIEW's two formats: LVM, which is text, and TDMS, which is binary."""

import io
from collections.abc import Iterator
from typing import Any

import numpy as np

from lims.readings.faults import Fault, Unsettled, all_quoted, listed
from lims.readings.files.progress import Progress
from lims.readings.files.table import Rows, cell_at
from lims.readings.logs.header import with_unit
from lims.readings.logs.log import NO_SAMPLES, Channel, Log, check_length, log_of
from lims.readings.logs.outline import Outline
from lims.readings.notation.numbers import amount_of
from lims.standards.text import Text

LVM_START, TDMS_START = "LabVIEW Measurement", b"TDSm"
_X = "X_Value"
_OTHER_RATE = Text(
    "Left out, because they were sampled at another rate: {names}.",
    "以下通道的采样率不同，未读取：{names}。",
    "Voies écartées, car échantillonnées à une autre cadence : {names}.",
)
_WHICH_GROUP = Text(
    "Choose one of the groups {names} as the sheet.",
    "请从 {names} 中选择一个组作为工作表。",
    "Choisissez comme feuille l’un des groupes {names}.",
)
_DAMAGED = Text("The TDMS file is damaged.", "TDMS 文件已损坏。", "Le fichier TDMS est endommagé.")


def lvm_outline(rows: Rows) -> Outline:
    start = next((number for number, cells in rows.items() if cells[0] == _X), 0)
    if not start:
        raise Fault(NO_SAMPLES)
    stated = {cells[0]: cells for number, cells in rows.items() if number < start}
    mark = "," if cell_at(stated.get("Decimal_Separator", []), 1) == "," else "."
    names = {index: name for index, name in enumerate(rows[start]) if name not in (_X, "Comment", "")}
    names = {i: name for i, name in names.items() if cell_at(stated.get("Samples", []), i) != "0"}
    steps = {index: cell_at(stated.get("Delta_X", []), index) for index in names}
    step = next(iter(steps.values()), "")
    interval = amount_of(step)
    has_x = cell_at(stated.get("X_Columns", []), 1) != "No"
    is_timed = cell_at(stated.get("X_Dimension", []), 1) in ("Time", "")
    units = stated.get("Y_Unit_Label", [])
    return Outline(
        first_row=start + 1,
        width=len(rows[start]),
        headers={i: with_unit(name, cell_at(units, i)) for i, name in names.items() if steps[i] == step},
        anchor=0,
        seconds=float(has_x and is_timed),
        interval=float(interval.by_mark.get(mark, 0)) if interval and is_timed and not has_x else 0,
        mark=mark,
        notes=_left_out([name for index, name in names.items() if steps[index] != step]),
    )


def lvm_samples(rows: list[list[str]]) -> Iterator[list[str]]:
    """Each segment has a header of its own, with numbers in it. An empty X still marks a sample."""
    for cells in rows:
        if cells and not cells[0] and any(cells):
            cells[0] = "0"
        yield cells


def tdms_log(content: bytes, group: str, report: Progress) -> Log:
    from nptdms import TdmsFile  # type: ignore[import-untyped]

    try:
        with TdmsFile.open(io.BytesIO(content)) as file:
            groups = {each.name: list(filter(_is_numeric, each.channels())) for each in file.groups()}
            groups = {name: channels for name, channels in groups.items() if channels}
            if not groups:
                raise Fault(NO_SAMPLES)
            if group not in groups and (group or len(groups) > 1):
                raise Unsettled("sheet", _WHICH_GROUP, names=all_quoted(groups))
            name = group or next(iter(groups))
            return _group_log(groups[name], [c for c in file[name].channels() if c.dtype.kind == "M"], report)
    except Fault:
        raise
    # The parser raises whatever a damaged file leads it into.
    except Exception as error:
        raise Fault(_DAMAGED) from error


def _is_numeric(channel: Any) -> bool:
    return len(channel) > 0 and channel.dtype.kind in "fiub"


def _group_log(found: list[Any], stamps: list[Any], report: Progress) -> Log:
    longest = max(found, key=len)
    length, step = len(longest), longest.properties.get("wf_increment")
    check_length(length, len(found))
    channels, others = [], []
    for done, each in enumerate(found):
        report(done / len(found))
        if each.properties.get("wf_increment") != step or (not step and len(each) != length):
            others.append(each.name)
            continue
        values = np.full(length, np.nan)
        values[: len(each)] = each[:]
        channels.append(Channel(with_unit(each.name, str(each.properties.get("unit_string", ""))), values))
    seconds: Any = np.arange(length) * float(step) if step else None
    if stamp := next((each for each in stamps if len(each) == length), None):
        seconds = (stamp[:] - stamp[0]) / np.timedelta64(1, "s")
    return log_of(seconds, channels, _left_out(others))


def _left_out(names: list[str]) -> list[Text]:
    return [_OTHER_RATE.format(names=listed(names))] if names else []
