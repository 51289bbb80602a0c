from tests.routes.rule import SIGNED_IN, STAFF, rule, the

RULES = {
    "api:jobs-list": rule(SIGNED_IN),
    "api:jobs-detail": rule(STAFF, the.document.job),
    "api:jobs-retry": rule(STAFF, the.document.job),
    "api:jobs-history": rule(STAFF, the.document.job),
}
