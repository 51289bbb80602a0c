from certification.campaigns.models.mappings import FileMapping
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
    "FileMapping",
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
