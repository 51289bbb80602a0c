"""All that a document states, as JSON. It is frozen at issue, and printing needs nothing else."""

from typing import Any, NotRequired, TypedDict

FORMAT = 1

Words = dict[str, str]  # a `Text` as stored: one string for each language
Day = str  # ISO 8601


class Party(TypedDict):
    name: str
    name_zh: str  # may be empty, as may both addresses
    address: str
    address_zh: str


class Stated(TypedDict):
    """A declared figure, an option or a parameter, ready to print with its unit."""

    name: str
    label: Words
    value: Words
    table: NotRequired[dict[str, Any]]  # of a figure with rows, shaped like a run's `observed`


class Mark(TypedDict):
    label: Words
    value: Words


class Valve(TypedDict):
    number: str  # the laboratory's own
    serial: str
    received_on: Day
    condition: str
    order_reference: str


class Signature(TypedDict):
    step: str  # tested, plan, review, results or issued
    name: str
    organisation: str
    organisation_zh: str  # may be empty
    on: Day
    comment: str


class InstrumentUsed(TypedDict):
    tag: str
    name: str
    identity: str  # maker, model and serial
    range: str
    accuracy: str
    certificate: str
    provider: str
    valid_until: Day


class Rig(TypedDict):
    name: str
    description: str
    section: list[Stated]
    result: dict[str, Any] | None  # the section, checked against the campaign's standard
    reason: str  # for its deviations


class Procedure(TypedDict):
    name: str
    source: str  # the standard or drawing that its criteria come from
    is_example: bool


class Attachment(TypedDict):
    name: str
    caption: str
    sha256: str  # a photograph is printed, any other file is listed


class Stretch(TypedDict):
    start: str
    end: str
    samples: int
    scatters: list[str]  # the standard deviation of each averaged column
    counts: list[int]  # how many samples each of them had


class Log(TypedDict):
    """A logger's file. Each of its stretches gave one reading."""

    name: str
    sha256: str
    is_timed: bool  # in seconds; otherwise its samples are counted
    averaged: list[dict[str, Any]]  # {"label": Words, "unit": str}; none if the stretches are a valve's lifts
    stretches: list[Stretch]


class Run(TypedDict):
    number: str
    title: Words
    method: str
    tested_on: Day
    tested_by: str
    standing: str  # decisive, repeated, corrected or voided
    verdict: str  # pass, fail, invalid or measured; empty if it was never reduced
    failed_under_earlier_plan: bool
    repeats: str  # the number of the run that it repeats, or empty
    corrects: str  # the number of the run that it corrects, or empty
    reason: str  # why it repeats or corrects
    void_reason: str
    deviation_reason: str
    ambient: str
    notes: str
    procedure: Procedure | None
    parameters: list[Stated]  # those given at the bench, or taken from other runs
    # {"columns": [{"label": Words, "unit": str}], "rows": [[str or Words]], "row_numbers": [as in the file]}
    observed: dict[str, Any]
    log: NotRequired[Log]  # if the readings were taken from one
    instruments: list[str]  # tags
    attachments: list[Attachment]
    result: dict[str, Any] | None  # as `lims.standards.record.as_record` gives it


class Item(TypedDict):
    key: str
    number: str  # in the standard's table; empty for an added item
    title: Words
    clause: str
    state: str  # pass, fail, measured, exempt or waived; in a draft also open, invalid or reducing
    exemption: Words | None
    waiver: str
    waived_by: str  # laboratory or body; empty without a waiver
    called_for: str  # the body's reason, if this is a further test
    procedure: Procedure | None
    run: str  # the number of the run that decides it, or empty
    failed_before: list[str]  # numbers of other runs in which it failed
    checks: list[dict[str, Any]]  # the requirements that decide it, as `Check.as_record` gives them


class EarlierFailure(TypedDict):
    """A failed run of the same valve in another campaign."""

    run: str
    title: Words
    tested_on: Day


class Tested(TypedDict):
    valve: Valve
    declared: list[Stated]  # what sets it apart within a range
    verdict: str  # pass, fail or measured; in a draft also open
    items: list[Item]
    runs: list[Run]  # every run, oldest first
    earlier_failures: list[EarlierFailure]


class SuppliedReport(TypedDict):
    """Data from the customer, which the laboratory did not measure."""

    kind: str  # material or ndt
    part: str
    reference: str
    issuer: str
    grade: str  # this and the next three: material reports
    heat: str
    composition: str
    properties: str
    technique: str  # this and the next: non-destructive testing
    findings: str


class PackedItem(TypedDict):
    description: str
    quantity: int


class Content(TypedDict):
    format: int
    kind: str  # test-report, type-certificate, conformity, quality, nameplate or packing-list
    number: str  # empty in a draft
    draft: bool
    fictional: bool  # made by the demo
    languages: list[str]  # one or two; the first leads
    logo: str  # the SHA-256 of a PNG, or empty
    issued_on: Day
    laboratory: Party
    manufacturer: Party
    body: Party | None
    standard: dict[str, Any]  # {"edition": str, "title": Words}
    campaign: str
    type_test: bool
    place: str
    options: list[Stated]  # what was tested, and why a type test was due
    agreed: list[Stated]  # limits that replace the standard's
    agreement: str  # where they were agreed
    decision_rule: dict[str, Any]  # {"name": str, "label": Words, "statement": Words}
    model: str
    product: str
    product_zh: str
    declared: list[Stated]  # under the names of `ControlValve` or `SafetyValve`
    tested: list[Tested]  # one valve, or every valve if the document is about the whole campaign
    verdict: str  # of them all, with the combined results
    matrix: dict[str, Any] | None  # a programme's `Chart`, each place a list of {"state", "run"} or None
    combined: list[dict[str, Any]]  # records, like a run's result; a data sheet is among them
    rig: Rig | None
    instruments: list[InstrumentUsed]
    planned_instruments: list[str]  # the tags that the plan names
    interpretations: list[dict[str, Any]]  # those of the plan; each result carries its own
    signatures: list[Signature]
    related: list[dict[str, str]]  # {"kind", "number"}: the issued documents that this one rests on or lists
    verify_url: NotRequired[str]  # this and the next: once issued
    audit_head: NotRequired[str]  # as `lims.audit.chain.head` gives it
    replaces: NotRequired[dict[str, str]]  # {"number", "reason"}
    scope: NotRequired[dict[str, Any]]  # capacity certificate: `Scope.as_record`
    capacities: NotRequired[dict[str, Any]]  # capacity certificate: `CapacityTable.as_record`
    marking: NotRequired[list[Mark]]  # a safety valve's certificate of conformity and nameplate
    supplied: NotRequired[list[SuppliedReport]]  # quality
    packed: NotRequired[list[PackedItem]]  # packing-list: what goes with the valve and its documents
    manual: NotRequired[str]  # packing-list: the instruction manual's file name
    plate: NotRequired[dict[str, float]]  # nameplate: {"width", "height"} in mm
