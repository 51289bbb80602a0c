"""Content for the printing tests. Its method is made up, since no section may depend on which one it is."""

import io
from dataclasses import dataclass
from functools import cache
from typing import Any

from PIL import Image

from lims.readings.metrology.decision import rule_record
from lims.standards.checks import Status, within
from lims.standards.control_valve import ControlValve
from lims.standards.fields import fields_of
from lims.standards.iso4126.certified_range import capacity_table, marking, scope
from lims.standards.method import Declaration, Interpretation, Output, Result, Standard
from lims.standards.plots import Plot, Series
from lims.standards.record import as_record, plain
from lims.standards.safety_valve import SafetySample
from lims.standards.text import Text
from tests.lims.standards.iso4126 import simulated

DRIP = Text("Drip rate", "滴漏量", "Égouttement")
HOLD = Text("Hold time", "保持时间", "Temps de maintien")
STANDARD = Standard("sample", "GB/T 10869-2008", Text("Power station control valves", "电站调节阀", "Vannes"))
WORST_COUNTS = Interpretation("5.5", Text("The worst reading counts.", "取最差读数。", "Le pire."), DRIP)


@dataclass(frozen=True)
class _NoParameters:
    pass


_METHOD = Declaration(
    name="sample.drip",
    standard=STANDARD,
    title=DRIP,
    summary=DRIP,
    clauses=("5.5",),
    parameters=_NoParameters,
    values={"drip": Output(DRIP, "m3/h")},
    points={"drip": Output(DRIP, "m3/h")},
)


def run(number: str, *drips: float, hold: float = 5, **changes: Any) -> dict[str, Any]:
    """A drip above 2 m³/h fails, and a hold under 3 min is a deviation."""
    result = Result(
        values={"drip": max(drips)},
        checks=[
            *(within("5.5", DRIP, drip, "m3/h", high=2, otherwise=Status.FAIL) for drip in drips),
            within("C.1", HOLD, hold, "min", low=3, otherwise=Status.DEVIATION),
        ],
        points=[{"drip": drip} for drip in drips],
        plots=[Plot(title=DRIP, x_label=HOLD, y_label=DRIP, series=[Series(DRIP, list(enumerate(drips)))])],
        interpretations=[WORST_COUNTS],
    )
    record = as_record(_METHOD, result)
    return {
        "number": number,
        "title": DRIP.as_record(),
        "method": _METHOD.name,
        "tested_on": "2026-03-04",
        "tested_by": "Li Wei 李伟",
        "standing": "decisive",
        "verdict": record["verdict"],
        "failed_under_earlier_plan": False,
        "repeats": "",
        "corrects": "",
        "reason": "",
        "void_reason": "",
        "deviation_reason": "",
        "ambient": "21 °C, 48 % RH",
        "notes": "",
        "procedure": None,
        "parameters": [stated("hold", HOLD, f"{hold} min")],
        "observed": {
            "columns": [{"label": DRIP.as_record(), "unit": "L/h"}],
            "rows": [[f"{drip * 1000:.1f}"] for drip in drips],
        },
        "instruments": ["FT-01"],
        "attachments": [],
        "result": record,
        **changes,
    }


def item(key: str, decided_by: dict[str, Any] | None = None, **changes: Any) -> dict[str, Any]:
    checks = decided_by["result"]["checks"] if decided_by else []
    return {
        "key": key,
        "number": "",
        "title": Text(key.capitalize(), "检验项目", key).as_record(),
        "clause": "5.5",
        "state": decided_by["verdict"] if decided_by else "open",
        "exemption": None,
        "waiver": "",
        "waived_by": "",
        "called_for": "",
        "procedure": None,
        "run": decided_by["number"] if decided_by else "",
        "failed_before": [],
        "checks": [check for check in checks if check["status"] in ("pass", "fail")],
        **changes,
    }


def valve(items: list, runs: list, serial: str = "SN-26-0417", **changes: Any) -> dict[str, Any]:
    states = {each["state"] for each in items}
    return {
        "valve": {
            "number": "S-2026-0012",
            "serial": serial,
            "received_on": "2026-03-02",
            "condition": "Undamaged, flanges capped",
            "order_reference": "PO-7731",
        },
        "verdict": next((state for state in ("fail", "open") if state in states), "pass"),
        "declared": [],
        "items": items,
        "runs": runs,
        "earlier_failures": [],
        **changes,
    }


def stated(name: str, label: Text, value: Text | str) -> dict[str, Any]:
    words = value if isinstance(value, Text) else Text.same(value)
    return {"name": name, "label": label.as_record(), "value": words.as_record()}


