"""What was tested, for whom, and with what conclusion."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from certification.certificates.content import Content, Stated, Tested
from certification.certificates.printing import phrases as say
from certification.certificates.printing.languages import as_day, as_text, dated, name_of, named, versions
from lims.standards.text import Text

_RATINGS = {
    "size": Text.same("DN {value}"),
    "pn": Text.same("PN {value}"),
    "body_material": Text.same("{value}"),
    "rated_kv": Text.same("Kv {value}"),
    "characteristic": Text.same("{value}"),
    "leakage_class": say.LEAKAGE_CLASS,
}
_HAS_LEAKAGE_CLASSES = "GB/T 10869"
_ON_A_DATA_SHEET = ("size", "pn", "body", "rated_travel")
_AT_THE_HEAD = ("Manufacturer", "Type", "Standard")
_WORST_FIRST = ("fail", "open", "pass", "measured")

Fact = tuple[Text, Text]  # a label and its value


@dataclass(frozen=True)
class Conclusion:
    verdict: str
    sentences: list[Text]


@dataclass(frozen=True)
class Valve:
    tested: Tested
    declared: list[Fact]
    days: str


def facts(pairs: Iterable[tuple[Text, Text | str]]) -> list[Fact]:
    """Leaves out those with no value."""
    return [(label, as_text(value)) for label, value in pairs if versions(value)]


def stated(figures: Iterable[Stated]) -> list[Fact]:
    """Leaves out those that are tables."""
    return [(as_text(each["label"]), as_text(each["value"])) for each in figures if "table" not in each]


def valve(tested: Tested) -> Valve:
    return Valve(tested, stated(tested["declared"]), days_tested(tested))


def marks(content: Content) -> list[Fact]:
    """A safety valve's marking, less what the head of any document has."""
    marked = [each for each in content.get("marking", []) if each["label"]["en"] not in _AT_THE_HEAD]
    return [(as_text(each["label"]), as_text(each["value"])) for each in marked]


def seal(tested: Tested) -> list[Fact]:
    runs = [run for run in tested["runs"] if run["standing"] == "decisive"]
    return stated(each for run in runs for each in run["parameters"] if each["name"] == "seal_number")[-1:]


def particulars(content: Content) -> list[Fact]:
    kind = content["kind"]
    pairs: list[tuple[Text, Text | str]] = [
        (say.PRODUCT, named(content["product"], content["product_zh"])),
        (say.MODEL, content["model"]),
    ]
    if kind != "type-certificate" and len(content["tested"]) == 1:
        tested = content["tested"][0]
        valve = tested["valve"]
        pairs += [
            (say.SERIAL, valve["serial"]),
            (say.SPECIMEN, valve["number"]),
            (say.ORDER, valve["order_reference"]),
            *stated(tested["declared"]),
            *seal(tested),
        ]
        if kind == "test-report":
            pairs += [(say.RECEIVED_ON, dated(valve["received_on"])), (say.CONDITION, valve["condition"])]
        if kind != "packing-list":
            pairs.append((say.TESTED_ON, days_tested(tested)))
    if kind != "packing-list":
        pairs += [
            (say.CATEGORY, say.TYPE_TEST if content["type_test"] else say.FACTORY_TEST),
            *stated(_options(content)),
            (say.CAMPAIGN, content["campaign"]),
            (say.PLACE, content["place"]),
        ]
    pairs.append((say.ISSUED_ON, "" if content["draft"] else dated(content["issued_on"])))
    return facts(pairs)


def _options(content: Content) -> list[Stated]:
    """Less those that only choose an item, since “Seat leakage: Yes” would read as a finding."""
    if "scope" in content:
        return []
    titles = [item["title"] for tested in content["tested"] for item in tested["items"]]
    return [
        each
        for each in content["options"]
        if not (each["label"] in titles and each["value"]["en"] in ("Yes", "No"))
    ]


def identity(content: Content) -> list[Fact]:
    """Enough for a data sheet to be handed on without its report."""
    return facts(
        [
            (say.MANUFACTURER, name_of(content["manufacturer"])),
            (say.MODEL, content["model"]),
            (say.SERIAL, ", ".join(tested["valve"]["serial"] for tested in content["tested"])),
            (say.STANDARD, content["standard"]["edition"]),
            *stated(each for each in content["declared"] if each["name"] in _ON_A_DATA_SHEET),
        ]
    )


def ratings(content: Content) -> dict[str, Text]:
    """The few declared figures that identify a valve, each worded so that it needs no label."""
    declared = {figure["name"]: as_text(figure["value"]) for figure in content["declared"]}
    if "declared_kv" in declared:
        declared["characteristic"] = say.OWN_CURVE
    if not content["standard"]["edition"].startswith(_HAS_LEAKAGE_CLASSES):
        declared.pop("leakage_class", None)  # beside a pass to another limit, it would read as met
    return {name: form.format(value=declared[name]) for name, form in _RATINGS.items() if name in declared}


def days_tested(tested: Tested) -> str:
    """A run that was corrected or voided may have had its very date wrong."""
    made = {run["tested_on"] for run in tested["runs"] if run["standing"] in ("decisive", "repeated")}
    days = [dated(day) for day in sorted(made)]
    return f"{days[0]} – {days[-1]}" if len(days) > 1 else "".join(days)


def conclusion(content: Content) -> Conclusion:
    """It follows the verdicts whatever the kind, so that no draft certifies a valve that has not passed."""
    valves = content["tested"]
    verdict = min((content["verdict"], *(tested["verdict"] for tested in valves)), key=_WORST_FIRST.index)
    of_type = content["kind"] == "type-certificate" and verdict == "pass"
    if of_type:
        opening = say.RANGE_CERTIFIED if "scope" in content else say.TYPE_PASSED
    else:
        opening = (say.CONCLUSIONS_OF_SEVERAL if len(valves) > 1 else say.CONCLUSIONS)[verdict]
    sentences = [opening.format(standard=content["standard"]["edition"]), *_exceptions(content)]
    if content["agreed"]:
        sentences.append(say.WITH_AGREED_LIMITS)
    approvals = [signature["on"] for signature in content["signatures"] if signature["step"] == "results"]
    if of_type and content["body"] and approvals:
        sentences.append(say.BODY_APPROVED.format(body=name_of(content["body"]), day=as_day(approvals[-1])))
    return Conclusion(verdict, sentences)


def _exceptions(content: Content) -> Iterator[Text]:
    items = [item for tested in content["tested"] for item in tested["items"]]
    failed: list[Any] = [item for item in items if item["state"] == "fail"]
    failed += [record for record in content["combined"] if record["verdict"] == "fail"]
    waived = [item for item in items if item["state"] == "waived" and item["waived_by"] != "body"]
    judged: list[Any] = [*items, *content["combined"]]
    near = [each for each in judged if any(check["near_limit"] for check in each["checks"])]
    for phrase, concerned in ((say.FAILED_ITEMS, failed), (say.WAIVED_ITEMS, waived), (say.NEAR_ITEMS, near)):
        if titles := list(dict.fromkeys(as_text(each["title"]) for each in concerned)):
            yield phrase.format(items=Text.join(titles))
    if count := len({item["key"] for item in items if item["waived_by"] == "body"}):
        yield say.WAIVED_BY_BODY.format(count=count)
