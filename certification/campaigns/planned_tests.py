"""A plan as the bench sees it: tests, each with the parameters that the plan gives its method."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from django.utils.translation import gettext as _

from certification.campaigns.models import Campaign, PlanItem, Procedure
from lims.readings.parameters.given import accepted_parameters, known_so_far
from lims.specimens.models import Specimen
from lims.standards import registry
from lims.standards.fields import Field, SetBy
from lims.standards.method import Method
from lims.standards.programme import Feed
from lims.standards.text import Text


def fields_set_by(method: Method, who: SetBy) -> dict[str, Field]:
    return {name: field for name, field in accepted_parameters(method).items() if field.set_by is who}


@dataclass(frozen=True)
class PlannedTest:
    """The items that one run decides."""

    campaign: Campaign
    key: str
    items: list[PlanItem]
    withheld: set[str]  # declared data that only untested items need

    @property
    def method(self) -> Method:
        return registry.method(self.items[0].method)

    @property
    def title(self) -> Text:
        return Text(**self.items[0].title) if len(self.items) == 1 else self.method.title

    @property
    def procedure(self) -> Procedure | None:
        return self.items[0].procedure

    @property
    def topics(self) -> list[str] | None:
        topics = [item.topic for item in self.items]
        return topics if all(topics) else None

    @property
    def feeds(self) -> dict[str, Feed]:
        return {name: Feed(**feed) for item in self.items for name, feed in item.feeds.items()}

    @property
    def sample(self) -> str:
        return self.items[0].sample

    def advice(self, given: Mapping[str, str]) -> Sequence[Text]:
        return self.method.advise(known_so_far(self.method, given))

    def is_for(self, specimen: Specimen) -> bool:
        return self.items[0].is_for(specimen)

    @cached_property
    def planned_parameters(self) -> dict[str, str]:
        declared = {name: text for name, text in self.campaign.declared.items() if name not in self.withheld}
        if sample := self.campaign.subject["valves"].get(self.sample):
            declared |= sample["declared"]
        given = self._taken(SetBy.VALVE, declared) | self._taken(SetBy.AGREEMENT, self.campaign.agreed)
        if self.procedure:
            given |= self.procedure.parameters
        for item in self.items:
            given |= item.parameters
        return {name: text for name, text in given.items() if name not in self.feeds}

    @property
    def bench_fields(self) -> dict[str, Field]:
        planned = self.planned_parameters.keys() | self.feeds
        return {name: f for name, f in fields_set_by(self.method, SetBy.RUN).items() if name not in planned}

    @property
    def obstacles(self) -> list[str]:
        """What the plan lacks for this test to be run."""
        planned, words = self.planned_parameters.keys() | self.feeds, {"test": self.title}
        lacking = [f for n, f in accepted_parameters(self.method).items() if f.required and n not in planned]
        found = [
            _("%(test)s needs “%(field)s” in the valve type's declared data.")
            % {**words, "field": field.label}
            for field in lacking
            if field.set_by is SetBy.VALVE
        ]
        if any(field.set_by is SetBy.PROCEDURE for field in lacking):
            found.append(
                _("%(test)s needs a procedure. Choose it in the plan; if none suits, a manager adds one.")
                % words
            )
        return found

    def _taken(self, who: SetBy, offered: Mapping[str, str]) -> dict[str, str]:
        return {name: offered[name] for name in fields_set_by(self.method, who) if name in offered}


def planned_tests(campaign: Campaign) -> dict[str, PlannedTest]:
    return tests_among(campaign, list(campaign.items.select_related("procedure")))


def tests_among(campaign: Campaign, items: Sequence[PlanItem]) -> dict[str, PlannedTest]:
    """`items` are all those of the campaign."""
    tested = [item for item in items if item.is_tested]
    withheld = {name for item in items for name in item.needs} - {n for item in tested for n in item.needs}
    return {
        key: PlannedTest(campaign, key, [item for item in tested if item.test == key], withheld)
        for key in dict.fromkeys(item.test for item in tested)
    }


def agreeable_fields(standard: str) -> dict[str, Field]:
    """The limits that a buyer may agree otherwise."""
    methods = [method for method in registry.methods() if method.standard.name == standard]
    return {name: f for method in methods for name, f in fields_set_by(method, SetBy.AGREEMENT).items()}
