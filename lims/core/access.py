"""Who can see a record. Every model states it, and a kind of organisation that it leaves out sees nothing."""

from collections.abc import Callable
from dataclasses import dataclass

from django.db.models import Q

# A lookup that leads from the record to an organisation, or a condition made from the organisation's id.
Rule = str | Callable[[int], Q]


@dataclass(frozen=True, kw_only=True)
class Access:
    laboratory: Rule | None = None
    body: Rule | None = None
    manufacturer: Rule | None = None

    def condition(self, kind: str, organisation_id: int) -> Q | None:
        rule = getattr(self, kind)
        if rule is None:
            return None
        return Q(**{rule: organisation_id}) if isinstance(rule, str) else rule(organisation_id)


NOBODY = Access()
