from django.apps import AppConfig

from lims.core.listening import listen


class RecallsConfig(AppConfig):
    """The layers below cannot call this one, so it listens to them. No hold depends on that."""

    name = "certification.recalls"

    def ready(self) -> None:
        from certification.campaigns.models import Campaign, Result
        from certification.recalls.holds.recalculating import follow_campaign, follow_instrument
        from certification.recalls.impact.actions import announce
        from instruments.models import Calibration, CalibrationVoiding, EventVoiding, OutOfTolerance

        listen(Campaign, follow_campaign)  # every action on a plan or a run saves it
        listen(Result, lambda result: follow_campaign(result.reduction.run.campaign))
        listen(OutOfTolerance, lambda finding: follow_instrument(finding.instrument))
        listen(OutOfTolerance, announce)
        listen(Calibration, lambda calibration: follow_instrument(calibration.instrument))
        listen(CalibrationVoiding, lambda voiding: follow_instrument(voiding.calibration.instrument))
        listen(EventVoiding, lambda voiding: follow_instrument(voiding.event.instrument))
