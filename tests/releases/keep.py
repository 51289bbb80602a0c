"""Keeps this version's names, and a small backup: `python -m tests.releases.keep`. Once for each release.

The backup's laboratory is fictional, and its keys protect nothing.
"""

import tempfile
from importlib.metadata import version
from pathlib import Path

from tests.lims.backup.installations import Installation

_FILL = """
from tests.cast import Laboratory
from tests.safety import SafetyBench

lab = Laboratory("LAB")
lab.organisation.fictional = True
lab.organisation.save()
lab.issued(lab.only("shell"))
lab.approved(lab.only("leakage", kind="type"))
safety = SafetyBench(lab)
safety.run(safety.under_test(), "operating")
"""
_NAME = """
from pathlib import Path
from tests.releases.names import as_text, present_names

Path({path!r}).write_text(as_text(present_names()), "utf-8")
"""

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        installation = Installation(Path(scratch))
        installation("manage", "migrate")
        installation.python(_FILL)
        stem = Path(__file__).with_name(version("valvelims"))
        installation.python(_NAME.format(path=f"{stem}.names"))
        print(installation("backup", f"{stem}.backup"))
