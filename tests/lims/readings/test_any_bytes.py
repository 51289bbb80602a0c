"""Whatever a file holds, each reader gives a table or a refusal in words."""

import io
import random
import zipfile
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from nptdms import ChannelObject, TdmsWriter

from lims.readings.batches.blank_workbook import BatchTest, batch_workbook
from lims.readings.batches.filled_workbook import read_sheets
from lims.readings.batches.serials import serials_from_text, valves_from_file
from lims.readings.columns import accepted_columns
from lims.readings.logs.lifts import proposed_lifts
from lims.readings.logs.log import thinned
from lims.readings.logs.reading import read_log
from lims.readings.logs.steady import averaged, steady_stretches
from lims.readings.parameters.curve_files import curve_from_file
from lims.readings.preview import preview
from lims.standards.errors import InputError
from tests.lims.readings.bench import FLOW, HEADER, NUMBERS, saved, workbook

LOGS = Path(__file__).parents[3] / "examples" / "logs"
BATCH = [BatchTest(key="flow", method=FLOW, rows={"A": [{"travel": "100"}]})]
PIECES = [
    *HEADER,
    *',;\t\n\n\n" -.',
    "\r\n",
    "Kv",
    "DN",
    "time [s]",
    "serial number",
    "lift [mm]",
    "pressure [bar]",
]
PIECES += [
    "1",
    "100",
    "1,250",
    "1.5",
    "9e99",
    "nan",
    "12:00:01",
    "sep=",
    "X_Value",
    "LabVIEW Measurement",
    "°",
]


def logged(name, content):
    log = read_log(name, content)
    assert all(len(series["time"]) <= len(log.time) for series in thinned(log, 10))
    return averaged(FLOW, log, steady_stretches(log))


READERS = (
    logged,
    lambda name, content: proposed_lifts(read_log(name, content)) is not None,
    curve_from_file,
    lambda name, content: valves_from_file(name, content, {}),
    lambda name, content: serials_from_text(content.decode("utf-8", "replace")),
    lambda name, content: read_sheets(BATCH, name, content) is not None,
)


def check(content):
    found = preview(accepted_columns(FLOW), content, "f")
    assert bool(found.observed) != bool(found.as_record()["problems"])
    for reader in READERS:
        try:
            assert reader("f", content)
        except InputError as error:
            assert error.problems
            assert all(problem.message.en and problem.message.zh for problem in error.problems)


def damaged(content, dice):
    damage = bytearray(content)
    for _ in range(dice.randint(1, 4)):
        at = dice.randrange(len(damage))
        damage[at : at + dice.choice((0, 1, 1, 8))] = dice.choice((dice.randbytes(1), b"9", b"-", b""))
    return bytes(damage[: dice.randrange(len(damage))] if dice.random() < 0.1 else damage)


def damaged_inside(content, dice):
    """A checksum would catch most damage to the archive before any parser saw it."""
    result = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(result, "w") as new:
        victim = dice.choice([name for name in old.namelist() if "theme" not in name])
        for name in old.namelist():
            new.writestr(name, damaged(old.read(name), dice) if name == victim else old.read(name))
    return result.getvalue()


def tdms():
    content = io.BytesIO()
    with TdmsWriter(content) as writer:
        writer.write_segment(
            [ChannelObject("g", name, np.ones(12), {"wf_increment": 1.0}) for name in HEADER]
        )
    return content.getvalue()


@settings(derandomize=True, deadline=None, max_examples=60, database=None)
@given(
    st.sampled_from([b"", b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"TDSm", b"\x1f\x8b", b"\xff\xfe"]), st.binary()
)
def test_arbitrary_bytes(start, rest):
    check(start + rest)


@settings(derandomize=True, deadline=None, max_examples=100, database=None)
@given(st.lists(st.sampled_from(PIECES), max_size=40), st.sampled_from(["utf-8", "utf-16", "gb18030"]))
def test_a_jumble_of_what_tables_hold(pieces, encoding):
    check("".join(pieces).encode(encoding))


@pytest.mark.parametrize("seed", range(10))
def test_damaged_files(seed):
    dice = random.Random(seed)
    for book in (saved(workbook(a=[HEADER, NUMBERS, NUMBERS])), batch_workbook(BATCH)):
        check(damaged(book, dice))
        check(damaged_inside(book, dice))
    for content in (tdms(), (LOGS / "flow.csv").read_bytes()[:900], (LOGS / "lifts.lvm").read_bytes()[:600]):
        check(damaged(content, dice))