def declared(**changes: Text | str | None) -> list[dict[str, Any]]:
    values: dict[str, Text | str | None] = {
        "size": "80",
        "pn": "40",
        "body_material": "WCB",
        "rated_kv": "63 m³/h",
        "characteristic": Text("Equal percentage", "等百分比", "Égal pourcentage"),
        "leakage_class": "IV",
        **changes,
    }
    fields = fields_of(ControlValve)
    return [stated(name, fields[name].label, value) for name, value in values.items() if value]


def party(name: str, name_zh: str = "") -> dict[str, str]:
    return {
        "name": name,
        "name_zh": name_zh,
        "address": "18 Weir Road, Suzhou",
        "address_zh": "苏州市堰桥路18号",
    }


def content(kind: str, **changes: Any) -> Any:
    passed = run("R-0001", 1.25)
    laboratory, body = "Lakeside Valve Laboratory", "Meridian Certification"
    signers = [
        ("plan", "Anna Łęcka", body, "2026-03-03"),
        ("tested", "Li Wei 李伟", laboratory, "2026-03-04"),
        ("review", "Chen Jing 陈静", laboratory, "2026-03-05"),
        ("results", "Anna Łęcka", body, "2026-03-06"),
        ("issued", "Zhao Min 赵敏", laboratory, "2026-03-09"),
    ]
    return {
        "format": 1,
        "kind": kind,
        "number": "DOC-2026-0042",
        "draft": False,
        "fictional": False,
        "issued_on": "2026-03-09",
        "laboratory": party(laboratory, "湖滨阀门检测实验室"),
        "manufacturer": party("Eastbank Valve Works", "东岸阀门有限公司"),
        "body": party(body, "子午认证中心"),
        "standard": {"edition": STANDARD.edition, "title": STANDARD.title.as_record()},
        "campaign": "C-2026-0007",
        "type_test": True,
        "place": "Flow hall 2",
        "options": [],
        "agreed": [],
        "agreement": "",
        "decision_rule": plain(rule_record("simple")),
        "languages": ["zh", "en"],
        "logo": "",
        "verdict": "pass",
        "matrix": None,
        "combined": [],
        "rig": None,
        "planned_instruments": [],
        "model": "EV-80P",
        "product": "Feedwater control valve",
        "product_zh": "给水调节阀",
        "declared": declared(),
        "tested": [valve([item("leakage", passed)], [passed])],
        "instruments": [
            {
                "tag": "FT-01",
                "name": "Magnetic flowmeter",
                "identity": "Norflow M80, 55102",
                "range": "0 to 120 m³/h",
                "accuracy": "0.3 % of reading",
                "certificate": "CAL-25-881",
                "provider": "Harbour Metrology",
                "valid_until": "2026-11-30",
            }
        ],
        "interpretations": [],
        "signatures": [
            {"step": step, "name": name, "organisation": organisation, "on": day, "comment": ""}
            for step, name, organisation, day in signers
        ],
        "related": [],
        **changes,
    }


def of_range(kind: str, **changes: Any) -> Any:
    """About the example range of safety valves."""
    brief = simulated.brief_for()
    findings = _findings()
    certified = scope(brief, findings)
    if kind == "type-certificate":
        changes |= {"scope": certified.as_record(), "capacities": capacity_table(certified).as_record()}
    else:
        sample = SafetySample(size=50, set_pressure=10)
        marks = marking(brief.valve, sample, certified, maker="Eastbank Valve Works", type_reference="EV-80P")
        changes["marking"] = plain([{"label": label, "value": value} for label, value in marks])
    standard = {"edition": certified.edition, "title": DRIP.as_record()}
    return content(kind, standard=standard, declared=[], **changes)


@cache
def _findings() -> list:
    return simulated.findings_for(simulated.brief_for())


def supplied(kind: str) -> dict[str, str]:
    return {
        "kind": kind,
        "part": "Body 阀体",
        "reference": f"{kind.upper()}-2291",
        "issuer": "Northgate Foundry",
        "grade": "WCB",
        "heat": "H25-118",
        "composition": "C 0.21, Si 0.42, Mn 0.83, P 0.018, S 0.011",
        "properties": "Rm 520 MPa, ReH 290 MPa, A 27 %",
        "technique": "Radiography",
        "findings": "No recordable indication",
    }


def photograph(width: int, height: int) -> bytes:
    out = io.BytesIO()
    Image.linear_gradient("L").resize((width, height)).save(out, "PNG")
    return out.getvalue()
