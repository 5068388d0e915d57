"""A question bank is read back as Moodle reads it, and its gaps are held against python-control."""

import html
import re
from xml.etree import ElementTree

import control
import numpy as np
import pytest

from grader.bank import SetFile, load_recipe, load_set, ready_sets
from grader.exports.moodle import question_bank
from grader.language import UserError
from tests.course.work import ESSAY, SERVO
from tests.quick import sample

# Moodle's own patterns: a gap ends at the first brace, and its alternatives part at each tilde.
GAP = re.compile(r"\{([0-9]*):(NUMERICAL|MULTICHOICE):(.*?)(?<!\\)\}", re.S)
NUMBER = r"-?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"
ALTERNATIVE = re.compile(rf"(?:=|%(-?[0-9]+)%)({NUMBER}):({NUMBER})(?:#([^~}}]*))?")


def bank(*problems, variants=3, language="en"):
    recipes = tuple((load_recipe(problem), 1.0) for problem in problems)
    return question_bank(SetFile("lab", "Lab 1/2", recipes), "secret", variants, language)


def questions(made):
    return ElementTree.fromstring(made.xml).findall("question[@type='cloze']")


def gaps(question):
    """For each numerical gap, its alternatives as (credit, value, tolerance, feedback)."""
    text = question.find("questiontext/text").text
    assert not set("{}") & set(GAP.sub("", text))
    return [
        [
            (float(m[1] or 100) / 100, float(m[2]), float(m[3]), html.unescape(m[4] or ""))
            for m in map(ALTERNATIVE.fullmatch, body.split("~"))
        ]
        for _, kind, body in GAP.findall(text)
        if kind == "NUMERICAL"
    ]


def credit(alternatives, typed):
    return next((c for c, value, margin, _ in alternatives if abs(typed - value) <= margin), 0)


def test_a_gain_to_four_digits_is_right_and_a_sign_slip_earns_half():
    (question,) = questions(bank(SERVO | {"poles": [-7.3, -9.1], "ask": ["observer-gain"]}))
    L = control.place(np.array(SERVO["A"]).T, np.array(SERVO["C"]).T, [-7.3, -9.1]).ravel()
    found = list(zip(gaps(question), L, strict=True))
    for factor, earned in [(1, 1), (-1, 0.5), (1.05, 0)]:
        assert [credit(gap, float(f"{factor * x:.4g}")) for gap, x in found] == [earned] * 2
    assert "Ackermann" in question.find("generalfeedback/text").text


def test_each_problem_is_a_category_of_different_variants_with_its_figure():
    made = bank({"kind": "full", "plant": "dc-servo"}, variants=4, language="es")
    (category,) = ElementTree.fromstring(made.xml).findall("question/category/text")
    assert category.text == "$course$/top/Lab 1//2/1. Servomotor de corriente continua"
    assert len({str(gaps(each)) for each in questions(made)}) == 4
    text = questions(made)[0].find("questiontext")
    assert f"@@PLUGINFILE@@/{text.find('file').get('name')}" in text.find("text").text


def test_a_step_with_many_answers_is_left_out_with_the_reason():
    made = bank({"kind": "mimo"}, ESSAY)
    assert len(questions(made)) == 1 and len(gaps(questions(made)[0])) == 2
    assert "many right answers" in str(made.notes[0]) and "a person" in str(made.notes[1])
    with pytest.raises(UserError, match="many right answers"):
        bank({"kind": "mimo"})


def test_an_authors_braces_open_no_gap():
    story = "{1:NUMERICAL:=5:9} ]]> <b>"
    (question,) = questions(bank(SERVO | {"story": story, "ask": ["observer-gain"]}))
    assert len(gaps(question)) == 2 and "<b>" not in question.find("questiontext/text").text


@pytest.mark.parametrize("name", sample(ready_sets()))
def test_every_ready_set_exports_with_a_key_in_each_gap(name):
    for question in questions(question_bank(load_set(ready_sets()[name]), "secret", 1, "en")):
        assert {gap[0][0] for gap in gaps(question)} == {1}
