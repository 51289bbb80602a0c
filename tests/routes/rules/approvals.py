from tests.routes.rule import BODY, LAB_AND_BODY, REVIEWER, TECHNICIAN, rule, the

RULES = {
    "submit": rule(TECHNICIAN, the.campaign, "results"),
    "decide": rule(BODY, the.campaign, "approve_results"),
    "waive-tests": rule(BODY, the.safety_campaign),
    "call-for-tests": rule(BODY, the.safety_campaign),
    "api:campaigns-waive-tests": rule(BODY, the.safety_campaign),
    "api:campaigns-call-for-tests": rule(BODY, the.safety_campaign),
    "evidence": rule(LAB_AND_BODY, the.campaign),
    "api:campaigns-evidence": rule(LAB_AND_BODY, the.campaign),
    "api:campaigns-digest": rule(LAB_AND_BODY, the.campaign),
    "api:campaigns-readiness": rule(LAB_AND_BODY, the.campaign),
    "api:campaigns-decisions": rule(LAB_AND_BODY, the.campaign),
    "api:campaigns-submit-plan": rule(TECHNICIAN, the.campaign),
    "api:campaigns-approve-plan": rule(BODY, the.campaign),
    "api:campaigns-return-plan": rule(BODY, the.campaign),
    "api:campaigns-submit-results": rule(TECHNICIAN, the.campaign),
    "api:campaigns-approve-review": rule(REVIEWER, the.campaign),
    "api:campaigns-return-review": rule(REVIEWER, the.campaign),
    "api:campaigns-approve-results": rule(BODY, the.campaign),
    "api:campaigns-return-results": rule(BODY, the.campaign),
}
