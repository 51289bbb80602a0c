"""What a type test certifies, in a form that a certificate can keep."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields, replace
from typing import Any

from lims.standards.checks import Status
from lims.standards.errors import Problem
from lims.standards.iso4126 import STANDARD, refusals
from lims.standards.iso4126.findings import operating_runs, rated_runs
from lims.standards.iso4126.kd import derated, mean_kd
from lims.standards.iso4126.options import FlowCell, OperatingCell
from lims.standards.iso4126.programme import PROGRAMME
from lims.standards.iso4126.suggestion import SafetyBrief, completed
from lims.standards.iso4126.wording import message_of
from lims.standards.programme import Finding
from lims.standards.record import plain
from lims.standards.safety_valve import SafetyValve, Size, Spring, typed
from lims.standards.text import Text

_NOT_A_TYPE_TEST = Text(
    "Only a type test certifies a range.",
    "只有型式试验才能认证一个系列。",
    "Seul un essai de type certifie une gamme.",
)
_OPEN = Text(
    "The flow test of DN {size} at {pressure} bar has no valid result.",
    "DN {size} 在 {pressure} bar 下的排量试验没有有效结果。",
    "L’essai de débit du DN {size} à {pressure} bar n’a pas de résultat valable.",
)
_FAILED = Text("Run {run} failed.", "试验记录 {run} 不合格。", "Le relevé {run} a échoué.")


@dataclass(frozen=True, kw_only=True)
class Scope:
    edition: str
    kd: float
    kdr: float  # rounded down, as it is printed
    overpressure: float  # %, the highest that was tested
    fluid_class: str
    test_fluid: str  # of the flow tests
    operating_fluid: str | None  # None where the operating tests were waived
    loading: str
    blowdown: str | None
    max_temperature: float | None
    sizes: tuple[Size, ...]  # from the smallest; each has its `area` and its `lift`
    springs: tuple[Spring, ...]
    operating_tests: tuple[OperatingCell, ...]
    flow_tests: tuple[FlowCell, ...]

    @property
    def set_min(self) -> float:
        return min(spring.set_min for spring in self.springs)

    @property
    def set_max(self) -> float:
        return max(spring.set_max for spring in self.springs)

    @property
    def tested_sizes(self) -> list[float]:
        return sorted({cell.size for cell in self.flow_tests})

    @property
    def is_for_steam(self) -> bool:
        return "steam" in (self.fluid_class, self.operating_fluid)

    @property
    def range(self) -> SafetyValve:
        """The certified sizes and springs, to look up as a type's are."""
        return SafetyValve(sizes=self.sizes, springs=self.springs)

    def as_record(self) -> dict[str, Any]:
        record: dict[str, Any] = plain(self)
        return record | {"set_min": self.set_min, "set_max": self.set_max}

    @classmethod
    def from_record(cls, record: Mapping[str, Any]) -> "Scope":
        rows = {"sizes": Size, "springs": Spring, "operating_tests": OperatingCell, "flow_tests": FlowCell}
        figures = {field.name: record[field.name] for field in fields(cls)}
        for name, row in rows.items():
            figures[name] = tuple(row(**each) for each in record[name])
        return cls(**figures)


def scope(brief: SafetyBrief, findings: Sequence[Finding]) -> Scope:
    """Raises `InputError` unless every flow test has a result, and no run or combination is unsound."""
    refusals.refuse([] if brief.is_type_test else [Problem(_NOT_A_TYPE_TEST)])
    refusals.refuse(refusals.of_range(brief.valve))
    valve, options = brief.valve, completed(brief)
    refusals.refuse(refusals.of_options(valve, options))
    flows, operated = rated_runs(findings), operating_runs(findings)
    flowed = dict.fromkeys((run.size, run.set_pressure) for run in flows)
    results = [combination.combine(brief, findings) for combination in PROGRAMME.combinations]
    checks = [check for result in results if result for check in result.checks]
    reasons = [
        *(
            _OPEN.format(size=c.size, pressure=c.set_pressure)
            for c in options.flow
            if (c.size, float(typed(c.set_pressure))) not in flowed
        ),
        *(_FAILED.format(run=each.run) for each in findings if each.record["verdict"] == "fail"),
        *(message_of(check) for check in checks if check.status in (Status.FAIL, Status.INVALID)),
    ]
    refusals.refuse([Problem(reason) for reason in reasons])

    assert valve.fluid_class
    kd = mean_kd([point for run in flows for point in run.points])
    settings = (OperatingCell(size=r.size, spring=r.spring, set_pressure=r.set_pressure) for r in operated)
    return Scope(
        edition=STANDARD.edition,
        kd=kd,
        kdr=float(derated(kd).text),
        overpressure=max(run.overpressure for run in flows),
        fluid_class=valve.fluid_class,
        test_fluid=flows[0].medium,
        operating_fluid=options.fluid if operated else None,
        loading=valve.loading,
        blowdown=valve.blowdown,
        max_temperature=valve.max_temperature,
        sizes=tuple(
            replace(each, flow_area=each.area) for each in sorted(valve.sizes, key=lambda each: each.size)
        ),
        springs=valve.springs,
        operating_tests=tuple(dict.fromkeys(settings)),
        flow_tests=tuple(FlowCell(size=size, set_pressure=pressure) for size, pressure in flowed),
    )
