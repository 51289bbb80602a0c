"""Numbers without gaps or duplicates."""

from django.db import transaction

from lims.core.models import Counter


@transaction.atomic
def next_in_series(prefix: str) -> int:
    """The counter stays locked until the caller commits, and goes back with it if it rolls back."""
    counter, _ = Counter.objects.select_for_update().get_or_create(prefix=prefix)
    counter.last += 1
    counter.save()
    return counter.last
