import ast
from collections import defaultdict
from dataclasses import replace
from pathlib import Path

import pytest

import lims.validation.cases
from lims.standards import registry
from lims.standards.gb10869 import table_2
from lims.standards.iso4126 import blowdown, kd
from lims.standards.iso4126.editions import LIMITS
from lims.standards.physics import gas
from lims.validation.cases import all_cases
from lims.validation.trial import Comparison, record_of, tried

CASES = all_cases()


def differing(subject):
    return [case.title for case in CASES if case.subject == subject and not tried(case).agrees]


def test_every_declaration_has_a_case():
    declared = {each.name for each in registry.declarations()} | registry.combinations().keys()
    assert {case.subject for case in CASES} == declared


@pytest.mark.parametrize("subject", sorted({case.subject for case in CASES}))
def test_the_product_agrees_with_the_cases(subject):
    assert differing(subject) == []


def test_every_requirement_is_both_met_and_missed():
    seen = defaultdict(set)
    for case in CASES:
        if case.expected.verdict in ("pass", "fail"):
            for check in record_of(case)["checks"]:
                if check["status"] in ("pass", "fail"):
                    seen[case.subject, check["clause"], check["topic"]].add(check["status"])
    assert len(seen) > 25
    assert [requirement for requirement, statuses in seen.items() if len(statuses) < 2] == []


def test_cases_use_none_of_the_code_that_they_try():
    for file in Path(lims.validation.cases.__file__).parent.glob("*.py"):
        imports = [
            node.module for node in ast.walk(ast.parse(file.read_bytes())) if isinstance(node, ast.ImportFrom)
        ]
        assert [name for name in imports if name.startswith("lims.") and "validation" not in name] == []


@pytest.mark.parametrize(
    ("subject", "module", "name", "wrong"),
    [
        ("iec60534-2-3.xt", gas, "N9", 24.61),
        ("gb10869.leakage", table_2, "_CLASS_V", 1.801e-5),
        ("iso4126.flow", kd, "LIMITS", replace(LIMITS, derating=0.901)),
        ("iso4126.operating", blowdown, "LIMITS", replace(LIMITS, blowdown=(2.5, 7.02))),
        ("iso4126.operating", blowdown, "LIMITS", replace(LIMITS, low_set_liquid_drop=0.59)),
    ],
)
def test_a_slightly_wrong_constant_is_found_out(monkeypatch, subject, module, name, wrong):
    monkeypatch.setattr(module, name, wrong)
    assert differing(subject)


def test_a_crash_or_a_refusal_is_a_disagreement(monkeypatch):
    case = next(case for case in CASES if case.subject == "iec60534-2-3.xt")
    [refusal] = tried(replace(case, given={})).comparisons
    monkeypatch.delattr(gas, "N9")
    [crash] = tried(case).comparisons
    assert (refusal.agrees, crash.agrees) == (False, False)
    assert "kv" in refusal.found
    assert "N9" in crash.found


@pytest.mark.parametrize("found", [None, float("nan"), "1", 1.011])
def test_a_missing_or_wrong_figure_never_agrees(found):
    assert not Comparison("kv", 1, found, tolerance=0.01).agrees
