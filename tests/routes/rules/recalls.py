from instruments.actions import add_event
from tests.routes.rule import LAB_AND_BODY, MANAGER, REVIEWER, RIVAL, SIGNED_IN, STAFF, rule, the

_ASSESSORS = MANAGER | REVIEWER
_JUDGED = {"runs": [the.suspect_run], "outcome": "repeat", "reason": "In doubt"}


def furnish(world):
    """On a watch and in a campaign of its own, so that nothing else is held."""
    lab = world.lab
    watch, usual = lab.instrument("SUSPECT", "time"), lab.instruments["time"]
    lab.instruments["time"] = watch
    world.suspect_run = lab.tested(lab.only("shell", kind="type", specimen=lab.receive("SN-HELD"))).runs.get()
    lab.instruments["time"] = usual
    world.impact = add_event(watch, lab.manager, kind="check", passed=False, note="Slow").finding


RULES = {
    "impact-records": rule(STAFF | RIVAL),
    "impact-record": rule(LAB_AND_BODY, the.impact, writers=_ASSESSORS),
    "close-impact-record": rule(MANAGER, the.impact),
    "recalculate-impact": rule(_ASSESSORS, the.impact),
    "api:impact-records-list": rule(SIGNED_IN),
    "api:impact-records-detail": rule(LAB_AND_BODY, the.impact),
    "api:impact-records-campaigns": rule(LAB_AND_BODY, the.impact),
    "api:impact-records-assess": rule(_ASSESSORS, the.impact, sends=_JUDGED),
    "api:impact-records-close": rule(MANAGER, the.impact),
    "api:impact-records-recalculate": rule(_ASSESSORS, the.impact),
}
