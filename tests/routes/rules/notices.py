from lims.notices.sending import notify
from tests.routes.rule import MAKER, SIGNED_IN, rule, the


def furnish(world):
    notify([world.lab.maker], lambda: "A document awaits", "/documents/", laboratory=world.lab.organisation)
    world.notice = world.lab.maker.notices.first()


RULES = {
    "notices": rule(SIGNED_IN),
    "notice": rule(MAKER, the.notice),
    "read-notices": rule(SIGNED_IN),
    "api:notices-list": rule(SIGNED_IN),
    "api:notices-detail": rule(MAKER, the.notice),
    "api:notices-read": rule(MAKER, the.notice, sends={}),
}
