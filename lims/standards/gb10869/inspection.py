"""A checklist for appearance, materials or non-destructive testing (7.2)."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Annotated, Any

from lims.standards.checks import Check, Status, holds
from lims.standards.fields import Choice, Option, SetBy, Words, YesNo
from lims.standards.gb10869 import STANDARD
from lims.standards.method import Method, Output, Result
from lims.standards.text import Text

SUBJECT = Choice(
    Text("Subject", "检验类别", "Objet"),
    {
        "appearance": Option(Text("Appearance", "外观", "Aspect")),
        "materials": Option(Text("Materials", "材料检验", "Matériaux")),
        "ndt": Option(Text("Non-destructive testing", "无损检测", "Essais non destructifs")),
    },
    set_by=SetBy.PLAN,
)
# Only what 7.2, 8 and 9.1 name. The detailed criteria are in JB/T 3595, and a laboratory adds its own rows.
_SUGGESTED = {
    "appearance": (
        Text("Visual condition", "外观质量", "État visuel"),
        Text("Marking", "标志", "Marquage"),
        Text("Paint", "涂漆", "Peinture"),
    ),
    "materials": (
        Text("Grade of the pressure parts", "承压件材料牌号", "Nuance des pièces sous pression"),
        Text(
            "Chemical composition of the pressure parts",
            "承压件化学成分",
            "Composition chimique des pièces sous pression",
        ),
        Text(
            "Mechanical properties of the pressure parts",
            "承压件力学性能",
            "Propriétés mécaniques des pièces sous pression",
        ),
    ),
    "ndt": (Text("Non-destructive test report", "无损检测报告", "Rapport d’essais non destructifs"),),
}
_ITEM = Words(
    Text("Item", "检验项目", "Point contrôlé"),
    aliases=("check", "项目", "检查项目", "point", "élément"),
    phrases=tuple(item for items in _SUGGESTED.values() for item in items),
)
_ACCEPTABLE = YesNo(
    Text("Acceptable", "是否合格", "Conforme"), aliases=("ok", "accepted", "合格", "结论", "判定")
)
_FINDING = Words(
    Text("Finding", "检验记录", "Constat"),
    aliases=("findings", "observation", "remarks", "检查情况", "记录", "备注", "constatation"),
)
_YES = Text("acceptable", "合格", "conforme")
_NO = Text("not acceptable", "不合格", "non conforme")
_WITH_FINDING = Text("{outcome} ({finding})", "{outcome}（{finding}）", "{outcome} ({finding})")


@dataclass(frozen=True, kw_only=True)
class Reading:
    item: Annotated[str, _ITEM]
    acceptable: Annotated[bool, _ACCEPTABLE]
    finding: Annotated[str | None, _FINDING] = None

    @property
    def outcome(self) -> Text:
        return _YES if self.acceptable else _NO


@dataclass(frozen=True, kw_only=True)
class Parameters:
    subject: Annotated[str, SUBJECT] = "appearance"


def reduce(readings: Sequence[Reading], parameters: Parameters) -> Result:
    return Result(
        checks=[_check(reading) for reading in readings],
        points=[
            {"item": _ITEM.read(r.item), "acceptable": r.outcome, "finding": r.finding} for r in readings
        ],
    )


def _check(reading: Reading) -> Check:
    found = reading.outcome
    if reading.finding and not reading.acceptable:
        found = _WITH_FINDING.format(outcome=found, finding=reading.finding)
    return holds(
        "7.2", _ITEM.read(reading.item), reading.acceptable, found=found, required=_YES, otherwise=Status.FAIL
    )


def _suggest_rows(parameters: Mapping[str, Any]) -> list[dict[str, str]]:
    return [{"item": item.en} for item in _SUGGESTED[parameters.get("subject") or "appearance"]]


DECLARATION = Method(
    name="gb10869.inspection",
    standard=STANDARD,
    title=Text("Inspection", "检验", "Contrôle"),
    summary=Text(
        "List what was examined, say whether each item is acceptable, and attach photographs or reports.",
        "逐项列出检验内容，判定是否合格，并附上照片或报告。",
        "Listez les points examinés, dites si chacun est conforme et joignez photos ou rapports.",
    ),
    clauses=("7.2",),
    reading=Reading,
    parameters=Parameters,
    reduce=reduce,
    suggest_rows=_suggest_rows,
    points={
        "item": Output(_ITEM.label),
        "acceptable": Output(_ACCEPTABLE.label),
        "finding": Output(_FINDING.label),
    },
)
