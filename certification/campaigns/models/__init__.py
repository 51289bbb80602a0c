from certification.campaigns.models.plan import Campaign, PlanItem, Procedure, State
from certification.campaigns.models.runs import (
    Attachment,
    InstrumentUse,
    Justification,
    Reduction,
    Result,
    Run,
    Voiding,
)

__all__ = [
    "Attachment",
    "Campaign",
    "InstrumentUse",
    "Justification",
    "PlanItem",
    "Procedure",
    "Reduction",
    "Result",
    "Run",
    "State",
    "Voiding",
]
