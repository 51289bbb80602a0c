"""From the sources of error to the uncertainty of every figure of a result."""

import math
import random
from collections.abc import Iterable, Mapping, Sequence
from statistics import stdev

from lims.readings.metrology.error_terms import Term
from lims.readings.metrology.estimate import Estimate, Source
from lims.readings.metrology.sensitivity import Cells, Error, Figures, Key, Model, adds_up, agree, irregular
from lims.standards.probing import Repeats
from lims.standards.text import Text

_REPEATABILITY = Source(
    "repeatability", Text("Repeatability of the mean", "平均值的重复性", "Répétabilité de la moyenne"), "t"
)
_ONE_READING = Source(
    "repeatability",
    Text("Repeatability: one reading only", "重复性：仅有一个读数", "Répétabilité : un seul relevé"),
    "",
)
# Up to 141 readings, each is moved on its own. More share runs, so that the work stays in bounds.
_MOST_READINGS_RUN, _FEWEST_RUNS = 20_000, 16


def propagate(model: Model, terms: Sequence[Term]) -> dict[Key, Estimate]:
    estimates = {key: Estimate() for key in model.figures}

    def add(source: Source, contributions: Figures, degrees_of_freedom: float = math.inf) -> None:
        for key, contribution in contributions.items():
            estimates[key].add(source, contribution, degrees_of_freedom)

    scatter = {
        repeats: spread / math.sqrt(len(repeats))
        for repeats in model.repeats
        if len(repeats) > 1 and all(map(math.isfinite, repeats)) and (spread := stdev(repeats))
    }
    common = [term for term in terms if term.source.is_given and not term.per_reading]
    for term, contributions in zip(common, _independent(model, [term.error for term in common]), strict=True):
        add(term.source, contributions)
    by_mean, of_means = {}, _independent(model, [Error(means={r: size}) for r, size in scatter.items()])
    for (repeats, size), contributions in zip(scatter.items(), of_means, strict=True):
        add(_REPEATABILITY, contributions, len(repeats) - 1)
        by_mean[repeats] = {key: contribution / size for key, contribution in contributions.items()}

    for term in terms:
        if not term.source.is_given:
            add(term.source, model.slopes(term.error))
        elif term.per_reading and term.error.cells:
            for contributions in _each_reading(model, term.error.cells, by_mean):
                add(term.source, contributions)
    lone = [repeats for repeats in model.repeats if len(repeats) == 1]
    if lone:
        add(_ONE_READING, model.slopes(_together(Error(means={r: r[0] / 1000}) for r in lone)))
    return estimates


def _independent(model: Model, errors: Sequence[Error]) -> list[Figures]:
    """One run for each error, where their effects add up as those of a smooth method do."""
    if len(errors) > 2:
        together = _together(errors)
        if agree(up := model.slopes(together), model.slopes(together, -1)):
            each = [model.slopes(error) for error in errors]
            if adds_up(each, up):
                return each
    return [model.response(error) for error in errors]


def _each_reading(model: Model, cells: Cells, by_mean: Mapping[Repeats, Figures]) -> list[Figures]:
    """The contributions of errors that are independent from one reading to the next."""
    errors = [Error({index: row}) for index, row in cells.items()]
    together = _together(errors)
    (up, repeats), down = model.probed(together), model.slopes(together, -1)
    runs = max(_FEWEST_RUNS, _MOST_READINGS_RUN // len(errors))
    if not (up or down):
        return []
    if not agree(up, down):
        model = model.beside(together.cells)
    elif (
        by_mean
        and len(errors) <= runs
        and adds_up(each := _through_means(model, cells, repeats, by_mean), up)
    ) or (len(errors) <= runs and adds_up(each := _sparsely(model, errors, list(up)), up)):
        return each
    return _independent(model, errors if len(errors) <= runs else _dealt(errors, runs))


def _through_means(
    model: Model, cells: Cells, weighted: list[Repeats], by_mean: Mapping[Repeats, Figures]
) -> list[Figures]:
    """A short cut for a column that acts only through means of repeats.

    `weighted` is how the repeats moved with each reading at its own weight. Against how they move with all
    weights equal, that tells which reading each repeat came from.
    """
    weights = [irregular(rank) for rank in range(len(cells))]
    each: list[Figures] = [{} for _ in weights]
    for repeats, marked, even in zip(model.repeats, weighted, model.probed(Error(cells))[1], strict=False):
        for mark, change in zip(marked, even, strict=False):
            if change:
                misfits = [abs(mark / change - weight) for weight in weights]
                figures = each[misfits.index(min(misfits))]
                for key, slope in by_mean.get(repeats, {}).items():
                    figures[key] = figures.get(key, 0) + slope * change / len(repeats)
    return each


def _sparsely(model: Model, errors: Sequence[Error], moving: list[Key]) -> list[Figures]:
    """Each error's effect. Where few figures move, halves that move none are skipped."""
    if len(errors) <= 3 or len(moving) > 3:
        return [model.slopes(error) for error in errors]
    middle, each = len(errors) // 2, []
    for half in (errors[:middle], errors[middle:]):
        moved = list(model.slopes(_together(half)))
        each += _sparsely(model, half, moved) if moved else [{} for _ in half]
    return each


def _together(errors: Iterable[Error]) -> Error:
    return Error.sum((irregular(rank), error) for rank, error in enumerate(errors))


def _dealt(errors: Sequence[Error], runs: int) -> list[Error]:
    """With random signs, the square of a sum is on average the sum of the squares."""
    signs = random.Random(0)
    return [Error.sum((signs.choice((-1, 1)), each) for each in errors[start::runs]) for start in range(runs)]
