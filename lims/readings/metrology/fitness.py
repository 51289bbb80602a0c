"""Whether instruments are fit for a run's readings. Their status and dates are not known here."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

from lims.readings.faults import Fault
from lims.readings.method_rows import converted_rows
from lims.readings.metrology.accuracy import (
    Use,
    beside_range,
    breach,
    breach_of_difference,
    breach_together,
    furthest_outside,
)
from lims.readings.metrology.gauge import Gauge
from lims.readings.metrology.indications import Bench, Indication, Line, unit_of
from lims.readings.observed import Observed
from lims.readings.parameters.given import accepted_parameters, read_leniently
from lims.readings.units.conversion import Conditions, Unconvertible
from lims.standards.equipment import MiddleThird, OfReading, Resolves, Rule, rules_for
from lims.standards.errors import InputError
from lims.standards.method import Method
from lims.standards.text import Text

_OUT_OF_RANGE = Text(
    "{reading} is outside the range of {tag}, {low} to {high}.",
    "{reading} 超出 {tag} 的量程（{low}～{high}）。",
    "{reading} est hors de l’étendue de {tag}, de {low} à {high}.",
)
_NOT_CALIBRATED = Text(
    "{reading} is outside the calibrated range of {tag}, {low} to {high}.",
    "{reading} 超出 {tag} 的校准范围（{low}～{high}）。",
    "{reading} est hors de l’étendue étalonnée de {tag}, de {low} à {high}.",
)
_AT_BEST = Text(
    "Nowhere in its range is it good enough. {message}",
    "在整个量程内均不满足要求。{message}",
    "Il ne suffit nulle part dans son étendue. {message}",
)
_NO_READINGS = Observed({}, [], [])


def objections(
    method: Method, observed: Observed, given: Mapping[str, str], gauges: Mapping[str, Gauge]
) -> dict[str, list[Text]]:
    """Only the columns whose instrument is unfit. One for a column without readings is not judged."""
    run = _Run(method, observed, given)
    found: dict[str, list[Text]] = {}
    uses = {}
    for column in (name for name in run.bench.fields if name in gauges and run.bench.numbers(name)):
        try:
            uses[column] = run.use(column, gauges[column])
            found[column] = [*_ranges(uses[column]), *run.breaches(column, uses[column])]
        except Fault as fault:
            found[column] = [fault.message]
    for columns, message in run.joint_breaches(uses):
        if message and not any(found[column] for column in columns):
            found |= {column: [message] for column in columns}
    return {column: messages for column, messages in found.items() if messages}


def objections_for(
    method: Method, column: str, gauge: Gauge, observed: Observed | None, given: Mapping[str, str]
) -> list[Text]:
    """For one instrument on its own. Without readings, only what no readings could mend."""
    run = _Run(method, observed or _NO_READINGS, given)
    if column not in run.bench.fields:
        return []
    try:
        if not run.bench.numbers(column):
            return list(dict.fromkeys(run.breaches_at_best(column, gauge)))
        use = run.use(column, gauge)
        return [*_ranges(use), *run.breaches(column, use)]
    except Fault as fault:
        return [fault.message]


class _Run:
    def __init__(self, method: Method, observed: Observed, given: Mapping[str, str]) -> None:
        """Faults in the readings and the parameters are the reduction's to report."""
        conditions, fields = Conditions(), method.parameter_fields
        values, _ = read_leniently(accepted_parameters(method), given, conditions, partial=True)
        if "medium" in fields and conditions.medium is None:
            conditions.medium = fields["medium"].default
        parameters = {name: value for name, value in values.items() if name in fields}
        self.bench = Bench(method, observed, conditions)
        self._rules = rules_for(method, parameters)
        self._rows: dict[int, dict[str, Any]] = {}
        if all(name in parameters for name, field in fields.items() if field.required):
            indexed = replace(observed, row_numbers=list(range(len(observed.rows))))
            with suppress(InputError):
                method.parameters(**parameters)
                rows, _ = converted_rows(method, indexed, conditions, ())
                self._rows = {index: row for index, row in rows.items() if _is_sound(method, row)}

    def use(self, column: str, gauge: Gauge) -> Use:
        field = self.bench.fields[column]
        return Use(gauge, field, list(self.bench.indications(column, unit_of(gauge, field))), self._rows)

    def breaches(self, column: str, use: Use) -> list[Text]:
        found = (
            breach(rule, self._at_nominal(rule, use) if _is_nominal(rule) else use)
            for rule in self._rules_on(column)
        )
        return list(dict.fromkeys(filter(None, found)))

    def joint_breaches(self, uses: Mapping[str, Use]) -> Iterator[tuple[tuple[str, ...], Text | None]]:
        for rule in (rule for rule in self._rules if isinstance(rule, OfReading)):
            if rule.together and uses.keys() >= set(rule.columns):
                yield rule.columns, breach_together(rule, [uses[column] for column in rule.columns])
            if "dp" in rule.columns and uses.keys() >= {"p1", "p2"}:
                read = self.bench.numbers("dp")
                outlet = replace(uses["p2"], readings=[r for r in uses["p2"].readings if r.index not in read])
                yield ("p1", "p2"), breach_of_difference(rule, uses["p1"], outlet)

    def breaches_at_best(self, column: str, gauge: Gauge) -> Iterator[Text]:
        field = self.bench.fields[column]
        # The stated accuracy alone is a bound on the error that holds between the readings tried.
        unread = Use(replace(gauge, points=()) if gauge.states_accuracy else gauge, field, [])
        line = self._line(unread)
        # An error is least at zero, and its share of the reading at an end of the range.
        ends = [] if gauge.high is None or not gauge.states_accuracy else [gauge.high, gauge.low or 0]
        if ends and ends[1] < 0 < ends[0]:
            ends.append(0)
        tried = [Indication(0, x, line.forward(x), line.slope, 1) for x in ends] if line else []
        for rule in self._rules_on(column):
            if message := breach(rule, self._at_nominal(rule, unread)):
                yield message
            elif not isinstance(rule, MiddleThird):
                shares = isinstance(rule, OfReading | Resolves)
                found = [
                    breach(rule, replace(unread, readings=[at])) for at in tried if at.value or not shares
                ]
                if found and found[0] and all(found):
                    yield _AT_BEST.format(message=found[0])

    def _rules_on(self, column: str) -> list[Rule]:
        return [rule for rule in self._rules if column in rule.columns]

    def _at_nominal(self, rule: Rule, use: Use) -> Use:
        line = self._line(use)
        if not (isinstance(rule, MiddleThird) and rule.nominal and line):
            return replace(use, readings=[])
        return replace(use, readings=[Indication(0, line.back(rule.nominal), rule.nominal, line.slope, 1)])

    def _line(self, use: Use) -> Line | None:
        try:
            return Line.of(use.column, unit_of(use.gauge, use.column), self.bench.conditions)
        except Unconvertible:
            return None


def _is_nominal(rule: Rule) -> bool:
    return isinstance(rule, MiddleThird) and not rule.at_readings


def _is_sound(method: Method, row: Mapping[str, Any]) -> bool:
    try:
        method.reading(**row)
    except InputError:
        return False
    return True


def _ranges(use: Use) -> Iterator[Text]:
    gauge = use.gauge
    stated = (0 if gauge.low is None and gauge.high is not None else gauge.low, gauge.high)
    for message, (low, high) in (
        (_OUT_OF_RANGE, stated),
        (_NOT_CALIBRATED, gauge.calibrated_range or (None, None)),
    ):
        if (reading := furthest_outside((at.shown for at in use.readings), low, high)) is not None:
            yield message.format(tag=gauge.tag, **beside_range(reading, low, high, gauge.unit))
            return
