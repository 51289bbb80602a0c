"""The preview of a chosen file, for every importer. preview.js asks for it, and keeps the choices as JSON.

A form takes `previewed_file(url)`, and the view at that URL answers with `table_preview(request, columns)`.
"""

import json
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial
from typing import Any, cast

from django import forms
from django.core.exceptions import ValidationError
from django.http import HttpRequest, JsonResponse
from django.template.loader import render_to_string
from django.utils.translation import gettext as _

from lims.mappings.picking import Mappings
from lims.mappings.wording import options_for, setting_labels
from lims.readings.choices import NO_CHOICES, Choices
from lims.readings.files.opening import Source
from lims.readings.files.table import MOST_BYTES
from lims.readings.notation.options import option_label
from lims.readings.preview import Preview, SeenColumn, preview, signatures_in
from lims.readings.units.names import is_pressure, units_for
from lims.standards.errors import InputError
from lims.standards.fields import Day, Field, Number
from lims.standards.text import Text
from lims.web.forms import Fields, file_field, labelled, messages_of
from lims.web.pages import Request

_MOST_PROBLEMS = 500
_OF_A_COLUMN = ("columns", "units", "datum")


class ChoicesField(forms.CharField):
    widget = forms.HiddenInput({"data-choices": True})

    def clean(self, value: Any) -> Choices:
        try:
            return Choices.from_record(json.loads(super().clean(value) or "{}"))
        except (ValueError, RecursionError):
            raise ValidationError(_("The choices could not be read. Choose the file again.")) from None
        except InputError as error:
            raise ValidationError(messages_of(error)) from None


def previewed_file(url: str, label: str = "", *, required: bool = True, note: str = "") -> Fields:
    """Gives the action `file` and `choices`. The preview goes under the file, or in `[data-own]`."""
    fields = file_field(label, required=required, note=note)
    fields["file"].widget.attrs["data-preview-url"] = url
    return fields | {"choices": ChoicesField(required=False)}


@dataclass(frozen=True)
class Offered:
    """A file or pasted text, as a page posted it."""

    source: Source
    name: str
    choices: Choices
    mappings: Mappings | None = None


def offered_in(request: HttpRequest) -> Offered:
    file = request.FILES.get("file")
    if file is None:
        return Offered(request.POST.get("text", ""), "", posted_choices(request))
    return Offered(file.read(MOST_BYTES + 1), file.name or "", posted_choices(request))


def posted_choices(request: HttpRequest) -> Choices:
    """Unsound ones count as none, which the answer shows. Saving refuses them."""
    try:
        return ChoicesField(required=False).clean(request.POST.get("choices"))
    except ValidationError:
        return NO_CHOICES


def mapped_in(request: HttpRequest, columns: Collection[str]) -> Offered:
    """With the choices of the saved mapping that the page asks for, if it asks for one."""
    offered = offered_in(request)
    mappings = Mappings(cast(Request, request), columns, cache(partial(signatures_in, offered.source)))
    return replace(offered, choices=mappings.applied(offered.choices), mappings=mappings)


def table_preview(request: HttpRequest, columns: Mapping[str, Field]) -> JsonResponse:
    offered = mapped_in(request, columns)
    return answer(columns, offered, preview(columns, offered.source, offered.name, offered.choices))


def answer(
    columns: Mapping[str, Field],
    offered: Offered,
    found: Preview,
    read: Mapping[str, Any] | None = None,
    template: str = "web/preview.html",
    *,
    said: Sequence[str] = (),
    unoffered: Collection[str] = (),
    **context: Any,
) -> JsonResponse:
    """`read` is what the page fills in once there are no problems: by default, the table.

    `said` words the problems in place of `found`, and `unoffered` names settings that make no sense here.
    """
    choices = offered.choices
    placed = (labelled(replace(each, file=None), columns) for each in found.problems[:_MOST_PROBLEMS])
    said = said or [str(each.described) for each in placed]
    context |= columns_shown(columns, found, choices) | {
        "name": offered.name,
        "problems": said[:_MOST_PROBLEMS],
        "more_problems": max(len(found.problems) - _MOST_PROBLEMS, 0),
        "settings": [each for each in _settings(columns, found, choices) if each["name"] not in unoffered],
        "mappings": offered.mappings and offered.mappings.shown(found.headers, choices),
    }
    read = read or (found.observed.as_record() if found.observed else {})
    panel = render_to_string(template, context)
    return JsonResponse(
        {**read, "panel": panel, "choices": choices.as_record(), "problems": context["problems"]}
    )


def columns_shown(columns: Mapping[str, Field], found: Preview, choices: Choices) -> dict[str, Any]:
    """For web/preview_columns.html."""
    asked = {each.column for each in found.problems if getattr(each, "choice", "") in _OF_A_COLUMN}
    # Until its sheet is chosen, a workbook has no columns to speak of.
    known = [] if "sheet" in found.to_settle else found.columns
    seen = [_column(columns, found, each, choices, asked) for each in known]
    cells = zip(*(each["cells"] for each in seen), strict=True)
    rows = list(zip(found.first_rows, cells, strict=False))
    return {"found": found, "fields": columns, "columns": seen, "rows": rows}


def setting(name: str, choices: Choices, options: Any = None, *, is_asked: bool = False) -> dict[str, Any]:
    """One of the choices that concern the whole file, for web/choices.html."""
    options = options or options_for(name)
    value = getattr(choices, name)
    return {
        "name": name,
        "label": setting_labels()[name],
        "options": options,
        "value": value,
        "is_asked": is_asked,
    }


def _settings(columns: Mapping[str, Field], found: Preview, choices: Choices) -> list[dict[str, Any]]:
    rows = [(n, f"{n}: {' | '.join(filter(None, cells))[:40]}") for n, cells in found.top.items()]
    options = {
        "sheet": [(sheet, sheet) for sheet in found.sheets],
        "header_row": [*rows, (0, _("No header"))],
    }
    applies = {
        "sheet": len(found.sheets) > 1 or (found.sheets and choices.sheet),
        "header_row": found.header_row is not None and "sheet" not in found.to_settle,
        "datum": any(map(is_pressure, columns.values())),
        "decimal_mark": any(isinstance(column, Number) for column in columns.values()),
        "date_order": any(isinstance(column, Day) for column in columns.values()),
        "encoding": not found.sheets,
    }
    return [
        setting(name, choices, options.get(name), is_asked=name in found.to_settle)
        for name, is_offered in applies.items()
        if is_offered
    ]


def _column(
    columns: Mapping[str, Field], found: Preview, seen: SeenColumn, choices: Choices, asked: set[str | None]
) -> dict[str, Any]:
    faulty = {each.row for each in found.problems if each.column == seen.column}
    texts = [_understood(columns[seen.column], text) for text in seen.read] or seen.written
    cells = zip(texts, found.first_rows, strict=True)
    is_unique = seen.header and found.headers.count(seen.header) == 1
    return {
        "seen": seen,
        "key": seen.header if is_unique else f"#{seen.position}",
        "units": units_for(columns[seen.column]) if seen.column else [],
        "chosen_unit": choices.units.get(seen.column, ""),
        "is_asked": seen.column in asked,
        "cells": [{"text": text, "is_used": seen.column, "is_faulty": n in faulty} for text, n in cells],
    }


def _understood(column: Field, text: str) -> str:
    """A cell that was read, in the reader's language."""
    return str(Text.figure(text)) if isinstance(column, Number) else option_label(column, text)
