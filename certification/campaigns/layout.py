"""Bringing a plan's items in line with its standard's programme, keeping the choices made so far."""

from collections.abc import Sequence
from dataclasses import asdict

from certification.campaigns.brief import brief_of
from certification.campaigns.models import Campaign, PlanItem, Procedure
from certification.campaigns.procedures import suitable_procedures
from lims.standards.fields import Rows
from lims.standards.record import plain


def lay_out(campaign: Campaign) -> None:
    _suggest_tables(campaign)
    brief = brief_of(campaign)
    proposal = campaign.programme.propose(brief)
    campaign.interpretations, campaign.shortfalls = (
        plain(proposal.interpretations),
        plain(proposal.shortfalls),
    )
    campaign.chart = plain(proposal.chart)
    campaign.save()

    existing = {item.key: item for item in campaign.items.filter(called_for="")}
    copied = set(campaign.items.values_list("copy_of", flat=True))
    suitable: dict[str, list[Procedure]] = {}
    for position, proposed in enumerate([*proposal.items, *proposal.extras]):
        item = existing.pop(proposed.key, None) or PlanItem(campaign=campaign)
        stated = plain(asdict(proposed))
        # A body waived the test that it was shown, and no other.
        if item.waived_by == "body" and (item.sample, item.parameters) != (
            proposed.sample,
            stated["parameters"],
        ):
            item.waiver = ""
        for name, value in stated.items():
            setattr(item, name, value)
        item.position = position
        if position >= len(proposal.items):
            item.demand = PlanItem.Demand.OPTIONAL
        else:
            item.demand = PlanItem.Demand.EXEMPT if proposed.exemption else PlanItem.Demand.REQUIRED
        if item.method not in suitable:
            suitable[item.method] = list(suitable_procedures(campaign, item.method))
        item.procedure = _procedure_for(item, suitable[item.method], brief.valve.pn)
        item.save()
        if item.key in copied:
            followed = {
                name: getattr(item, name)
                for name in ("position", "parameters", "sample", "feeds", "procedure")
            }
            campaign.items.filter(copy_of=item.key).update(**followed)
    _set_aside(campaign, list(existing.values()))


def _suggest_tables(campaign: Campaign) -> None:
    """A table that was left empty, such as a matrix of sizes and springs, is the programme's to propose."""
    programme = campaign.programme
    empty = [
        n for n, f in programme.option_fields.items() if isinstance(f, Rows) and n not in campaign.options
    ]
    if empty:
        suggested = programme.suggest_options(brief_of(campaign))
        campaign.options = campaign.options | {name: suggested[name] for name in empty if suggested.get(name)}


def _set_aside(campaign: Campaign, dropped: Sequence[PlanItem]) -> None:
    """Only an item that has runs is kept, so that they stay on record."""
    tested = set(campaign.runs.values_list("test", flat=True)) if dropped else set()
    for item in dropped:
        if item.test in tested:
            item.demand, item.added = PlanItem.Demand.OPTIONAL, False
            item.save()
        else:
            item.delete()


def _procedure_for(item: PlanItem, suitable: Sequence[Procedure], pn: float | None) -> Procedure | None:
    if item.procedure and item.procedure.pn in (None, pn and round(pn)):
        return item.procedure
    return suitable[0] if len(suitable) == 1 else None
