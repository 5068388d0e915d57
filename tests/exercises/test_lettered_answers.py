"""One text for several steps, however it arrives, and mappings of Python's own values."""

from fractions import Fraction

import control
import numpy as np
import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

import grader
from grader.exercises import preview

KEYS = {
    "kind": "steps",
    "A": [[0, 1], [0, -2]],
    "B": [0, 4],
    "C": [1, 0],
    "poles": [-8, -8],
    "controller_poles": ["-2 ± 3.4641j"],
    "ask": ["observable", "observer-gain", "observer-model", "compensator"],
}
PROBLEM = grader.load_problem(KEYS)
L, D = "[14; 36]", "(74s + 256)/(s^2 + 18s + 108)"
MODEL = "Ahat = [-14 1; -36 -2]\nBy = [14; 36]\nBu = [0; 4]"
FLAT = MODEL.replace("\n", " ")
DRAWN = "    74 s + 256\n  ----------------\n  s^2 + 18 s + 108"
PLAIN = f"a) 2\nb) {L}\nc) {MODEL}\nd) {D}"


@pytest.mark.parametrize(
    "text",
    [
        PLAIN,
        "\n\n  " + PLAIN.replace("\n", "\r\n\r\n") + "  \n",
        PLAIN.replace("\n", "\r"),
        PLAIN.replace("\n", " "),
        PLAIN.replace("\n", "  ").replace(") ", ")\xa0"),
        "\ufeff" + PLAIN,
        f"a)2 b){L} c){FLAT} d){D}",
        f"a) 2, b) {L}, c) {FLAT}; d) {D}",
        f"a) 2 b) {L}\nc) {MODEL}\nd) {D}",
        f"(a) 2\n(b) {L}\n(c) {MODEL}\n(d) {D}",
        f"A) 2\nB) {L}\nC) {MODEL}\nD) {D}",
        f"a) 2\nB) {L}\nc) {MODEL}\n d) {D}",
        f"a. 2\nb. {L}\nc. {MODEL}\nd. {D}",
        f"a.- 2\nb.- {L}\nc.- {MODEL}\nd.- {D}",
        f"a: 2\nb: {L}\nc: {MODEL}\nd: {D}",
        f"**a)** 2\n**b)** {L}\n**c)** {MODEL}\n**d)** {D}",
        f"- a) 2\n- b) {L}\n- c) {MODEL}\n- d) {D}",
        f"Apartado a) 2\nApartado b) {L}\nApartado c) {MODEL}\nApartado d) {D}",
        f"d) {D}\nb) {L}\na) 2\nc) {MODEL}",
        f"My answers:\n{PLAIN}",
        f"Respuestas\n\n{PLAIN}",
        f"a) rank = 2\nb) L = {L}\nc)\n{MODEL}\nd) D(s) = {D}",
        f"a) Rank of the observability matrix: 2\nb) Observer gain: {L}\nc) {MODEL}\nd) {D}",
        f"a) 2\nb)\n>> L = acker(A', C', p)'\n\nL =\n\n    14\n    36\n\nc) {MODEL}\nd) {D}",
        f"a) 2\nb) {L}\nc) {MODEL}\nd)\n{DRAWN}",
        f"a) 2\nb) {L}\nc) {MODEL}\nd) {DRAWN}",
        f"a) 2 b) {L} c) {FLAT} d) " + " ".join(DRAWN.split()),
        "".join(f"<p>{line}</p>" for line in PLAIN.splitlines()),
        "<p dir='ltr'>" + PLAIN.replace("\n", "<br>").replace(") ", ")&nbsp;") + "</p>",
        PLAIN.replace("\n", "<br />"),
        f"<p><b>a)</b> 2</p><p><b>b)</b> {L}</p><p><b>c)</b> {FLAT}</p><p><b>d)</b> {D}</p>",
        f"observable: 2\nobserver-gain: {L}\nobserver-model:\n{MODEL}\ncompensator: {D}",
    ],
)
def test_a_right_answer_is_right_however_it_is_lettered(text):
    result = grader.check(PROBLEM, text)
    assert result.verdict == "correct", result.message


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (f"a) 2\nb) {L}\nb) [1; 2]", "given twice"),
        (f"a) 1 a) 2 b) {L}", "given twice"),
        (f"2\n{L}", "with its letter"),
        (f"1\na) 2\nb) {L}", "with its letter"),
        ("a)\nb) ?", "at least one"),
    ],
)
def test_a_text_that_cannot_be_divided_costs_nothing(text, words):
    result = grader.check(PROBLEM, text)
    assert (result.verdict, words in result.message) == ("invalid", True), result.message


