from tests.routes.rule import LAB_AND_BODY, MANAGER, RIVAL, SIGNED_IN, STAFF, rule, the

_GAUGE = {"tag": "PT-9", "name": "PT", "measures": "pressure", "range_low": 0, "range_high": 1, "unit": "MPa"}
_DATES = {"calibrated_on": "2020-01-01", "valid_until": "2021-01-01"}
_CALIBRATION = {"instrument": the.instrument, "provider": "Metrology", "certificate": "C-1", **_DATES}

RULES = {
    "instruments": rule(STAFF | RIVAL),
    "add-instrument": rule(MANAGER | RIVAL),
    "instrument": rule(LAB_AND_BODY, the.instrument),
    "change-instrument": rule(MANAGER, the.instrument),
    "add-calibration": rule(MANAGER, the.instrument),
    "void-calibration": rule(MANAGER, the.calibration, sends={"reason": "Mistyped"}),
    "calibration-file": rule(LAB_AND_BODY, the.calibration),
    "api:instruments-list": rule(SIGNED_IN, writers=MANAGER | RIVAL, sends=_GAUGE),
    "api:instruments-detail": rule(LAB_AND_BODY, the.instrument, writers=MANAGER, sends={"range_high": 50}),
    "api:instruments-history": rule(LAB_AND_BODY, the.instrument),
    "api:calibrations-list": rule(SIGNED_IN, writers=MANAGER, sends=_CALIBRATION),
    "api:calibrations-detail": rule(LAB_AND_BODY, the.calibration),
    "api:calibrations-file": rule(LAB_AND_BODY, the.calibration),
    "api:calibrations-void": rule(MANAGER, the.calibration, sends={"reason": "Mistyped"}),
    "api:calibrations-history": rule(LAB_AND_BODY, the.calibration),
}
