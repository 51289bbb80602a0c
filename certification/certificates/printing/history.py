"""The runs that do not decide an item. They are printed so that a repeat never hides a failure."""

from collections.abc import Sequence
from dataclasses import dataclass

from certification.certificates.content import Run, Tested, Words
from certification.certificates.printing import phrases as say
from certification.certificates.printing.summary import Remark, breach


@dataclass(frozen=True)
class Entry:
    serial: str
    run: str
    title: Words
    tested_on: str
    verdict: str
    remarks: list[Remark]
    breaches: list[Remark]

    @property
    def is_failure(self) -> bool:
        return self.verdict == "fail" or any(remark.is_failure for remark in self.remarks)


def history(valves: Sequence[Tested]) -> list[Entry]:
    entries = []
    for tested in valves:
        serial, runs = tested["valve"]["serial"], tested["runs"]
        entries += [
            Entry(serial, f["run"], f["title"], f["tested_on"], "fail", [Remark(say.OTHER_CAMPAIGN)], [])
            for f in tested["earlier_failures"]
        ]
        entries += [
            Entry(serial, r["number"], r["title"], r["tested_on"], r["verdict"], _fate(r, runs), _breaches(r))
            for r in runs
            if r["standing"] != "decisive" or r["failed_under_earlier_plan"]
        ]
    return entries


def _fate(run: Run, runs: Sequence[Run]) -> list[Remark]:
    # The reason for a repeat or a correction is kept on the later run.
    later = [
        Remark(phrase.format(run=other["number"]), other["reason"])
        for other in runs
        for phrase, earlier in ((say.REPEATED_BY, other["repeats"]), (say.CORRECTED_BY, other["corrects"]))
        if earlier == run["number"]
    ]
    standing = Remark(say.STANDINGS[run["standing"]], run["void_reason"])
    remarks = later if later and run["standing"] in ("repeated", "corrected") else [standing, *later]
    if run["failed_under_earlier_plan"]:
        remarks.append(Remark(say.EARLIER_PLAN, is_failure=True))
    return remarks


def _breaches(run: Run) -> list[Remark]:
    checks = run["result"]["checks"] if run["result"] else []
    return [breach(check) for check in checks if check["status"] in ("fail", "invalid")]
