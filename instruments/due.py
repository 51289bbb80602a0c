"""Which instruments need a calibration, and when."""

import datetime
from dataclasses import dataclass

from django.db.models import Q

from instruments.fitness import Fitness, fitness, joined_history, latest_calibration, withdrawn_since
from instruments.models import Calibration, Instrument
from lims.accounts.models import Organisation

NOTICE_DAYS = 30


@dataclass(frozen=True)
class Due:
    instrument: Instrument
    calibration: Calibration | None  # the latest
    fitness: Fitness
    days_left: int | None  # 0 on the last valid day
    withdrawn: bool

    @property
    def is_soon(self) -> bool:
        return self.days_left is not None and self.days_left <= NOTICE_DAYS


def due_on(instrument: Instrument, today: datetime.date) -> Due:
    latest = latest_calibration(instrument)
    days_left = (latest.valid_until - today).days if latest else None
    withdrawn = withdrawn_since(instrument, today) is not None
    return Due(instrument, latest, fitness(instrument, today), days_left, withdrawn)


def schedule(laboratory: Organisation) -> list[Due]:
    """Every instrument that is not retired: the unusable first, then by the last valid day."""
    today = laboratory.today()
    kept = Instrument.objects.filter(Q(retired_on=None) | Q(retired_on__gt=today), laboratory=laboratory)
    kept = kept.select_related("laboratory").prefetch_related(*joined_history())
    lines = [due_on(each, today) for each in kept]
    return sorted(lines, key=lambda due: (due.fitness.calibration is not None, due.days_left or 0))


def due_within(laboratory: Organisation, days: int = NOTICE_DAYS) -> list[Due]:
    return [due for due in schedule(laboratory) if due.fitness.objection or (due.days_left or 0) <= days]
