"""The conditions of Annex C: method A for classes II to IV, and method B for class V."""

from collections.abc import Mapping, Sequence
from typing import Any

from lims.standards.checks import Check, Status, holds, within
from lims.standards.gb10869.leakage_inputs import (
    AT_INLET,
    CLOSING_LOAD,
    LOAD_AS_SPECIFIED,
    MEDIUM,
    STEADIED,
    Parameters,
    Reading,
)
from lims.standards.gb10869.table_2 import GASES
from lims.standards.method import Interpretation
from lims.standards.needs import needed
from lims.standards.temperature import temperature_check
from lims.standards.text import Text

_METHOD_A_DP = 350.0  # kPa
_METHOD_B_FLOOR = 700.0  # kPa

DP_ALLOWANCE = Interpretation(
    "C.1.2",
    Text(
        "A differential below 98 % of the required one is invalid, and one above 105 % is a deviation. "
        "Class V’s 700 kPa is a strict minimum.",
        "压差低于规定值的 98% 时试验无效，高于 105% 时记为偏离；V 级的 700 kPa 下限不留允差。",
        "Sous 98 % de la pression différentielle exigée, l’essai est invalide ; au-delà de 105 %, c’est "
        "un écart. Les 700 kPa de la classe V sont un minimum strict.",
    ),
    Text(
        "Annex C names a pressure without a tolerance, and lets it be measured to 2 %.",
        "附录 C 规定了压力而未给出允差，其测量精度为 2%。",
        "L’annexe C fixe une pression sans tolérance, et permet de la mesurer à 2 % près.",
    ),
)
_LOWEST = Text("Lowest test differential", "最低试验压差", "Plus faible pression différentielle")
_HIGHEST = Text("Highest test differential", "最高试验压差", "Plus forte pression différentielle")
_AIM = Text("Test at {dp} kPa.", "应在 {dp} kPa 下试验。", "Faites l’essai à {dp} kPa.")
_NEEDS_DP = Text(
    "Class V is tested at the greatest working differential, or at an agreed one.",
    "V 级应在最大工作压差或协议压差下试验。",
    "La classe V s’essaie à la pression différentielle maximale de service, ou à une valeur convenue.",
)
_A_LIQUID = Text("water or kerosene", "水或煤油", "eau ou kérosène")
_YES, _NO = Text("yes", "是", "oui"), Text("no", "否", "non")
_LOAD = Text("Closing load: {load} N.", "关闭力：{load} N。", "Effort de fermeture : {load} N.")
_UNRECORDED = Text("Not recorded: {what}.", "未记录：{what}。", "Non consigné : {what}.")


def required_dp(parameters: Parameters) -> float:
    return needed(_NEEDS_DP, working_dp=_dp_if_known(vars(parameters)))[0]


def advise(known: Mapping[str, Any]) -> list[Text]:
    dp = _dp_if_known(known) if "leakage_class" in known else None
    return [_AIM.format(dp=dp)] if dp else []


def _dp_if_known(known: Mapping[str, Any]) -> float | None:
    if known["leakage_class"] != "V":
        return min(_METHOD_A_DP, known.get("allowable_dp") or _METHOD_A_DP)
    dp = known.get("agreed_dp") or known.get("working_dp")
    return None if dp is None else max(dp, _METHOD_B_FLOOR)


def conditions(readings: Sequence[Reading], parameters: Parameters) -> list[Check]:
    method_b = parameters.leakage_class == "V"
    checks = [
        *_differential([reading.dp for reading in readings], parameters, method_b),
        temperature_check("C.2.1" if method_b else "C.1.1", (reading.t1 for reading in readings)),
    ]
    if method_b:
        medium, is_liquid = MEDIUM.options[parameters.medium].label, parameters.medium not in GASES
        checks.append(
            holds(
                "C.2.1", MEDIUM.label, is_liquid, found=medium, required=_A_LIQUID, otherwise=Status.INVALID
            )
        )
    return checks + [
        holds(clause, subject, answer, found=_YES if answer else _NO, required=_YES, otherwise=Status.INVALID)
        for clause, subject, answer in _statements(parameters)
        if answer is not None
    ]


def bench_notes(parameters: Parameters) -> list[Text]:
    unrecorded = [subject for _, subject, answer in _statements(parameters) if answer is None]
    if parameters.closing_load is None:
        return [_UNRECORDED.format(what=Text.join([*unrecorded, CLOSING_LOAD.label]))]
    load = _LOAD.format(load=parameters.closing_load)
    return [load, _UNRECORDED.format(what=Text.join(unrecorded))] if unrecorded else [load]


def _differential(differentials: Sequence[float], parameters: Parameters, method_b: bool) -> list[Check]:
    required = required_dp(parameters)
    least = max(0.98 * required, _METHOD_B_FLOOR if method_b else 0)
    return [
        within(
            "C.2.2" if method_b else "C.1.2",
            subject,
            dp,
            "kPa",
            low=low,
            high=high,
            otherwise=otherwise,
            advice=_AIM.format(dp=required),
            agreed=method_b and parameters.agreed_dp is not None,
            digits=4,
        )
        for subject, dp, low, high, otherwise in (
            (_LOWEST, min(differentials), least, None, Status.INVALID),
            (_HIGHEST, max(differentials), None, 1.05 * required, Status.DEVIATION),
        )
    ]


def _statements(parameters: Parameters) -> list[tuple[str, Text, bool | None]]:
    method_b = parameters.leakage_class == "V"
    return [
        ("C.2.4" if method_b else "C.1.5", AT_INLET.label, parameters.at_inlet),
        ("C.2.5" if method_b else "C.1.6", LOAD_AS_SPECIFIED.label, parameters.load_as_specified),
        # Method A has no clause on waiting, but an unsteady leak cannot be measured to C.1.4's accuracy.
        ("C.2.6" if method_b else "C.1.4", STEADIED.label, parameters.steadied),
    ]
