import datetime
import re
import zoneinfo
from typing import ClassVar, Self

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.contrib.auth.validators import UnicodeUsernameValidator
from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator, RegexValidator
from django.db import models
from django.db.models import Q
from django.db.models.functions import Lower
from django.urls import reverse
from django.utils import timezone
from django.utils.crypto import salted_hmac
from django.utils.translation import gettext_lazy as _

from lims.core.access import NOBODY, Access
from lims.core.models import StoredFile
from lims.core.numbers import next_in_series
from lims.core.records import Record


class Role(models.TextChoices):
    TECHNICIAN = "technician", _("Technician")
    REVIEWER = "reviewer", _("Reviewer")
    MANAGER = "manager", _("Manager")
    CERTIFIER = "certifier", _("Certifier")
    MANUFACTURER = "manufacturer", _("Manufacturer")


class Kind(models.TextChoices):
    LABORATORY = "laboratory", _("Laboratory")
    BODY = "body", _("Certification body")
    MANUFACTURER = "manufacturer", _("Manufacturer")


class Language(models.TextChoices):
    """Each under its own name, for someone who cannot read the page."""

    BROWSER = "", _("The browser's")
    ENGLISH = "en", "English"
    CHINESE = "zh-hans", "简体中文"
    FRENCH = "fr", "Français"


class DocumentLanguages(models.TextChoices):
    """The first leads."""

    ZH_EN = "zh en", _("Chinese and English")
    ZH_FR = "zh fr", _("Chinese and French")
    EN_ZH = "en zh", _("English and Chinese")
    EN_FR = "en fr", _("English and French")
    FR_ZH = "fr zh", _("French and Chinese")
    FR_EN = "fr en", _("French and English")
    ZH = "zh", _("Chinese")
    EN = "en", _("English")
    FR = "fr", _("French")


class Units(models.TextChoices):
    METRIC = "metric", _("Metric")
    US = "us", _("US customary")


TOKEN_DAYS = 90
STAFF = (Role.TECHNICIAN, Role.REVIEWER, Role.MANAGER)
SUPPLIERS = (Role.TECHNICIAN, Role.MANAGER, Role.MANUFACTURER)  # of type data and reports
ROLES_OF: dict[str, tuple[Role, ...]] = {
    Kind.LABORATORY: STAFF,
    Kind.BODY: (Role.CERTIFIER,),
    Kind.MANUFACTURER: (Role.MANUFACTURER,),
}
CODE = RegexValidator(r"^[A-Z][A-Z0-9]+\Z", _("Use 2 to 8 capitals or digits, such as NVL."))
_PLATE = [MinValueValidator(20), MaxValueValidator(280)]


def _known_zone(name: str) -> None:
    if name not in zoneinfo.available_timezones():
        raise ValidationError(_("%(name)s is not a time zone, such as Asia/Shanghai."), params={"name": name})


class Organisation(Record):
    access = Access(
        laboratory=lambda own: Q(pk=own) | Q(laboratories=own),
        body=lambda own: Q(pk=own) | Q(partners=own),
        manufacturer=lambda own: Q(pk=own) | Q(partners=own),
    )

    kind = models.CharField(_("kind"), max_length=20, choices=Kind)
    name = models.CharField(_("name"), max_length=120)
    name_zh = models.CharField(_("name in Chinese"), max_length=120, blank=True)
    address = models.CharField(_("address"), max_length=240, blank=True)
    address_zh = models.CharField(_("address in Chinese"), max_length=240, blank=True)
    time_zone = models.CharField(_("time zone"), max_length=60, default="UTC", validators=[_known_zone])
    requires_second_factor = models.BooleanField(
        _("require a second factor"),
        default=False,
        help_text=_("Its people must set up an authenticator app before they can do anything else."),
    )
    # The rest belong to a laboratory.
    code = models.CharField(
        _("code"),
        max_length=8,
        blank=True,
        validators=[CODE],
        help_text=_("It starts every number that the laboratory gives out, and cannot be changed."),
    )
    partners = models.ManyToManyField("self", symmetrical=False, related_name="laboratories", blank=True)
    plate_width = models.PositiveSmallIntegerField(_("nameplate width (mm)"), default=100, validators=_PLATE)
    plate_height = models.PositiveSmallIntegerField(_("nameplate height (mm)"), default=60, validators=_PLATE)
    public_address = models.CharField(max_length=100, blank=True)  # see `public_address.py`
    document_languages = models.CharField(
        _("languages of documents"),
        max_length=5,
        choices=DocumentLanguages,
        default=DocumentLanguages.ZH_EN.value,
    )
    logo = models.ForeignKey(StoredFile, models.PROTECT, null=True, blank=True, related_name="+")
    fictional = models.BooleanField(default=False)

    class Meta:
        ordering = ["name", "id"]
        constraints = [
            models.UniqueConstraint(
                "code",
                condition=~Q(code=""),
                name="one_laboratory_a_code",
                violation_error_message=_("Another laboratory has this code."),
            )
        ]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("organisation", args=[self.pk])

    def day_of(self, moment: datetime.datetime) -> datetime.date:
        return timezone.localdate(moment, zoneinfo.ZoneInfo(self.time_zone))

    def today(self) -> datetime.date:
        return self.day_of(timezone.now())

    def next_number(self, series: str) -> str:
        prefix = f"{self.code}-{series}-{self.today().year}"
        return f"{prefix}-{next_in_series(prefix):04d}"

    @staticmethod
    def may_have_numbered(words: str) -> bool:
        """Whether they hold a year and a count as `next_number` writes them. A serial seldom does."""
        return bool(re.search(r"-\d{4}-\d{4}", words))


