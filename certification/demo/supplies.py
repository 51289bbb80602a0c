"""What the demo's manufacturers hand in: valve types, manuals and reports."""

from collections.abc import Mapping

from certification.demo.files import example
from lims.accounts.models import Organisation, User
from lims.specimens.models import Specimen, SuppliedReport, ValveType
from lims.specimens.receipt import add_report
from lims.specimens.valve_types import add_manual, add_valve_type

# The valve that examples/gb10869 simulates.
_DECLARED = {
    "size": "80",
    "pn": "40",
    "body_material": "WCB",
    "duty": "modulating",
    "actuator": "pneumatic",
    "action": "direct",
    "signal_range": "4-20 mA",
    "rated_travel": "40 mm",
    "rated_kv": "63",
    "characteristic": "equal-percentage",
    "rangeability": "50",
    "fl": "0.9",
    "xt": "0.72",
    "leakage_class": "IV",
}


def declare_type(
    maker: User,
    laboratory: Organisation,
    model: str,
    name: str,
    name_zh: str,
    differences: Mapping[str, str] | None = None,
) -> ValveType:
    valve_type = add_valve_type(
        maker,
        laboratory=laboratory,
        model=model,
        name=name,
        name_zh=name_zh,
        declared={**_DECLARED, **(differences or {})},
    )
    add_manual(valve_type, maker, example("demo", "manual.txt"))
    return valve_type


def supply_material_report(specimen: Specimen, maker: User) -> None:
    add_report(
        specimen,
        maker,
        kind=SuppliedReport.Kind.MATERIAL.value,
        file=example("demo", "material-report.txt"),
        part="Body and bonnet 阀体、阀盖",
        reference="MR-1180",
        issuer="Example Foundry (fictional)",
        grade="WCB",
        heat="H-5521",
        composition="C 0.22 %, Si 0.45 %, Mn 0.82 %, P 0.018 %, S 0.012 %",
        properties="Rm 520 MPa, ReH 295 MPa, A 27 %, Z 44 %",
    )


def supply_ndt_report(specimen: Specimen, maker: User) -> None:
    add_report(
        specimen,
        maker,
        kind=SuppliedReport.Kind.NDT.value,
        file=example("demo", "ndt-report.txt"),
        part="Body 阀体",
        reference=f"RT-{specimen.serial}",
        issuer="Example Foundry (fictional)",
        technique="Radiography 射线检测",
        findings="No recordable indication 无应记录的显示",
        acceptable=True,
    )
