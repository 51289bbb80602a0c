"""The cases' titles and origins in Chinese and French.

`wording.tsv` has a line for each sentence: English, Chinese and French. `#` stands for each number, in the
same order in all three, so cases that differ only in their figures share a line. A bare equation needs none.
"""

import re
from functools import cache
from pathlib import Path

from lims.standards.text import Text

_NUMBER = re.compile(r"(?:(?<= )-)?(?<![A-Za-z])\d+(?:\.\d+)*")


def worded(english: str) -> Text:
    if (forms := catalogue().get(form_of(english))) is None:
        return Text.same(english)
    numbers = _NUMBER.findall(english)
    return Text(english, *(form.replace("#", "{}").format(*numbers) for form in forms))


def form_of(english: str) -> str:
    return _NUMBER.sub("#", english)


@cache
def catalogue() -> dict[str, list[str]]:
    lines = Path(__file__).with_suffix(".tsv").read_text(encoding="utf-8").splitlines()
    return {english: others for english, *others in (line.split("\t") for line in lines)}
