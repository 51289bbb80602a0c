from certification.selection.sizings import save_sizing
from tests.certification.selection.samples import HEAT, RELIEF, order, request_from, sheet_of
from tests.routes.rule import MAKER, MANAGER, OTHER_MAKER, RIVAL, SIGNED_IN, STAFF, TECHNICIAN, rule, the

_SIZERS = STAFF | MAKER | RIVAL | OTHER_MAKER
_SHEET = {"reference": "PO-8", "given": order()}
_REQUEST = {"valve_type": the.valve_type, "kind": "factory", "serials": ["B1"]}
_REASON = {"reason": "Too large for the rig"}


def furnish(world):
    lab = world.lab
    world.sizing = save_sizing(lab.maker, title="FV-1", duty=HEAT)
    save_sizing(lab.manager, title="FV-2", duty=HEAT)
    world.order_sheet = sheet_of(lab.maker)
    sheet_of(lab.manager)
    world.test_request = request_from(lab, order_sheet=world.order_sheet)


RULES = {
    "sizing": rule(SIGNED_IN),
    "relief-sizing": rule(SIGNED_IN),
    "saved-sizings": rule(SIGNED_IN),
    "saved-sizing": rule(MAKER, the.sizing),
    "sizing-data-sheet": rule(MAKER, the.sizing),
    "order-sheets": rule(SIGNED_IN),
    "add-order-sheet": rule(_SIZERS),
    "order-sheet": rule(MAKER, the.order_sheet),
    "change-order-sheet": rule(MAKER, the.order_sheet),
    "test-requests": rule(SIGNED_IN),
    "send-test-request": rule(MAKER | OTHER_MAKER),
    "test-request": rule(STAFF | MAKER, the.test_request),
    "accept-test-request": rule(TECHNICIAN, the.test_request),
    "decline-test-request": rule(TECHNICIAN | MANAGER, the.test_request, sends=_REASON),
    "withdraw-test-request": rule(MAKER, the.test_request, sends=_REASON),
    "api:test-requests-withdraw": rule(MAKER, the.test_request, sends=_REASON),
    "api:sizings-list": rule(SIGNED_IN, writers=_SIZERS, sends={"title": "FV-3", "duty": HEAT}),
    "api:sizings-detail": rule(MAKER, the.sizing),
    "api:sizings-pdf": rule(MAKER, the.sizing),
    "api:order-sheets-list": rule(SIGNED_IN, writers=_SIZERS, sends=_SHEET),
    "api:order-sheets-detail": rule(MAKER, the.order_sheet, sends={"reference": "PO-9"}),
    "api:order-sheets-valves": rule(MAKER, the.order_sheet),
    "api:relief-sizes-list": rule(SIGNED_IN, sends={"duty": RELIEF}),
    "api:test-requests-list": rule(SIGNED_IN, writers=MAKER, sends=_REQUEST),
    "api:test-requests-detail": rule(STAFF | MAKER, the.test_request),
    "api:test-requests-accept": rule(TECHNICIAN, the.test_request, sends={"condition": "Sound"}),
    "api:test-requests-decline": rule(TECHNICIAN | MANAGER, the.test_request, sends=_REASON),
    "api:test-requests-history": rule(STAFF | MAKER, the.test_request),
}
