import gzip
import io
import zipfile

import numpy as np
import pytest
from nptdms import ChannelObject, TdmsWriter

from lims.readings.choices import Choices
from lims.readings.logs import log as limits
from lims.readings.logs import reading
from lims.readings.logs.log import Channel, Log, thinned
from lims.readings.logs.reading import read_log
from tests.lims.readings.bench import places, refusal, saved, workbook

PLAIN = "time [s],p [bar],q [L/s]\n0,1.5,7\n1,2.5,8\n2,3.5,9\n"
CHANNELS = {"p [bar]": [1.5, 2.5, 3.5], "q [L/s]": [7, 8, 9]}
LVM = (
    "LabVIEW Measurement\t\nDecimal_Separator\t,\nX_Columns\tNo\n***End_of_Header***\n\nSamples\t2\t2\n"
    "Y_Unit_Label\tbar\tL/s\nDelta_X\t1,000\t1,000\n***End_of_Header***\nX_Value\tp\tq\tComment\n"
    "\t1,500\t7\n\t2,500\t8\tok\n\t\nSamples\t1\t1\nDelta_X\t1,000\t1,000\nX_Value\tp\tq\tComment\n\t3,500\t9\n"
)


def channels(log):
    return {channel.header: channel.values.tolist() for channel in log.channels}


def tdms(*groups):
    content = io.BytesIO()
    with TdmsWriter(content) as writer:
        for group in groups:
            for header, values in CHANNELS.items():
                properties = {"wf_increment": 1.0, "unit_string": header[3:-1]}
                writer.write_segment([ChannelObject(group, header[0], np.array(values), properties)])
    return content.getvalue()


def zipped(content):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("log.csv", content)
    return packed.getvalue()


@pytest.mark.parametrize(
    "content",
    [
        PLAIN.encode(),
        PLAIN.replace("\n", "\r").encode("utf-16"),
        ("sep=;\n" + PLAIN.replace(",", ";").replace(".", ",")).encode("cp1252"),
        PLAIN.replace(",", "   ").encode(),
        "记录仪,7\n间隔,1\n时间,p,q\nms,bar,L/s\n0,1.5,7\n# 暂停\n1000,2.5,8\n2000,3.5,9\n平均,2.5,8".encode(
            "gb18030"
        ),
        b"time [s],p [bar],q [L/s]\n0,1.5,7\ntime [s],p [bar],q [L/s]\n1,2.5,8\n2,3.5,9\n",
        b"Time,p [bar],q [L/s]\n23:59:59,1.5,7\n00:00:00,2.5,8\n00:00:01,3.5,9\n",
        b"Scan,Time,p [bar],q [L/s]\n1,3/4/2026 11:59:59 PM,1.5,7\n2,4/4/2026 12:00:00 AM,2.5,8\n"
        b"3,4/4/2026 12:00:01 AM,3.5,9\n",
        b"Time,p,q\n1:00:59:250,1.5 bar,7 L/s\n1:01:00:250,2.5 bar,8 L/s\n1:01:01:250,3.5 bar,9 L/s",
        ("# " + PLAIN.replace(",", " ")).encode(),
        PLAIN.replace("[L/s]", "[L/s],Comment").replace(",", " ").encode(),
        LVM.encode(),
        tdms("run"),
        gzip.compress(PLAIN.encode()),
        zipped(PLAIN),
        saved(workbook(log=[["time [s]", *CHANNELS], [0, 1.5, 7], [1, 2.5, 8], [2, 3.5, 9]])),
    ],
    ids=range(16),
)
def test_one_log_however_it_was_saved(content):
    log = read_log("log", content)
    assert (log.time.tolist(), log.time_unit, channels(log), log.notes) == ([0, 1, 2], "s", CHANNELS, [])


@pytest.mark.parametrize("marker", ["OVER", "+++++", "-9.9E+37", "9.91E37", "-9999", "1_0", "NaN"])
def test_a_marker_is_no_reading(marker):
    log = read_log("log", PLAIN.replace("2.5", marker).encode())
    assert np.isfinite(log.channels[0].values).tolist() == [True, False, True]


def test_nines_within_the_channels_range_are_a_reading():
    assert channels(read_log("log", b"time [s],p [Pa]\n0,9998\n1,9999"))["p [Pa]"] == [9998, 9999]


