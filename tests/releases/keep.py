"""Keeps a small backup made by this version: `python -m tests.releases.keep`. Run it once for each release.

Its laboratory is fictional, and its keys protect nothing.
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

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        installation = Installation(Path(scratch))
        installation("manage", "migrate")
        installation.python(_FILL)
        print(installation("backup", Path(__file__).with_name(f"{version('valvelims')}.backup")))
