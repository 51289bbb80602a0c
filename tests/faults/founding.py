"""Runs inside the installation under test."""

import json

from lims.accounts.tokens import create_token
from tests.cast import Laboratory, unreduced


def found():
    """Prints what the test's clients need to know."""
    lab = Laboratory("LAB")
    campaign = lab.plan()
    people = (lab.technician, lab.reviewer, lab.manager, lab.maker)
    others = campaign.items.filter(demand="required").exclude(key="shell")
    facts = {
        "tokens": {person.username: create_token(person, person, "Test") for person in people},
        "valve_type": lab.valve_type.pk,
        "today": str(lab.today),
        "gauges": {column: each.tag for column, each in lab.entry(campaign, "shell").instruments.items()},
        "other_items": [item.key for item in others],
        "run": unreduced(lab, campaign, "shell").pk,
    }
    print(json.dumps(facts))