def test_a_decimal_comma_is_never_guessed():
    content = b"time [s];p [Pa]\n0;1,250\n1;1,300\n"
    assert refusal(read_log, "log", content).problems[0].choice == "decimal_mark"
    assert channels(read_log("log", content, Choices(decimal_mark=",")))["p [Pa]"] == [1.25, 1.3]
    assert channels(read_log("log", content + b"2;999.5"))["p [Pa]"] == [1250, 1300, 999.5]


def test_a_stray_separator_is_refused_by_row():
    assert places(refusal(read_log, "log", (PLAIN + "3,4,5,9\n").encode())) == [(5, None)]


@pytest.mark.parametrize(
    ("content", "row"),
    [
        (PLAIN.replace(".", ","), 1),
        ("time [s] inlet pressure [bar] q [L/s]\n0 1.5 7\n1 2.5 8", 1),
        ("No time p q\ns bar L/s\n1 0 1.5 7\n2 1 2.5 8", 2),
    ],
)
def test_a_header_that_would_name_the_wrong_columns_is_refused(content, row):
    assert places(refusal(read_log, "log", content.encode())) == [(row, None)]
    assert read_log("log", content.encode(), Choices(header_row=0)).channels[-1].values[-1] in (8, 9)


def test_a_gap_among_spaces_moves_no_sample_into_another_channel():
    log = read_log("log", PLAIN.replace("2.5", "").replace(",", "   ").encode())
    assert channels(log) == {"p [bar]": [1.5, np.inf, 3.5], "q [L/s]": [7, np.inf, 9]}


def test_a_time_that_falls_gives_way_to_counting():
    log = read_log("log", (PLAIN + "0,1,1").encode())
    assert (log.time.tolist(), log.time_unit, len(log.notes)) == ([0, 1, 2, 3], "", 1)


def test_one_of_several_groups_must_be_chosen():
    assert '"a", "b"' in str(refusal(read_log, "log", tdms("a", "b")))
    assert channels(read_log("log", tdms("a", "b"), Choices(sheet="b"))) == CHANNELS


LONG_SHEET = [["time [s]", "p [bar]"], *([n, 1.5] for n in range(300))]


@pytest.mark.parametrize("content", [tdms("g"), saved(workbook(a=LONG_SHEET))], ids=["tdms", "xlsx"])
def test_other_formats_report_progress_on_the_way(content):
    shares = []
    read_log("log", content, progress=shares.append)
    assert any(0.4 < share < 0.6 for share in shares)
    assert (shares == sorted(set(shares)), shares[-1], len(shares) <= 50) == (True, 1, True)


def test_a_failure_to_report_progress_is_not_blamed_on_the_file():
    def away(share):
        raise ConnectionError

    with pytest.raises(ConnectionError):
        read_log("log", tdms("g"), progress=away)


def test_a_long_log_keeps_every_row_and_reports_progress():
    shares = []
    text = "time [s];débit [L/s]\n" + "".join(f"{n};{n},5\n" for n in range(60_000))
    log = read_log("log", text.encode("utf-16"), progress=shares.append)
    assert log.channels[0].values.tolist() == [n + 0.5 for n in range(60_000)]
    assert 0 < shares[0] < shares[-1] == 1


@pytest.mark.parametrize("pack", [bytes, gzip.compress, zipped])
def test_too_many_bytes_are_refused_packed_or_not(pack, monkeypatch):
    monkeypatch.setattr(reading, "MOST_LOG_BYTES", 1000)
    assert "larger than" in str(refusal(read_log, "log", pack(PLAIN.encode() * 100)))


@pytest.mark.parametrize("content", [PLAIN.encode(), tdms("run")], ids=["text", "tdms"])
def test_too_many_values_are_refused(content, monkeypatch):
    monkeypatch.setattr(limits, "MOST_LOG_VALUES", 5)
    assert "more than" in str(refusal(read_log, "log", content))


def test_thinning_keeps_a_lone_peak_and_a_gap():
    values = np.zeros(100_000)
    values[[31_337, 70_000]] = 9, np.inf
    (series,) = thinned(Log(np.arange(100_000.0), "s", [Channel("p", values)]), 200)
    assert len(series["time"]) <= 200
    assert {(31_337, 9), (70_000, None)} <= set(zip(series["time"], series["values"], strict=True))


def test_a_stray_quotation_mark_swallows_no_samples():
    rows = "".join(f"{n},1,2\n" for n in range(3, 600))
    assert len(read_log("log", f'{PLAIN}{rows}"paused\n600,1,2\n601,1,2'.encode()).time) == 602
