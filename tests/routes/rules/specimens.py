from tests.cast import DECLARED, MATERIAL
from tests.routes.rule import (
    INVOLVED,
    MANAGER,
    OTHER_MAKER,
    RIVAL,
    SIGNED_IN,
    SUPPLIERS,
    TECHNICIAN,
    a_file,
    rule,
    the,
)

_MANUAL = the.valve_type.manual
_NEW_TYPE = {"manufacturer": the.lab.maker.organisation, "model": "CV-100", "declared": DECLARED}
_NEW_MANUAL = {"valve_type": the.valve_type, "file": a_file}
_NEW_VALVE = {"valve_type": the.valve_type, "serial": "SN-NEW", "condition": "Sound"}
_NEW_REPORT = {"specimen": the.specimen, "kind": "material", "part": "Body", "reference": "M-1", **MATERIAL}
_CORRECTION = {"serial": "SN-MENDED", "received_on": "2020-01-01", "reason": "Misread"}

RULES = {
    "valve-types": rule(SIGNED_IN),
    "add-valve-type": rule(SUPPLIERS | RIVAL | OTHER_MAKER),
    "valve-type": rule(INVOLVED, the.valve_type),
    "change-valve-type": rule(SUPPLIERS, the.valve_type),
    "add-manual": rule(SUPPLIERS, the.valve_type, sends={"file": a_file}),
    "manual-file": rule(INVOLVED, _MANUAL),
    "specimens": rule(SIGNED_IN),
    "receive": rule(TECHNICIAN | RIVAL),
    "specimen": rule(INVOLVED, the.specimen),
    "label": rule(INVOLVED, the.specimen),
    "correct-specimen": rule(TECHNICIAN, the.specimen),
    "add-report": rule(SUPPLIERS, the.specimen, "material"),
    "report-file": rule(INVOLVED, the.report),
    "api:valve-types-list": rule(SIGNED_IN, writers=TECHNICIAN | MANAGER, sends=_NEW_TYPE),
    "api:valve-types-detail": rule(INVOLVED, the.valve_type, writers=SUPPLIERS),
    "api:valve-types-history": rule(INVOLVED, the.valve_type),
    "api:manuals-list": rule(SIGNED_IN, writers=SUPPLIERS, sends=_NEW_MANUAL),
    "api:manuals-detail": rule(INVOLVED, _MANUAL),
    "api:manuals-file": rule(INVOLVED, _MANUAL),
    "api:specimens-list": rule(SIGNED_IN, writers=TECHNICIAN, sends=_NEW_VALVE),
    "api:specimens-detail": rule(INVOLVED, the.specimen, writers=TECHNICIAN, sends=_CORRECTION),
    "api:specimens-history": rule(INVOLVED, the.specimen),
    "api:supplied-reports-list": rule(SIGNED_IN, writers=SUPPLIERS, sends=_NEW_REPORT),
    "api:supplied-reports-detail": rule(INVOLVED, the.report),
    "api:supplied-reports-file": rule(INVOLVED, the.report),
    "api:supplied-reports-history": rule(INVOLVED, the.report),
}
