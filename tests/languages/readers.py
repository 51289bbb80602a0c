import html
import re

from lims.accounts.people import set_preferences


def reading(person, language="", units="metric"):
    return set_preferences(person, language=language, units=units)


def text_of(response):
    return re.sub(r"[ \n]+", " ", html.unescape(re.sub(r"<[^>]*>", " ", response.text)))
