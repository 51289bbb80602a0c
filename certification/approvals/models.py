from django.db import models
from django.utils.translation import gettext_lazy as _

from certification.campaigns.models import Campaign, State
from lims.accounts.models import User
from lims.core.access import Access
from lims.core.records import Evidence


class Step(models.TextChoices):
    PLAN = "plan", _("Plan")
    REVIEW = "review", _("Laboratory review")
    RESULTS = "results", _("Results")


AWAITED = {
    State.PLANNING: Step.PLAN,
    State.PLAN_SUBMITTED: Step.PLAN,
    State.TESTING: Step.REVIEW,
    State.IN_REVIEW: Step.REVIEW,
    State.RESULTS_SUBMITTED: Step.RESULTS,
    State.APPROVED: Step.RESULTS,
}


class Decision(Evidence):
    """An approval or a return, bound to a hash of what was judged."""

    class Means(models.TextChoices):
        PASSWORD = "password", _("password")
        SECOND_FACTOR = "second factor", _("second factor")

    access = Access(laboratory="campaign__laboratory", body="campaign__body")

    campaign = models.ForeignKey(Campaign, models.PROTECT, related_name="decisions")
    step = models.CharField(max_length=20, choices=Step)
    approved = models.BooleanField()
    comment = models.TextField(max_length=2000, blank=True)
    by = models.ForeignKey(User, models.PROTECT, related_name="+")
    round = models.PositiveIntegerField()
    content_hash = models.CharField(max_length=64)
    # Of an approval: the words that were signed, and whether by password or by second factor.
    meaning = models.TextField(blank=True)
    means = models.CharField(max_length=20, choices=Means, blank=True)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self.campaign}: {self.get_step_display()}"

    @property
    def signed(self) -> dict[str, list[str]]:
        """For the audit trail, whose chain then vouches for the signature."""
        names = ("meaning", "means", "content_hash") if self.approved else ()
        return {name: ["", getattr(self, name)] for name in names}
