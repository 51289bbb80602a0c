from tests.cast import MATERIAL
from tests.certification.batches.order import Order
from tests.routes.rule import (
    BODY,
    INVOLVED,
    LAB_AND_BODY,
    MANAGER,
    REVIEWER,
    RIVAL,
    SIGNED_IN,
    STAFF,
    SUPPLIERS,
    TECHNICIAN,
    rule,
    the,
)

_NEW_BATCH = {"valve_type": the.valve_type, "serials": "B-1..B-2", "condition": "Sound"}
_REPORT = {"kind": "material", "part": "Body", "reference": "R", **MATERIAL}
_STEPS = {
    **dict.fromkeys(("submit-plan", "submit-results", "justify"), TECHNICIAN),
    **dict.fromkeys(("update-plan", "waive", "add-item", "choose-procedure"), TECHNICIAN),
    **dict.fromkeys(("approve-plan", "return-plan", "approve-results", "return-results"), BODY),
    **dict.fromkeys(("approve-review", "return-review"), REVIEWER),
    "issue": MANAGER,
    "cancel": TECHNICIAN | MANAGER,
}


def furnish(world):
    lab = world.lab
    order = Order(lab, "A-1", body=lab.body)
    order.step("submit-plan", lab.technician)
    order.step("approve-plan", lab.certifier)
    world.batch, world.batch_task = order.batch, order.upload(order.examples())
    order.step("submit-results", lab.technician)
    order.step("approve-review", lab.reviewer)
    order.step("approve-results", lab.certifier)
    order.step("issue", lab.manager)


RULES = {
    "scan": rule(INVOLVED, the.specimen),
    "batches": rule(SIGNED_IN),
    "register-batch": rule(TECHNICIAN | RIVAL),
    "batch": rule(INVOLVED, the.batch),
    "batch-progress": rule(INVOLVED, the.batch),
    "batch-labels": rule(STAFF, the.batch),
    "batch-workbook": rule(STAFF, the.batch),
    "batch-upload": rule(TECHNICIAN, the.batch),
    "preview-serials": rule(TECHNICIAN, the.valve_type),
    "preview-workbook": rule(TECHNICIAN, the.batch),
    "batch-report": rule(SUPPLIERS, the.batch, "material"),
    "batch-step": rule(REVIEWER, the.batch, "approve-review"),
    "batch-retry": rule(STAFF, the.batch),
    "batch-archive": rule(INVOLVED, the.batch),
    "batch-plates": rule(INVOLVED, the.batch, 1, "svg"),
    "batch-task": rule(STAFF, the.batch_task),
    "batch-task-file": rule(STAFF, the.batch_task),
    "api:batches-list": rule(SIGNED_IN, writers=TECHNICIAN, sends=_NEW_BATCH),
    "api:batches-detail": rule(INVOLVED, the.batch),
    "api:batches-history": rule(INVOLVED, the.batch),
    "api:batches-grid": rule(LAB_AND_BODY, the.batch),
    "api:batches-progress": rule(INVOLVED, the.batch),
    "api:batches-workbook": rule(STAFF, the.batch),
    "api:batches-upload": rule(TECHNICIAN, the.batch),
    "api:batches-preview-workbook": rule(TECHNICIAN, the.batch),
    "api:batches-readings": rule(TECHNICIAN, the.batch),
    "api:batches-reports": rule(SUPPLIERS, the.batch, sends=_REPORT),
    "api:batches-retry": rule(STAFF, the.batch),
    "api:batches-archive": rule(INVOLVED, the.batch),
    "api:batches-plates": rule(INVOLVED, the.batch, 1, "svg"),
    **{f"api:batches-{kind}": rule(who, the.batch) for kind, who in _STEPS.items()},
    "api:batch-tasks-list": rule(SIGNED_IN),
    "api:batch-tasks-detail": rule(STAFF, the.batch_task),
    "api:batch-tasks-file": rule(STAFF, the.batch_task),
}
