from tests.routes.rule import INVOLVED, SIGNED_IN, rule, the


def _plate(world):
    return world.issued_campaign.documents.get(kind="nameplate")


RULES = {
    "plates": rule(SIGNED_IN),
    "plate": rule(INVOLVED, _plate),
    "plate-sheet": rule(SIGNED_IN),
    "equivalent-capacity": rule(INVOLVED, the.document),
    "api:certificates-plate": rule(INVOLVED, _plate, "svg"),
    "api:certificates-plates": rule(SIGNED_IN, "svg"),
    "api:certificates-capacity": rule(INVOLVED, the.document),
    "api:certificates-extension": rule(INVOLVED, the.document),
}
