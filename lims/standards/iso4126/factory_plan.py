"""The plan of a factory test: every valve's shell, then its setting and seal (5.3 to 5.5, 8.3)."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from lims.standards.errors import Problem
from lims.standards.iso4126 import refusals, setting, shell
from lims.standards.iso4126.media import class_of
from lims.standards.iso4126.suggestion import SafetyBrief
from lims.standards.method import Interpretation
from lims.standards.programme import Finding, Item, Proposal, Sample
from lims.standards.safety_valve import SafetyValve, figures_for
from lims.standards.text import Text

STEAM_IS_GAS = Interpretation(
    "5.5",
    Text(
        "Setting on steam waits for the shell test, like setting on any gas.",
        "用蒸汽整定与用其他气体整定一样，须先通过壳体强度试验。",
        "Le réglage à la vapeur attend l’épreuve du corps, comme avec tout gaz.",
    ),
    Text(
        "The clause names air and other gases, and 9.1 counts vapours as gases.",
        "该条针对空气和其他气体，而 9.1 将蒸气归入气体。",
        "L’article vise l’air et les autres gaz, et 9.1 compte les vapeurs parmi les gaz.",
    ),
)
_OF_VALVE = Text("Valve {number}: {message}", "样品 {number}：{message}", "Soupape {number} : {message}")
_NO_SETTING = Text(
    "Its size and set pressure must be recorded before its factory test.",
    "出厂检验前须登记其规格和整定压力。",
    "Sa dimension et son tarage doivent être consignés avant son essai en usine.",
)
_SHELL_FIRST = Text(
    "A valve may be set on air, gas or steam only after it has passed its shell test (5.5).",
    "阀门通过壳体强度试验后，方可用空气、气体或蒸汽整定（5.5）。",
    "Le réglage à l’air, au gaz ou à la vapeur n’est admis qu’après une épreuve du corps réussie (5.5).",
)
_SETTING = "setting"


def propose(brief: SafetyBrief) -> Proposal:
    problems = refusals.undeclared(brief.valve, "pn", "design_pressure", "sizes")
    refusals.refuse(problems or [each for sample in brief.samples for each in _problems(brief.valve, sample)])
    items = [item for sample in brief.samples for item in _items(brief.valve, sample)]
    return Proposal(items=items, interpretations=[STEAM_IS_GAS])


def _problems(valve: SafetyValve, sample: Sample) -> Iterator[Problem]:
    own = sample.declared
    is_known = own is not None and own.set_pressure is not None
    if (
        fault := refusals.setting_fault(valve, own.size, own.spring, own.set_pressure)
        if is_known
        else _NO_SETTING
    ):
        yield Problem(_OF_VALVE.format(number=sample.number, message=fault))


def _items(valve: SafetyValve, sample: Sample) -> Iterator[Item]:
    figures = {**figures_for(valve, sample.declared), "factory_test": "yes"}
    for kind, method, clause in (("shell", shell.DECLARATION, "5.3"), (_SETTING, setting.DECLARATION, "5.5")):
        key = f"{kind}-{sample.number}"
        yield Item(
            key=key,
            title=method.title,
            clause=clause,
            test=key,
            method=method.name,
            parameters={name: text for name, text in figures.items() if name in method.parameter_fields},
            sample=sample.number,
            waived_by="nobody",
        )


def holds_back(test: str, parameters: Mapping[str, Any], findings: Sequence[Finding]) -> Text | None:
    """Only a liquid is safe in a shell that is not proven, so a fluid not yet named is held back too."""
    if not test.startswith(_SETTING) or class_of(parameters.get("medium") or "gas") == "liquid":
        return None
    verdicts = {
        each.record["verdict"] for each in findings if each.record["method"] == shell.DECLARATION.name
    }
    return None if verdicts == {"pass"} else _SHELL_FIRST
