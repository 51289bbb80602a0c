"""The base classes of every model."""

from collections.abc import Iterable, Iterator
from typing import Any, ClassVar, NoReturn, Self, TypeVar

from django.core.exceptions import ValidationError
from django.db import models
from django.utils.translation import gettext as _

from lims.core.access import Access
from lims.core.remembering import remembered
from lims.fonts import unprintable

_Model = TypeVar("_Model", bound=models.Model)


class EvidenceError(Exception):
    """Code tried to edit or delete evidence."""


class Record(models.Model):
    access: ClassVar[Access]
    objects: ClassVar[models.Manager[Self]] = models.Manager()

    class Meta:
        abstract = True

    @classmethod
    def visible_to(cls, user: Any) -> models.QuerySet[Self]:
        """The one way in for pages, the API and files."""
        if not user.is_active:
            return cls.objects.none()
        kind = user.organisation.kind
        condition = cls.access.condition(kind, user.organisation_id)
        if condition is None:
            return cls.objects.none()
        found = cls.objects.filter(condition)
        return cls.objects.filter(pk__in=found.values("pk")) if _may_repeat(found) else found

    @remembered
    def is_visible_to(self, user: Any) -> bool:
        return self.visible_to(user).filter(pk=self.pk).exists()

    def locked(self) -> Self:
        """A fresh copy, held until the transaction ends."""
        return type(self).objects.select_for_update().get(pk=self.pk)

    def save_checked(self) -> Self:
        self.full_clean()
        self.save()
        return self

    def clean_fields(self, exclude: Any = None) -> None:
        # Django would ask the database whether a record that is in hand exists.
        in_hand = {name for name, related in self._state.fields_cache.items() if related and related.pk}
        super().clean_fields({*(exclude or ()), *in_hand})
        # Refused now, because evidence cannot be edited when a document later fails on it.
        errors = {
            field.name: _("Documents cannot print these characters: %(found)s") % {"found": ascii(found)}
            for field in self._meta.concrete_fields
            if field.name not in (exclude or ())
            and (found := unprintable("".join(_strings(getattr(self, field.attname)))))
        }
        if errors:
            raise ValidationError(errors)


class AppendOnly(models.QuerySet[_Model]):
    def update(self, **changes: Any) -> int:
        _refuse_edit(self.model, changes)
        return super().update(**changes)

    def delete(self) -> NoReturn:
        raise EvidenceError(f"{self.model.__name__} is never deleted.")


class Evidence(Record):
    """Superseded, never edited. The database refuses too: see `lims.core.guards`."""

    # The exceptions, by field name. Save them with `update_fields`.
    may_change: ClassVar[tuple[str, ...]] = ()
    set_once: ClassVar[tuple[str, ...]] = ()  # from null, or from an empty text

    created_at = models.DateTimeField(auto_now_add=True)
    objects: ClassVar[models.Manager[Self]] = AppendOnly.as_manager()

    class Meta:
        abstract = True

    def save(self, **options: Any) -> None:
        if self._state.adding:
            options["force_insert"] = True
        else:
            _refuse_edit(type(self), options.get("update_fields") or ["id"])
        super().save(**options)

    def delete(self, *arguments: Any, **options: Any) -> NoReturn:
        raise EvidenceError(f"{type(self).__name__} is never deleted.")


def _may_repeat(records: models.QuerySet[Any]) -> bool:
    """Whether its joins can reach one record by many paths."""
    joins = (getattr(each, "join_field", None) for each in records.query.alias_map.values())
    return any(join and not (join.many_to_one or join.one_to_one) for join in joins)


def _refuse_edit(model: Any, names: Iterable[str]) -> None:
    if not {model._meta.get_field(name).name for name in names} <= {*model.may_change, *model.set_once}:
        raise EvidenceError(f"{model.__name__} is never edited.")


def _strings(value: object) -> Iterator[str]:
    if isinstance(value, str):
        yield value
    elif isinstance(value, dict | list):
        for part in value.values() if isinstance(value, dict) else value:
            yield from _strings(part)
