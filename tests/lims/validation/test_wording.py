import re

from lims.validation.cases import all_cases
from lims.validation.wording import catalogue, form_of, worded

SYMBOLS = {"bar", "mm", "ln", "lg", "ts", "Kdr", "Rev"}
FORMS = {form_of(words) for case in all_cases() for words in (case.title, case.origin)}


def test_every_title_and_origin_with_a_word_in_it_is_translated():
    with_words = {form for form in FORMS if set(re.findall(r"\b[A-Z]?[a-z]{2,}\b", form)) - SYMBOLS}
    assert with_words - catalogue().keys() == set()


def test_no_translation_is_left_over():
    assert catalogue().keys() - FORMS == set()


def test_a_translation_has_as_many_numbers_as_its_english():
    for english, (chinese, french) in catalogue().items():
        assert english.count("#") == chinese.count("#") == french.count("#"), english


def test_the_numbers_of_a_case_are_put_back_in_order():
    text = worded("5.3.1: FR = 2. Unknown words stay.")
    assert text.zh == text.fr == text.en
    text = worded("E.1 needs 25, 50 and 75 % both ways.")
    assert text.fr == "E.1 exige 25, 50 et 75 % dans les deux sens."
