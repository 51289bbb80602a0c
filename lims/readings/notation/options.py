"""The options of a choice or of a yes or no, and the words that name them in each language."""

import re
from dataclasses import replace
from functools import cache

from lims.readings.faults import Fault, listed, quoted, series
from lims.readings.notation.spelling import folded, key
from lims.standards.fields import Choice, Field, Option, YesNo
from lims.standards.text import Text

_YES = Option(Text("Yes", "是", "Oui"), ("y", "true", "1", "o", "vrai", "有", "真"))
_NO = Option(
    Text("No", "否", "Non"), ("n", "false", "0", "none", "faux", "aucune", "无", "假", "没有", "未见")
)
# Words that answer only some questions, by what the field's Chinese label asks about.
_ANSWERS = {
    "合格": (
        ("合格", "符合", "ok", "pass", "passed", "acceptable", "conforme"),
        ("不合格", "不符合", "nok", "ng", "not ok", "fail", "failed", "not acceptable", "non conforme"),
    ),
    "漏": (
        ("渗漏", "泄漏", "有渗漏", "有泄漏", "leak", "leaking", "fuite"),
        ("无渗漏", "无泄漏", "不漏", "未见渗漏", "未见泄漏", "no leak", "tight", "pas de fuite", "étanche"),
    ),
}

_NOT_AN_OPTION = Text(
    "{text} is not one of {options}.", "{text}不是可选值：{options}。", "{text} n’est pas parmi {options}."
)
_CLASS = re.compile(r"^classe? |级$")


def options_of(field: Field) -> dict[str, Option]:
    if isinstance(field, Choice):
        return dict(field.options)
    if not isinstance(field, YesNo):
        return {}
    yes, no = next((words for topic, words in _ANSWERS.items() if topic in field.label.zh), ((), ()))
    return {"yes": Option(_YES.label, _YES.aliases + yes), "no": Option(_NO.label, _NO.aliases + no)}


def read_option(field: Field, text: str) -> str:
    """The key of the option that the text names, in any language."""
    options = options_of(field)
    if text in options:
        return text
    for wanted in (_option_key(text), _option_key(_CLASS.sub("", folded(text)))):
        for name, option in options.items():
            if wanted in _spellings(name, option):
                return name
    raise Fault(_NOT_AN_OPTION, text=quoted(text), options=replace(_labels(options), en=listed(options).en))


def option_label(field: Field, text: str) -> str:
    """In the reader's language, where the text is the key of one of the field's options."""
    option = options_of(field).get(text)
    return str(short_label(option)) if option else text


def short_label(option: Option) -> Text:
    return Text(*map(_short, option.label.as_record().values()))


def _labels(options: dict[str, Option]) -> Text:
    return series([short_label(option) for option in options.values()])


@cache
def _spellings(name: str, option: Option) -> set[str]:
    labels = option.label.as_record().values()
    bilingual = f"{_short(option.label.zh)} {name}"  # 上行 up
    return set(map(_option_key, (name, bilingual, *labels, *map(_short, labels), *option.aliases)))


def _short(label: str) -> str:
    """A label without the explanation after its colon."""
    return re.split(r"[:：]", label)[0].strip()


def _option_key(text: str) -> str:
    # Punctuation is all there is to an arrow, and it is what tells -1 and 0.1 from 1.
    return key(text) if any(letter.isalpha() for letter in text) else folded(text)
