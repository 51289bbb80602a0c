from lims.standards.safety_valve import Size
from lims.web.widgets import ROW_SIGNER
from tests.routes.rule import ANYONE, MANAGER, NO_ONE, RIVAL, SIGNED_IN, rule

METHOD, CALCULATION = "gb10869.leakage", "gb10869.rated-flow"
_WATER = {"medium": "liquid", "kv": "63", "fl": "0.9", "p1": "450 kPa abs", "p2": "100 kPa abs"}
_WATER |= {"density": "998 kg/m3", "vapour_pressure": "2.3 kPa", "ff": "0.96"}

RULES = {
    "healthz": rule(ANYONE),
    "home": rule(SIGNED_IN),
    "search": rule(SIGNED_IN, query={"q": "-"}),
    "figures": rule(MANAGER | RIVAL),
    "methods": rule(SIGNED_IN),
    "method": rule(SIGNED_IN, METHOD),
    "method-sheet": rule(SIGNED_IN, METHOD, "csv"),
    "method-pasted": rule(SIGNED_IN, METHOD),
    "rows-pasted": rule(SIGNED_IN, query={"row": ROW_SIGNER.sign(f"{Size.__module__}.Size")}),
    "curve-read": rule(SIGNED_IN),
    "api:schema": rule(ANYONE),
    "api:unknown": rule(NO_ONE),
    "api:methods-list": rule(SIGNED_IN),
    "api:methods-detail": rule(SIGNED_IN, METHOD),
    "api:methods-sheet": rule(SIGNED_IN, METHOD, "csv"),
    "api:calculations-list": rule(SIGNED_IN),
    "api:calculations-detail": rule(SIGNED_IN, CALCULATION),
    "api:calculations-calculate": rule(SIGNED_IN, CALCULATION, sends={"parameters": _WATER}),
}
