from tests.routes.rule import INVOLVED, LAB_AND_BODY, MANAGER, SIGNED_IN, STAFF, rule, the

_DRAFT = {"campaign": the.issued_campaign, "specimen": the.issued_specimen, "kind": "nameplate"}

RULES = {
    "documents": rule(SIGNED_IN),
    "document": rule(INVOLVED, the.document),
    "document-pdf": rule(INVOLVED, the.document),
    "withdraw": rule(MANAGER, the.document, sends={"reason": "Misprinted"}),
    "retry-document": rule(STAFF, the.document),
    "issue-all": rule(MANAGER, the.issued_campaign),
    "issue": rule(MANAGER, the.issued_campaign, "nameplate"),
    "request-preview": rule(LAB_AND_BODY, the.issued_campaign, "nameplate"),
    "preview": rule(LAB_AND_BODY, the.preview),
    "preview-pdf": rule(LAB_AND_BODY, the.preview),
    "delivery-set": rule(INVOLVED, the.issued_specimen),
    "api:certificates-list": rule(SIGNED_IN),
    "api:certificates-detail": rule(INVOLVED, the.document),
    "api:certificates-pdf": rule(INVOLVED, the.document),
    "api:certificates-withdraw": rule(MANAGER, the.document, sends={"reason": "Misprinted"}),
    "api:certificates-history": rule(INVOLVED, the.document),
    "api:previews-list": rule(SIGNED_IN, writers=LAB_AND_BODY, sends=_DRAFT),
    "api:previews-detail": rule(LAB_AND_BODY, the.preview),
    "api:previews-pdf": rule(LAB_AND_BODY, the.preview),
    "api:campaigns-deliverables": rule(LAB_AND_BODY, the.issued_campaign),
    "api:campaigns-issue": rule(MANAGER, the.issued_campaign),
    "api:campaigns-issue-all": rule(MANAGER, the.issued_campaign),
    "api:specimens-delivery": rule(INVOLVED, the.issued_specimen),
    "api:specimens-certificates": rule(INVOLVED, the.issued_specimen),
}
