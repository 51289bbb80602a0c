"""The figures that were measured on a valve type. They come from valid issued documents, and nowhere else."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from statistics import fmean
from typing import Any

from django.db.models import Max, Q, QuerySet

from certification.certificates.models import Document, DocumentKind, having
from certification.certificates.ranges import scope_of
from certification.certificates.yields import certifying_ranges
from lims.accounts.models import User
from lims.core.statements import statements
from lims.specimens.models import ValveType
from lims.standards.iso4126.certified_range import Scope
from lims.standards.sizing.figures import Measurement

Reading = tuple[str, float, float]  # the figure's name, the travel in % and the value

_CERTIFICATES = (DocumentKind.CONFORMITY, DocumentKind.TYPE_CERTIFICATE)
# Other test reports are issued for valves that failed, too. This standard sets nothing to fail or certify.
_DATA_SHEETS = Q(kind=DocumentKind.TEST_REPORT, campaign__standard="iec60534-2-3")
_BY_RANK = (*_CERTIFICATES, DocumentKind.TEST_REPORT)  # the last wins
_TRIM = ("size", "rated_travel", "rated_kv", "characteristic", "rangeability", "declared_kv")


def measurements(user: User, valve_types: Sequence[ValveType]) -> dict[int, dict[str, Measurement]]:
    """By the type's id, then by `kv`, `fl` or `xt`, each from the document that has it at most travels."""
    types = {valve_type.pk: valve_type for valve_type in valve_types}
    valid = _valid(user).filter(campaign__valve_type__kind="control").order_by()
    # Every valve that is delivered has a certificate, so only the latest of each sort is read.
    sorts = valid.filter(kind__in=_CERTIFICATES).values("campaign__valve_type", "campaign__standard", "kind")
    read = valid.filter(_DATA_SHEETS | Q(pk__in=sorts.annotate(last=Max("pk")).values("last")))
    documents = read.order_by("pk").values_list("campaign__valve_type", "kind", "content")
    found: dict[int, dict[str, Measurement]] = defaultdict(dict)
    for pk, _kind, content in sorted(documents, key=lambda each: _BY_RANK.index(each[1])):
        if pk in types and _same_trim(content, types[pk]):
            for name, stated in _stated_in(content).items():
                if len(stated.points) >= len(found[pk].setdefault(name, stated).points):
                    found[pk][name] = stated
    return found


def certified_ranges(user: User) -> list[tuple[Document, Scope]]:
    """The safety-valve ranges that valid capacity certificates state, the latest first."""
    stating = _valid(user).filter(
        kind=DocumentKind.TYPE_CERTIFICATE, campaign__standard__in=certifying_ranges()
    )
    return [(each, scope_of(each)) for each in stating.select_related("campaign__valve_type")]


def _valid(user: User) -> QuerySet[Document]:
    return Document.visible_to(user).filter(having("valid"))


def _same_trim(content: Mapping[str, Any], valve_type: ValveType) -> bool:
    """A type that has been edited since is no longer the valve that was tested."""

    def trim(stated: Sequence[Mapping[str, Any]]) -> dict[str, str]:
        return {each["name"]: each["value"]["en"] for each in stated if each["name"] in _TRIM}

    return trim(content["declared"]) == trim(statements(valve_type.declared_fields, valve_type.declared))


def _stated_in(content: Mapping[str, Any]) -> dict[str, Measurement]:
    """Where several valves were tested, their mean."""
    values: dict[str, dict[float, list[float]]] = defaultdict(lambda: defaultdict(list))
    for name, travel, value in (*_in_runs(content), *_in_data_sheet(content)):
        values[name][travel].append(min(1.0, value) if name == "fl" else value)
    return {
        name: Measurement(sorted((at, fmean(each)) for at, each in by_travel.items()), content["number"])
        for name, by_travel in values.items()
    }


def _in_runs(content: Mapping[str, Any]) -> Iterator[Reading]:
    for run in (run for tested in content["tested"] for run in tested["runs"]):
        if run["standing"] != "decisive" or run["verdict"] not in ("pass", "measured"):
            continue
        if run["method"] == "gb10869.flow":
            yield from (("kv", point["travel"], point["kv"]) for point in run["result"]["points"])
        elif run["method"] == "gb10869.fl":
            yield "fl", 100.0, run["result"]["values"]["fl"]["value"]


def _in_data_sheet(content: Mapping[str, Any]) -> Iterator[Reading]:
    """A lower bound is not a measurement."""
    sheets = (each for each in content["combined"] if each["method"] == "iec60534-2-3.data-sheet")
    for point in (point for sheet in sheets for point in sheet["points"]):
        for name in ("kv", "fl", "xt"):
            if point[name] is not None and not point.get(f"{name}_lower_bound"):
                yield name, point["travel"], point[name]
