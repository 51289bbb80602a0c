"""Forms only parse. The rules are the actions', whose errors are shown beside the fields."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from django import forms
from django.core.exceptions import NON_FIELD_ERRORS, ValidationError
from django.db.models import Model
from django.forms.renderers import TemplatesSetting
from django.http import HttpRequest
from django.utils.translation import gettext as _

from lims.core.refusals import Refused
from lims.readings.faults import quoted
from lims.readings.notation.options import options_of
from lims.readings.units.names import units_for
from lims.standards import fields as declared
from lims.standards.errors import InputError, Problem
from lims.standards.fields import Field, Quantity
from lims.web.history_words import field_name
from lims.web.widgets import Amount, Curve, Day, Table

Fields = dict[str, forms.Field]
REJECTIONS = (ValidationError, InputError, Refused)
_HYPHENS = "-" * 9


class Renderer(TemplatesSetting):
    form_template_name = "web/form_fields.html"
    field_template_name = "web/field.html"


@dataclass(frozen=True)
class Section:
    legend: str
    note: str
    folded: bool  # rarely needed, so shut until it holds something
    fields: list[forms.BoundField]
    anchor: str  # its id, where a choice above swaps it

    @property
    def is_used(self) -> bool:
        return any(f.errors or (f.value() and f.value() != f.field.initial) for f in self.fields)


class Form(forms.Form):
    """Built in sections. A field named `declared.size` is `size` in the dictionary `declared`."""

    def __init__(self, request: HttpRequest, initial: Mapping[str, Any] | None = None) -> None:
        data, files = (request.POST, request.FILES) if request.method == "POST" else (None, None)
        super().__init__(data, files, initial=_flattened(initial or {}))
        self.sections: list[Section] = []

    def add(
        self, fields: Fields, legend: str = "", note: str = "", *, folded: bool = False, anchor: str = ""
    ) -> "Form":
        if fields or anchor:
            self.fields.update(fields)
            for field in fields.values():
                _dash_for_no_choice(field)
            self.sections.append(Section(legend, note, folded, [self[name] for name in fields], anchor))
        return self

    def nested_data(self) -> dict[str, Any]:
        nested: dict[str, Any] = {}
        for name, value in self.cleaned_data.items():
            group, dot, key = name.partition(".")
            if dot:
                nested.setdefault(group, {})[key] = value
            else:
                nested[name] = value
        return nested

    def reject(self, error: Exception) -> None:
        for name, message in self._placed(error):
            self.add_error(name if name in self.fields else None, message)

    def _placed(self, error: Exception) -> list[tuple[str, str]]:
        if isinstance(error, InputError):
            by_key = {name.partition(".")[2]: name for name in self.fields if "." in name}
            return [self._place(p, by_key.get(p.parameter or "", "")) for p in error.problems]
        if isinstance(error, ValidationError) and hasattr(error, "error_dict"):
            return [
                (name, message if name in (*self.fields, NON_FIELD_ERRORS) else f"{name}: {message}")
                for name, messages in error.message_dict.items()
                for message in messages
            ]
        return [("", message) for message in messages_of(error)]

    def _place(self, problem: Problem, name: str) -> tuple[str, str]:
        if name and isinstance(widget := self.fields[name].widget, Table):
            widget.problems.append(problem)
            problem = labelled(problem, declared.fields_of(widget.field.row))
        # One that the form lacks is elsewhere, as in the valve type's data, and needs naming.
        named = str(quoted(field_name(problem.parameter))) if problem.parameter and not name else None
        return name, str(replace(problem, parameter=named).described)


def labelled(problem: Problem, columns: Mapping[str, Field]) -> Problem:
    """With its column named as a grid heads it, and not by its key."""
    column = columns.get(problem.column or "")
    return replace(problem, column=str(quoted(str(column.label)))) if column else problem


def messages_of(error: Exception) -> list[str]:
    if isinstance(error, InputError):
        return [str(problem.described) for problem in error.problems]
    if isinstance(error, ValidationError):
        return error.messages
    return list(error.reasons) if isinstance(error, Refused) else [str(error)]


def values_of(record: Model, names: Iterable[str]) -> dict[str, Any]:
    return {name: getattr(record, name) for name in names}


def model_fields(model: type[Model], names: Iterable[str]) -> Fields:
    fields = forms.fields_for_model(model, list(names))
    for field in fields.values():
        if isinstance(field, forms.DateField):
            field.widget = Day()
        elif isinstance(field.widget, forms.Textarea):
            field.widget.attrs["rows"] = 2
    return dict(fields)


def declared_fields(group: str, fields: Mapping[str, Field]) -> Fields:
    """Inputs for a standard's parameters. They give text, which the action reads."""
    return {f"{group}.{name}": _declared_field(field) for name, field in fields.items()}


def reason_field(label: str = "", *, required: bool = True, note: str = "") -> Fields:
    widget = forms.Textarea({"rows": 2})
    field = forms.CharField(label=label or _("Reason"), required=required, max_length=1000, widget=widget)
    field.help_text = note
    return {"reason": field}


def file_field(label: str = "", *, required: bool = True, note: str = "") -> Fields:
    # A browser never refills a file input, so the page keeps this one while it shows the errors.
    widget = forms.FileInput({"hx-preserve": "true"})
    return {
        "file": forms.FileField(label=label or _("File"), required=required, help_text=note, widget=widget)
    }


def _declared_field(field: Field) -> forms.Field:
    common: dict[str, Any] = {"label": field.label, "help_text": field.help or "", "required": field.required}
    if isinstance(field, declared.Rows):
        return forms.CharField(widget=Table(field), **common)
    if isinstance(field, declared.Curve):
        return forms.CharField(widget=Curve(), max_length=20_000, **common)
    if options := options_of(field):
        choices = [("", "—"), *((key, str(option.label)) for key, option in options.items())]
        initial = field.default if isinstance(field.default, str) else None
        return forms.CharField(widget=forms.Select(choices=choices), initial=initial, **common)
    units = [] if getattr(field, "quantity", None) is Quantity.NOMINAL_SIZE else units_for(field)
    return forms.CharField(widget=Amount(units) if units else None, max_length=2000, **common)


def _dash_for_no_choice(field: forms.Field) -> None:
    """In place of Django's row of hyphens."""
    if isinstance(field, forms.ModelChoiceField):
        field.empty_label = "—" if field.empty_label == _HYPHENS else field.empty_label
    elif isinstance(field, forms.ChoiceField):
        choices: Any = field.choices
        field.choices = [(key, "—" if label == _HYPHENS else label) for key, label in choices]


def _flattened(initial: Mapping[str, Any]) -> dict[str, Any]:
    groups = {name: value for name, value in initial.items() if isinstance(value, dict)}
    return {**initial, **{f"{g}.{key}": value for g, group in groups.items() for key, value in group.items()}}
