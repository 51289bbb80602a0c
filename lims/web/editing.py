"""An edit form carries the version that it was loaded from, and a stale save is refused."""

from collections.abc import Callable, Mapping
from typing import Any

from django.core import signing
from django.utils.formats import localize
from django.utils.translation import gettext as _

from lims.core.records import Record
from lims.core.refusals import Refused
from lims.core.versions import Version, held, mark_of
from lims.web.forms import Form


class Edit:
    def __init__(self, form: Form, record: Record) -> None:
        self.form, self.record = form, record
        # A form that comes back with a mistake is still as old as it was.
        self.loaded = form.data.get("loaded") or _sealed(Version.of(record, form.fields))

    def save(self, act: Callable[[], Any]) -> Any:
        seen = _unsealed(self.loaded)
        with held(self.record, self.form.fields) as present:
            if not (changed := present.changed_since(seen)):
                return act()
        self.loaded = _sealed(present)
        self._merge(present, seen, changed)
        raise Refused(
            _("Nothing was saved: this record was changed after you opened the form."),
            *(self._told(name, present.values.get(name)) for name in changed),
            _("The form now has those changes and yours. Check it, and save again."),
        )

    def _merge(self, present: Version, seen: Mapping[str, str], changed: list[str]) -> None:
        """Saving again must not undo a change to a field that this person never touched."""
        form, merged = self.form, dict(self.form.cleaned_data)
        for name in (name for name in changed if name in form.fields):
            typed, theirs = mark_of(merged[name]), present.values.get(name)
            if typed == seen.get(name, ""):
                merged[name] = theirs
            elif typed != mark_of(theirs):
                form.add_error(name, _("You changed this too. Saving again keeps yours."))
        form.initial, form.is_bound = merged, False

    def _told(self, name: str, value: Any) -> str:
        field = self.form.fields.get(name)
        label = field.label if field else name.rpartition(".")[2].replace("_", " ")
        if not mark_of(value):
            return _("%(field)s is now empty.") % {"field": label}
        if isinstance(value, bool):
            value = _("Yes") if value else _("No")
        labels = dict(getattr(field and field.widget, "choices", ()))
        parts = value if isinstance(value, list) else [value]
        words = ", ".join(str(labels.get(part) or localize(part)) for part in parts)
        return _("%(field)s is now “%(value)s”.") % {"field": label, "value": words}


def _sealed(version: Version) -> str:
    return signing.Signer(salt=__name__).sign_object(version.marks, compress=True)


def _unsealed(loaded: str) -> dict[str, str]:
    try:
        return signing.Signer(salt=__name__).unsign_object(loaded)
    except signing.BadSignature:
        return {}  # then every field counts as changed
