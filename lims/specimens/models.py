import re
from collections.abc import Mapping
from typing import Any

from django.core.exceptions import ValidationError
from django.db import models
from django.db.models.functions import Lower
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from lims.accounts.models import Organisation, User
from lims.core.access import Access
from lims.core.models import StoredFile
from lims.core.records import Evidence, Record
from lims.specimens.kinds import KINDS, ValveKind
from lims.standards.fields import Field


class ValveType(Record):
    access = Access(laboratory="laboratory", body="campaigns__body", manufacturer="manufacturer")

    laboratory = models.ForeignKey(
        Organisation, models.PROTECT, related_name="+", verbose_name=_("laboratory")
    )
    manufacturer = models.ForeignKey(
        Organisation, models.PROTECT, related_name="+", verbose_name=_("manufacturer")
    )
    kind = models.CharField(
        max_length=20, choices={name: kind.label for name, kind in KINDS.items()}, default="control"
    )
    model = models.CharField(_("model"), max_length=60)
    name = models.CharField(_("product name"), max_length=120, blank=True)
    name_zh = models.CharField(_("product name in Chinese"), max_length=120, blank=True)
    declared = models.JSONField(default=dict, blank=True)  # as typed, such as {"rated_travel": "40 mm"}

    class Meta:
        ordering = ["model", "id"]
        constraints = [
            models.UniqueConstraint(
                "laboratory",
                "manufacturer",
                Lower("model"),
                name="one_type_a_model",
                violation_error_message=_("This manufacturer already has a type with this model."),
            )
        ]

    def __str__(self) -> str:
        return self.model

    def get_absolute_url(self) -> str:
        return reverse("valve-type", args=[self.pk])

    @property
    def valve_kind(self) -> ValveKind:
        return KINDS[self.kind]

    @property
    def declared_fields(self) -> dict[str, Field]:
        return self.valve_kind.valve_fields

    @property
    def manual(self) -> "Manual | None":
        return self.manuals.select_related("file").last()

    def may_be_edited_by(self, user: User) -> bool:
        """Its data set the tests' limits, so they pass to the laboratory with the first valve."""
        return user.supplies_data and not (user.is_manufacturer and self.specimens.exists())


class Manual(Evidence):
    """An instruction manual. The latest is the one that is delivered."""

    access = Access(
        laboratory="valve_type__laboratory",
        body="valve_type__campaigns__body",
        manufacturer="valve_type__manufacturer",
    )

    valve_type = models.ForeignKey(ValveType, models.PROTECT, related_name="manuals")
    file = models.ForeignKey(StoredFile, models.PROTECT, related_name="+")
    added_by = models.ForeignKey(User, models.PROTECT, related_name="+")

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.file.name


class Specimen(Record):
    access = Access(laboratory="laboratory", body="campaigns__body", manufacturer="valve_type__manufacturer")

    laboratory = models.ForeignKey(Organisation, models.PROTECT, related_name="+")
    number = models.CharField(_("number"), max_length=40, unique=True)
    valve_type = models.ForeignKey(
        ValveType, models.PROTECT, related_name="specimens", verbose_name=_("valve type")
    )
    serial = models.CharField(_("serial number"), max_length=60, db_index=True)
    received_on = models.DateField(_("received on"))
    condition = models.CharField(_("condition on receipt"), max_length=240)
    order_reference = models.CharField(_("order reference"), max_length=60, blank=True)
    accessories = models.TextField(
        _("packed with the valve"),
        max_length=2000,
        blank=True,
        help_text=_("For the packing list: one item a line, as “2 × flange gasket”."),
    )
    declared = models.JSONField(default=dict, blank=True)  # what sets it apart within a range, as typed
    received_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    # False only where that is certain. They spare the worklist a look at every valve there has ever been.
    may_lack_plan = models.BooleanField(default=True, editable=False)
    may_lack_material_report = models.BooleanField(default=True, editable=False)

    class Meta:
        ordering = ["-id"]
        indexes = [
            models.Index(
                fields=["laboratory"], condition=models.Q(may_lack_plan=True), name="valves_to_plan"
            ),
            models.Index(
                fields=["valve_type"],
                condition=models.Q(may_lack_material_report=True),
                name="valves_to_report_on",
            ),
        ]
        constraints = [
            models.UniqueConstraint(
                "valve_type",
                Lower("serial"),
                name="one_valve_a_serial",
                violation_error_message=_("A valve of this type with this serial number is already here."),
            )
        ]

    def __str__(self) -> str:
        return self.serial

    def get_absolute_url(self) -> str:
        return reverse("specimen", args=[self.pk])

    def clean(self) -> None:
        if self.laboratory_id and self.received_on and self.received_on > self.laboratory.today():
            raise ValidationError({"received_on": _("This day has not come yet.")})

    @property
    def packed(self) -> list[tuple[int, str]]:
        lines = [line.strip() for line in self.accessories.splitlines() if line.strip()]
        # "20 x 30 plate" is a size, not twenty of something.
        counted = [re.fullmatch(r"(\d{1,4})\s*(?:×|[x*]\s)\s*([^\d\s].*)", line) for line in lines]
        return [(int(m[1]), m[2]) if m else (1, line) for m, line in zip(counted, lines, strict=True)]

    @property
    def current_reports(self) -> "models.QuerySet[SuppliedReport]":
        return self.reports.filter(replacement=None).select_related("file")


class SuppliedReport(Evidence):
    """A customer's report on a pressure part. The laboratory did not measure it."""

    class Kind(models.TextChoices):
        MATERIAL = "material", _("Material report")
        NDT = "ndt", _("Non-destructive testing report")

    NEEDS: Mapping[str, tuple[str, ...]] = {
        Kind.MATERIAL: ("grade", "composition", "properties"),
        Kind.NDT: ("technique", "findings", "acceptable"),
    }

    access = Access(
        laboratory="specimen__laboratory",
        body="specimen__campaigns__body",
        manufacturer="specimen__valve_type__manufacturer",
    )

    specimen = models.ForeignKey(Specimen, models.PROTECT, related_name="reports")
    kind = models.CharField(max_length=20, choices=Kind)
    part = models.CharField(_("pressure part"), max_length=80)
    reference = models.CharField(_("report number"), max_length=80)
    issuer = models.CharField(_("issued by"), max_length=120, blank=True)
    grade = models.CharField(_("grade"), max_length=60, blank=True)
    heat = models.CharField(_("heat number"), max_length=60, blank=True)
    composition = models.CharField(_("chemical composition"), max_length=400, blank=True)
    properties = models.CharField(_("mechanical properties"), max_length=400, blank=True)
    technique = models.CharField(_("technique"), max_length=120, blank=True)
    findings = models.CharField(_("findings"), max_length=400, blank=True)
    acceptable = models.BooleanField(_("the report accepts the part"), null=True, blank=True)
    file = models.ForeignKey(StoredFile, models.PROTECT, null=True, blank=True, related_name="+")
    replaces = models.OneToOneField("self", models.PROTECT, null=True, blank=True, related_name="replacement")
    added_by = models.ForeignKey(User, models.PROTECT, related_name="+")

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self.part}, {self.reference}"

    def clean(self) -> None:
        needed = self.NEEDS.get(self.kind, ())
        missing: dict[str, Any] = {
            name: _("This kind of report needs it.") for name in needed if getattr(self, name) in ("", None)
        }
        if missing:
            raise ValidationError(missing)
