"""Picking and saving a mapping, in a preview or on the page of a log."""

from collections.abc import Callable, Collection, Sequence
from typing import Any

from django.utils.translation import gettext as _

from lims.mappings.actions import KEEPERS, choices_of, matching, save_mapping
from lims.mappings.models import FileMapping
from lims.readings.choices import NO_CHOICES, Choices
from lims.web.forms import REJECTIONS, messages_of
from lims.web.pages import Request


class Mappings:
    """A page posts `mapping` as an id, `matching` for a new file, or `none`; and `save_as` as a name."""

    def __init__(
        self,
        request: Request,
        columns: Collection[str],
        signatures: Callable[[str], Collection[tuple[str, ...]]],
    ) -> None:
        self._request, self._columns, self._signatures = request, columns, signatures
        self._saved = FileMapping.visible_to(request.user)
        self._shown: dict[str, Any] = {}

    def applied(self, posted: Choices) -> Choices:
        wanted = self._request.POST.get("mapping")
        if wanted == "matching":
            found = matching(self._saved, self._signatures)
            # Two benches may write the same headers and mean other units.
            if any(self._choices(each) != self._choices(found[0]) for each in found):
                self._shown["rivals"] = found
                return posted
            return self._choices(found[0]) if found else posted
        if wanted:
            return self._choices(next((each for each in self._saved if str(each.pk) == wanted), None))
        return posted

    def shown(self, headers: Sequence[str], choices: Choices) -> dict[str, Any]:
        """For mappings/picker.html, after saving `choices` if that was asked."""
        may_save = self._request.user.has_role(*KEEPERS)
        if may_save and (name := self._request.POST.get("save_as")) is not None:
            try:
                self._shown["said"] = [
                    _("Saved as “%s”.") % save_mapping(self._request.user, name, headers, choices)
                ]
            except REJECTIONS as error:
                self._shown["said"] = messages_of(error)
        saved = list(self._saved.all())
        same = [each for each in saved if NO_CHOICES != choices == self._choices(each)]
        current = max(same, key=lambda each: each.headers == list(headers), default=None)
        return self._shown | {
            "saved": saved,
            "current": current,
            "can_save": may_save and choices != NO_CHOICES and not current,
        }

    def _choices(self, mapping: FileMapping | None) -> Choices:
        return choices_of(mapping, self._columns) if mapping else NO_CHOICES
