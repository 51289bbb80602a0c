"""A reference case: an input, what it must give, and where that expectation comes from."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

Rows = Iterable[Iterable[float | str]]


@dataclass(frozen=True)
class Expected:
    verdict: str  # or `refused`
    breaches: tuple[str, ...] = ()  # every check that is not met, as `5.2 fail`; or the parameter refused
    near_limit: tuple[str, ...] = ()  # the clauses of the checks that are marked


PASS, MEASURED = Expected("pass"), Expected("measured")


def fail(*clauses: str) -> Expected:
    return Expected("fail", tuple(f"{clause} fail" for clause in clauses))


def invalid(*clauses: str) -> Expected:
    return Expected("invalid", tuple(f"{clause} invalid" for clause in clauses))


def deviation(*clauses: str, verdict: str = "measured") -> Expected:
    return Expected(verdict, tuple(f"{clause} deviation" for clause in clauses))


def refused(place: str) -> Expected:
    return Expected("refused", (place,))


def near(expected: Expected, *clauses: str) -> Expected:
    return Expected(expected.verdict, expected.breaches, clauses)


@dataclass(frozen=True, kw_only=True)
class Case:
    subject: str  # the name of a method, a calculation or a combination
    title: str
    origin: str
    expected: Expected
    given: Mapping[str, str]  # for a combination, a safety valve type's declared data
    readings: str = ""  # as a CSV file
    runs: "tuple[Case, ...]" = ()  # those that a combination combines
    # By a value's name, or by a path into the record such as `values.kv.uncertainty`. Text must be equal.
    figures: Mapping[str, float | str] = field(default_factory=dict)
    tolerance: float = 1e-6  # relative


@dataclass(frozen=True)
class Template:
    """What the cases of one subject share. Parameters are written `a=1; b=2 mm`, and `a=` drops one."""

    subject: str
    given: str = ""
    header: str = ""
    tolerance: float = 1e-6

    def __call__(
        self,
        title: str,
        origin: str,
        expected: Expected,
        rows: Rows = (),
        given: str = "",
        figures: Mapping[str, float | str] | None = None,
        runs: Iterable[Case] = (),
    ) -> Case:
        pairs = (each.strip().partition("=") for each in f"{self.given};{given}".split(";"))
        parameters = {name: value for name, _, value in pairs}
        lines = [",".join(c if isinstance(c, str) else f"{c:.10g}" for c in row) for row in rows]
        return Case(
            subject=self.subject,
            title=title,
            origin=origin,
            expected=expected,
            given={name: value for name, value in parameters.items() if value},
            readings="\n".join([self.header, *lines]) if lines else "",
            runs=tuple(runs),
            figures=figures or {},
            tolerance=self.tolerance,
        )
