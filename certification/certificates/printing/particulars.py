"""What was tested, for whom, and with what conclusion."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from certification.certificates.content import Content, Stated, Tested
from certification.certificates.printing import phrases as say
from certification.certificates.printing.languages import as_text, name_of, named, versions
from lims.standards.text import Text

_RATINGS = {
    "size": Text.same("DN {value}"),
    "pn": Text.same("PN {value}"),
    "body_material": Text.same("{value}"),
    "rated_kv": Text.same("Kv {value}"),
    "characteristic": Text.same("{value}"),
    "leakage_class": say.LEAKAGE_CLASS,
}

Fact = tuple[Text, Text]  # a label and its value


@dataclass(frozen=True)
class Conclusion:
    verdict: str
    sentences: list[Text]


def facts(pairs: Iterable[tuple[Text, Text | str]]) -> list[Fact]:
    """Leaves out those with no value."""
    return [(label, as_text(value)) for label, value in pairs if versions(value)]


def stated(figures: Iterable[Stated]) -> list[Fact]:
    return [(as_text(figure["label"]), as_text(figure["value"])) for figure in figures]


def particulars(content: Content) -> list[Fact]:
    kind = content["kind"]
    pairs: list[tuple[Text, Text | str]] = [
        (say.PRODUCT, named(content["product"], content["product_zh"])),
        (say.MODEL, content["model"]),
    ]
    if kind != "type-certificate":
        tested = content["tested"][0]
        valve = tested["valve"]
        pairs += [
            (say.SERIAL, valve["serial"]),
            (say.SPECIMEN, valve["number"]),
            (say.ORDER, valve["order_reference"]),
        ]
        if kind == "test-report":
            pairs += [(say.RECEIVED_ON, valve["received_on"]), (say.CONDITION, valve["condition"])]
        if kind != "packing-list":
            pairs.append((say.TESTED_ON, days_tested(tested)))
    if kind != "packing-list":
        pairs += [
            (say.CATEGORY, say.TYPE_TEST if content["type_test"] else say.FACTORY_TEST),
            *stated(content["options"]),
            (say.CAMPAIGN, content["campaign"]),
            (say.PLACE, content["place"]),
        ]
    pairs.append((say.ISSUED_ON, "" if content["draft"] else content["issued_on"]))
    return facts(pairs)


def ratings(content: Content) -> dict[str, Text]:
    """The few declared figures that identify a valve, each worded so that it needs no label."""
    declared = {figure["name"]: as_text(figure["value"]) for figure in content["declared"]}
    if "declared_kv" in declared:
        declared["characteristic"] = say.OWN_CURVE
    return {name: form.format(value=declared[name]) for name, form in _RATINGS.items() if name in declared}


def days_tested(tested: Tested) -> str:
    days = sorted({run["tested_on"] for run in tested["runs"]})
    return f"{days[0]} – {days[-1]}" if len(days) > 1 else "".join(days)


def conclusion(content: Content) -> Conclusion:
    """It follows the verdicts whatever the kind, so that no draft certifies a valve that has not passed."""
    verdicts = {tested["verdict"] for tested in content["tested"]}
    verdict = "pass" if verdicts == {"pass"} else "fail" if "fail" in verdicts else "open"
    of_type = content["kind"] == "type-certificate" and verdict == "pass"
    opening = say.TYPE_PASSED if of_type else say.CONCLUSIONS[verdict]
    sentences = [opening.format(standard=content["standard"]["edition"])]
    for state, phrase in (("fail", say.FAILED_ITEMS), ("waived", say.WAIVED_ITEMS)):
        if titles := _titles(content["tested"], state):
            sentences.append(phrase.format(items=Text.join(titles)))
    if content["agreed"]:
        sentences.append(say.WITH_AGREED_LIMITS)
    approvals = [signature["on"] for signature in content["signatures"] if signature["step"] == "results"]
    if of_type and content["body"] and approvals:
        sentences.append(say.BODY_APPROVED.format(body=name_of(content["body"]), day=approvals[-1]))
    return Conclusion(verdict, sentences)


def _titles(valves: Sequence[Tested], state: str) -> list[Text]:
    items = (item for tested in valves for item in tested["items"] if item["state"] == state)
    return list(dict.fromkeys(as_text(item["title"]) for item in items))
