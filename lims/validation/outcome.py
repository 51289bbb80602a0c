"""All the cases tried on this installation, as one record."""

import hashlib
import platform
from dataclasses import asdict
from datetime import datetime
from importlib import metadata
from pathlib import Path
from typing import Any

from lims.standards import registry
from lims.standards.method import Declaration
from lims.validation.cases import all_cases
from lims.validation.trial import Trial, tried
from lims.validation.wording import worded

_CALCULATING = ("standards", "readings")


def validate() -> dict[str, Any]:
    """Titles and origins are in the reader's language."""
    trials = [tried(case) for case in all_cases()]
    declarations: list[Declaration] = [*registry.declarations(), *registry.combinations().values()]
    subjects = [
        _subject(each, [trial for trial in trials if trial.case.subject == each.name])
        for each in sorted(declarations, key=lambda each: each.name)
    ]
    return {
        "agrees": all(trial.agrees for trial in trials) and all(subject["agrees"] for subject in subjects),
        "cases": len(trials),
        "disagreeing": [
            f"{trial.case.subject}: {worded(trial.case.title)}" for trial in trials if not trial.agrees
        ],
        "date": datetime.now().astimezone().isoformat(timespec="seconds"),
        "version": metadata.version("valvelims"),
        "code": _fingerprint(),
        "platform": platform.platform(),
        "python": f"{platform.python_implementation()} {platform.python_version()}",
        "coolprop": _installed("coolprop"),
        "subjects": subjects,
    }


def _subject(declaration: Declaration, trials: list[Trial]) -> dict[str, Any]:
    return {
        "name": declaration.name,
        "title": str(declaration.title),
        "standard": declaration.standard.edition,
        "version": declaration.version,
        "agrees": bool(trials) and all(trial.agrees for trial in trials),
        "cases": [_case(trial) for trial in trials],
    }


def _case(trial: Trial) -> dict[str, Any]:
    case = trial.case
    return {
        "title": str(worded(case.title)),
        "origin": str(worded(case.origin)),
        "agrees": trial.agrees,
        "comparisons": [asdict(each) | {"agrees": each.agrees} for each in trial.comparisons],
        "inputs": [
            {"name": each.subject, "parameters": dict(each.given), "readings": each.readings}
            for each in (case, *case.runs)
        ],
    }


def _fingerprint() -> str:
    """Tells two copies of one version apart if either was edited, whatever their line endings."""
    root, digest = Path(__file__).parent.parent, hashlib.sha256()
    files = (file for package in _CALCULATING for file in (root / package).rglob("*.py"))
    for name in sorted(file.relative_to(root).as_posix() for file in files):
        digest.update(name.encode() + b"\0" + (root / name).read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()


def _installed(distribution: str) -> str:
    try:
        return metadata.version(distribution)
    except metadata.PackageNotFoundError:
        return "not installed"
