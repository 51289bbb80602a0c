from instruments.rigs.actions import add_rig
from tests.routes.rule import LAB_AND_BODY, MANAGER, RIVAL, SIGNED_IN, STAFF, rule, the

_RIG = the.safety_campaign.rig
_NEW_RIG = {"name": "Steam rig", "description": "A boiler and a condenser"}


def furnish(world):
    add_rig(world.lab.manager, name="Spare rig", description="In no plan")


RULES = {
    "rigs": rule(STAFF | RIVAL),
    "add-rig": rule(MANAGER | RIVAL),
    "rig": rule(LAB_AND_BODY, _RIG),
    "retire-rig": rule(MANAGER, _RIG, sends={"reason": "Rebuilt"}),
    "api:rigs-list": rule(SIGNED_IN, writers=MANAGER | RIVAL, sends=_NEW_RIG),
    "api:rigs-detail": rule(LAB_AND_BODY, _RIG),
    "api:rigs-retire": rule(MANAGER, _RIG, sends={"reason": "Rebuilt"}),
    "api:rigs-history": rule(LAB_AND_BODY, _RIG),
}