class User(Record, AbstractBaseUser):
    """A person belongs to one organisation, which is what keeps a certifier independent."""

    access = Access(
        laboratory=lambda own: Q(organisation=own) | Q(organisation__laboratories=own),
        body="organisation",
        manufacturer="organisation",
    )

    organisation = models.ForeignKey(Organisation, models.PROTECT, related_name="people")
    username = models.CharField(
        _("user name"), max_length=150, unique=True, validators=[UnicodeUsernameValidator()]
    )
    full_name = models.CharField(_("full name"), max_length=120, help_text=_("As documents print it."))
    email = models.EmailField(_("email"), blank=True)
    roles = models.JSONField(_("roles"), default=list)
    is_active = models.BooleanField(_("may sign in"), default=True)
    language = models.CharField(_("language"), max_length=10, choices=Language, blank=True)
    browser_language = models.CharField(max_length=10, default="en")  # as last seen, for notices and mail
    units = models.CharField(_("units"), max_length=10, choices=Units, default=Units.METRIC)
    totp_key = models.TextField(blank=True)  # encrypted
    totp_step = models.PositiveBigIntegerField(default=0)  # of the last code that was used
    recovery_hashes = models.JSONField(default=list, blank=True)
    openid_identity = models.CharField(max_length=64, blank=True)  # the hash of the issuer and the subject

    objects: ClassVar[BaseUserManager[Self]] = BaseUserManager()
    USERNAME_FIELD = "username"

    class Meta:
        ordering = ["full_name", "id"]
        constraints = [
            models.UniqueConstraint(
                Lower("username"),
                name="user_names_differ_by_more_than_case",
                violation_error_message=_("Someone has this user name."),
            )
        ]

    def __str__(self) -> str:
        return self.full_name

    @property
    def reading_language(self) -> str:
        return self.language or self.browser_language

    def clean(self) -> None:
        super().clean()
        if self.organisation_id and not set(self.roles) <= set(ROLES_OF[self.organisation.kind]):
            raise ValidationError({"roles": _("This kind of organisation has no such role.")})

    def get_session_auth_hash(self) -> str:
        """A change of second factor ends other sessions, as a change of password does."""
        return salted_hmac("session", f"{self.password} {self.totp_key}", algorithm="sha256").hexdigest()

    @property
    def has_second_factor(self) -> bool:
        return bool(self.totp_key)

    def has_role(self, *roles: Role) -> bool:
        return self.is_active and any(role in self.roles for role in roles)

    @property
    def role_labels(self) -> list[str]:
        return [str(Role(role).label) for role in self.roles]

    @property
    def in_laboratory(self) -> bool:
        return self.organisation.kind == Kind.LABORATORY

    @property
    def supplies_data(self) -> bool:
        return self.has_role(*SUPPLIERS)

    @property
    def is_technician(self) -> bool:
        return self.has_role(Role.TECHNICIAN)

    @property
    def is_manager(self) -> bool:
        return self.has_role(Role.MANAGER)

    @property
    def is_certifier(self) -> bool:
        return self.has_role(Role.CERTIFIER)

    @property
    def is_manufacturer(self) -> bool:
        return self.has_role(Role.MANUFACTURER)


def token_expiry(days: int = TOKEN_DAYS) -> datetime.datetime:
    return timezone.now() + datetime.timedelta(days)


class Token(Record):
    """An API token. Only its hash is kept."""

    access = NOBODY  # its owner reaches it through `user.tokens`

    user = models.ForeignKey(User, models.PROTECT, related_name="tokens")
    name = models.CharField(_("what it is for"), max_length=80)
    sha256 = models.CharField(max_length=64, unique=True)
    created_at = models.DateTimeField(auto_now_add=True)
    expires_at = models.DateTimeField(default=token_expiry)
    revoked_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.name

    @property
    def has_expired(self) -> bool:
        return self.expires_at <= timezone.now()