def test_a_step_left_out_scores_nothing():
    for text in (f"b) {L}", f"a) ?\nb) {L}\nc)\nd) -", {"observer-gain": L, "observable": None}):
        assert [part.score for part in grader.check(PROBLEM, text).parts] == [0, 1, 0, 0]


PIECES = st.sampled_from(
    ["a)", "b)", "c) ", "(d)", "B.", "a =", "\n", "\n", " ", "  ", "2", "(s + ", ")", "<p>", "x"]
)


@settings(max_examples=300)
@given(st.lists(st.lists(PIECES, max_size=6).map("".join), min_size=4, max_size=4))
def test_no_text_in_one_box_reaches_another(texts):
    boxes = {name: text for name, text in zip(KEYS["ask"], texts, strict=True) if text.strip()}
    if boxes:
        found = PROBLEM.split(PROBLEM.compose(boxes))
        assert {name: text.split() for name, text in found.items()} == {
            name: text.split() for name, text in boxes.items()
        }


@pytest.mark.parametrize(
    "gain",
    [
        np.array([[14.0], [36.0]]),
        np.array([14, 36]),
        (np.float32(14), np.int64(36)),
        [[Fraction(28, 2)], [36]],
        np.array([14 + 0j, 36 + 0j]),
        sympy.Matrix([14, 36]),
    ],
)
def test_a_mapping_takes_numbers_and_arrays(gain):
    model = {"Ahat": np.array([[-14, 1], [-36, -2]]), "By": gain, "Bu": [0, 4]}
    values = [np.int64(2), gain, model, control.tf([74, 256], [1, 18, 108])]
    result = grader.check(PROBLEM, dict(zip(KEYS["ask"], values, strict=True)))
    assert result.verdict == "correct", result.message


def test_a_mapping_takes_lists_of_poles():
    problem = grader.load_problem(KEYS | {"ask": ["hidden-modes", "compensator-poles"]})
    answers = {"hidden-modes": np.array([]), "compensator-poles": np.roots([1, 18, 108])}
    assert grader.check(problem, answers).score == 1


@pytest.mark.parametrize("value", [np.nan, [np.inf, 1], object(), 10**5000, {}], ids=type)
def test_a_value_that_is_no_answer_is_invalid(value):
    assert grader.check(PROBLEM, {"observer-gain": value}).verdict == "invalid"


def test_a_name_that_is_no_step_is_refused_with_those_that_are():
    result = grader.check(PROBLEM, {"gain": L})
    assert (result.verdict, "observer-gain" in result.message) == ("invalid", True)


def test_the_keys_answers_are_right_together_and_one_by_one():
    answers = grader.solve(PROBLEM).answers
    assert list(answers) == KEYS["ask"]
    assert grader.check(PROBLEM, answers).score == 1
    assert {grader.check(PROBLEM, {name: answers[name]}).score for name in answers} == {0.25}


def test_the_preview_is_the_same_for_another_key():
    other = grader.load_problem(KEYS | {"A": [[0, 1], [-7, -3]], "poles": [-20, -30]})
    text = PLAIN.replace("36]", "1.200]")
    assert repr(preview(other, text)) == repr(preview(PROBLEM, text))
