"""The figures that were measured on a valve type. They come from valid certificates, and nowhere else."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from statistics import fmean
from typing import Any

from django.db.models import Max, QuerySet

from certification.certificates.models import Document, DocumentKind
from lims.accounts.models import User
from lims.core.statements import statements
from lims.specimens.models import ValveType
from lims.standards.iso4126.certified_range import Scope
from lims.standards.sizing.figures import Measurement

Reading = tuple[str, float, float]  # the figure's name, the travel in % and the value

# A test report is no certificate: it is issued for a valve that failed, too. The last of these ranks first.
_CERTIFICATES = (DocumentKind.CONFORMITY, DocumentKind.TYPE_CERTIFICATE)
_TRIM = ("size", "rated_travel", "rated_kv", "characteristic", "rangeability", "declared_kv")


def _kv_by_travel(result: Mapping[str, Any]) -> Iterator[Reading]:
    return (("kv", point["travel"], point["kv"]) for point in result["points"])


def _fl_at_rated_travel(result: Mapping[str, Any]) -> Iterator[Reading]:
    yield "fl", 100.0, min(1.0, result["values"]["fl"]["value"])


_READERS: dict[str, Callable[[Mapping[str, Any]], Iterator[Reading]]] = {
    "gb10869.flow": _kv_by_travel,
    "gb10869.fl": _fl_at_rated_travel,
}


def measurements(user: User, valve_types: Sequence[ValveType]) -> dict[int, dict[str, Measurement]]:
    """By the type's id, then by `kv`, `fl` or `xt`, from the latest certificate of each kind."""
    types = {valve_type.pk: valve_type for valve_type in valve_types}
    valid = _valid_certificates(user).filter(campaign__valve_type__kind="control")
    latest = valid.order_by().values("campaign__valve_type", "kind").annotate(last=Max("pk")).values("last")
    documents = Document.objects.filter(pk__in=latest).values_list("campaign__valve_type", "kind", "content")
    found: dict[int, dict[str, Measurement]] = defaultdict(dict)
    for pk, _kind, content in sorted(documents, key=lambda each: _CERTIFICATES.index(each[1])):
        if pk in types and _same_trim(content, types[pk]):
            found[pk] |= _stated_in(content)
    return found


def certified_ranges(user: User) -> list[tuple[Document, Scope]]:
    """The safety-valve ranges that valid type certificates state, the latest first."""
    stating = _valid_certificates(user).filter(kind=DocumentKind.TYPE_CERTIFICATE, content__has_key="scope")
    documents = stating.filter(campaign__valve_type__kind="safety").select_related("campaign__valve_type")
    return [(each, Scope.from_record(each.content["scope"])) for each in documents]


def _valid_certificates(user: User) -> QuerySet[Document]:
    printed = Document.visible_to(user).filter(job__rendition__isnull=False)
    return printed.filter(kind__in=_CERTIFICATES, withdrawal=None)


def _same_trim(content: Mapping[str, Any], valve_type: ValveType) -> bool:
    """A type that has been edited since is no longer the valve that was tested."""

    def trim(stated: Sequence[Mapping[str, Any]]) -> dict[str, str]:
        return {each["name"]: each["value"]["en"] for each in stated if each["name"] in _TRIM}

    return trim(content["declared"]) == trim(statements(valve_type.declared_fields, valve_type.declared))


def _stated_in(content: Mapping[str, Any]) -> dict[str, Measurement]:
    """Where several valves were tested, their mean."""
    values: dict[str, dict[float, list[float]]] = defaultdict(lambda: defaultdict(list))
    for run in (run for tested in content["tested"] for run in tested["runs"]):
        if (
            run["standing"] == "decisive"
            and run["verdict"] in ("pass", "measured")
            and run["method"] in _READERS
        ):
            for name, travel, value in _READERS[run["method"]](run["result"]):
                values[name][travel].append(value)
    return {
        name: Measurement(
            sorted((travel, fmean(each)) for travel, each in by_travel.items()), content["number"]
        )
        for name, by_travel in values.items()
    }
