from tests.routes.rule import ANYONE, MAKER, MANAGER, NO_ONE, RIVAL, SIGNED_IN, STAFF, TECHNICIAN, rule, the

_FIRM, _PERSON = the.lab.maker.organisation, the.lab.maker
_NEW_PERSON = {"organisation": _FIRM, "username": "new", "full_name": "New", "roles": ["manufacturer"]}
_NEW_FIRM = {"kind": "body", "name": "New", "time_zone": "UTC"}

RULES = {
    "set-up": rule(ANYONE),
    "sign-in": rule(ANYONE),
    "second-step": rule(ANYONE),
    "openid": rule(NO_ONE),  # until a provider is set
    "openid-callback": rule(NO_ONE),
    "second-factor": rule(SIGNED_IN),
    "remove-own-second-factor": rule(SIGNED_IN),
    "recovery-codes": rule(SIGNED_IN),
    "renew-recovery-codes": rule(SIGNED_IN),
    "add-token": rule(SIGNED_IN),
    "remove-second-factor": rule(MANAGER, _PERSON),
    "sign-out": rule(SIGNED_IN),
    "set-password": rule(ANYONE, "MQ", "guessed"),
    "change-password": rule(SIGNED_IN),
    "account": rule(SIGNED_IN),
    "revoke-token": rule(TECHNICIAN, the.token),
    "organisations": rule(MANAGER | RIVAL),
    "add-partner": rule(MANAGER | RIVAL),
    "organisation": rule(MANAGER, _FIRM),
    "change-organisation": rule(MANAGER, _FIRM),
    "change-logo": rule(MANAGER, the.lab.organisation),
    "api:organisations-logo": rule(MANAGER, the.lab.organisation),
    "api:organisations-remove-logo": rule(MANAGER, the.lab.organisation),
    "add-person": rule(MANAGER, _FIRM),
    "change-person": rule(MANAGER, _PERSON),
    "password-link": rule(MANAGER, _PERSON),
    "api:me": rule(SIGNED_IN),
    "api:organisations-list": rule(SIGNED_IN, writers=MANAGER | RIVAL, sends=_NEW_FIRM),
    "api:organisations-detail": rule(STAFF | MAKER, _FIRM, writers=MANAGER, sends={"name": "Renamed"}),
    "api:organisations-history": rule(STAFF | MAKER, _FIRM),
    "api:people-list": rule(SIGNED_IN, writers=MANAGER, sends=_NEW_PERSON),
    "api:people-detail": rule(STAFF | MAKER, _PERSON, writers=MANAGER, sends={"is_active": False}),
    "api:people-password-link": rule(MANAGER, _PERSON, sends={}),
    "api:people-history": rule(STAFF | MAKER, _PERSON),
}
