"""Finding typed words in records."""

from collections.abc import Mapping, Sequence
from typing import Any

from django.db.models import Model, Q

_LONGEST = 200


def typed(query: Mapping[str, Any]) -> str:
    return query.get("q", "").replace("\0", "").strip()[:_LONGEST]


def containing(model: type[Model], lookups: Sequence[str], words: str) -> Q:
    return Q(*(_containing(model, lookup, words) for lookup in lookups), _connector=Q.OR)


def _containing(model: Any, lookup: str, words: str) -> Q:
    """Each related table is searched once, in a subquery. A join would repeat that, and the records too."""
    name, _sep, rest = lookup.partition("__")
    field = model._meta.get_field(name)
    if not field.is_relation:
        return Q(**{f"{lookup}__icontains": words})
    related = field.related_model._base_manager.filter(_containing(field.related_model, rest, words))
    condition = Q(**{f"{name}__in": related.values("pk")})
    return condition if field.many_to_one else Q(pk__in=model._base_manager.filter(condition).values("pk"))
