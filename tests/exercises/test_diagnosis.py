import re

import numpy as np
import pytest

import grader
from grader.exercises import MISTAKES
from tests.mistakes import guesses, naming_counts

SERVO = {
    "kind": "full",
    "A": [[0, 1, 0], [0, -1, 1], [0, -1, -10]],
    "C": [1, 0, 0],
    "poles": [-15] * 3,
}


def check(text, **keys):
    return grader.check(grader.load_problem({**SERVO, **keys}), text)


def test_mistakes_made_on_purpose_are_named():
    counts = naming_counts(seed=1, count=150)
    made = {code for code, _ in counts}
    of_gains = {code for code, mistake in MISTAKES.items() if mistake.advice}
    elsewhere = {"joint-gain", "swapped-ranks", "predictor", "integrator-sign", "integrator-timing"}
    assert made == of_gains - elsewhere
    assert sum(counts[code, code] for code in made) >= 0.95 * counts.total()
    for code in made:
        assert counts[code, code] >= 0.9 * sum(n for (c, _), n in counts.items() if c == code), code


def test_guesses_are_seldom_named_and_earn_next_to_nothing():
    results = guesses(seed=2, count=150)
    assert sum(bool(result.mistake) for result in results) < 0.02 * len(results)
    assert sum(result.score for result in results) < 0.005 * len(results)


@pytest.mark.parametrize(
    ("text", "mistake", "score"),
    [
        ("[-34; -290; -101]", "sign", 0.5),
        ("[101; 290; 34]", "reversed-order", 0.5),
        ("[34; 290; 111]", "one-entry", 0.25),
        ("[0.34; 2.9; 1.01]", "missing-scale", 0.5),
        ("[45; 675; 3375]", "plant-ignored", 0),
        ("[3375; 664; 34]", "canonical-coordinates", 0.5),
        ("[34; 290; 100]", "rounding", 0.75),
        ("[0; 0; 0]", None, 0),
    ],
)
def test_the_servos_mistakes(text, mistake, score):
    result = check(text, tolerance=0.001)
    assert (result.verdict, result.mistake, result.score) == ("incorrect", mistake, score)
    assert not re.search(r"\b(34|290|101)\b(?!%|\.\d)", result.message)


def test_an_unnamed_mistake_says_which_coefficients_agree():
    result = check("[34; -94; 3941]")
    assert result.mistake is None
    # The polynomial is s³ + 45s² + 291s + 3375, where 675 is wanted.
    assert "coefficients of s², s⁰ agree" in result.message
    assert "That of s does not" in result.message
    assert "unstable" not in result.message
    assert "unstable" in check("[-70; 3; 8]").message


def test_the_instructor_changes_the_credit():
    assert check("[-34; -290; -101]", credit={"sign": 0.9}).score == 0.9


def test_one_right_entry_of_two_earns_nothing():
    result = check("[6; 31]", A=[[0, 1], [0, 0]], C=[1, 0], poles=[-2, -4])
    assert (result.mistake, result.score) == ("one-entry", 0)


def test_feedback_is_stored_whole_and_read_in_either_language():
    result = check("[34; -94; 3941]")
    stored = type(result).from_json(result.to_json())
    assert (stored.message, stored.poles, stored.gain) == (
        result.message,
        result.poles,
        result.gain,
    )
    assert stored.feedback.render("es").startswith("Los polos de A − LC")


def test_no_gain_is_a_power_of_ten_away_from_zero():
    result = check("7", kind="reduced", A=[[0, 1], [0, -3]], C=[1, 0], poles=[-3])
    assert (result.verdict, result.mistake) == ("incorrect", None)


def test_a_mistake_is_named_when_it_leaves_a_repeated_pole_with_several_eigenvectors():
    keys = {"kind": "mimo", "A": [[0, 1], [-5, -5]], "C": [[3, 0], [0, 3]], "poles": [-4, -4]}
    assert check("[-1.333 -0.3333; 1.667 0.3333]", **keys).mistake == "sign"


@pytest.mark.parametrize("credit", [{}, {"rounding": 1}])
def test_a_rounding_that_is_unstable_earns_at_most_a_half_and_is_told_so(credit):
    # The key is [1.3; -98.6], and the constant coefficient is 99 + l2.
    keys = {"A": [[0, 1], [-99, 0]], "C": [1, 0], "poles": [-0.5, -0.8], "credit": credit}
    unstable, stable = check("[1.3; -100]", **keys), check("[1.3; -98]", **keys)
    assert (unstable.mistake, unstable.score) == ("rounding", 0.5)
    assert (stable.mistake, stable.score) == ("rounding", credit.get("rounding", 0.75))
    assert "unstable" in unstable.message
    assert "unstable" not in stable.message


@pytest.mark.parametrize(
    ("poles", "text", "mistake", "score"),
    [
        ([-1, -2, -3, -4], "[10; 35; 50; 31]", "one-entry", 0.25),
        ([0, 0, -3, -4], "[7; 19; 0; 0]", "one-entry", 0),
        ([-2, -4], "[8; 6]", "reversed-order", 0.5),
        ([-7], "-7", "sign", 0.5),
    ],
)
def test_a_mistake_earns_nothing_where_luck_could_explain_it(poles, text, mistake, score):
    n = len(poles)
    result = check(text, A=np.eye(n, k=1), C=np.eye(1, n), poles=poles)
    assert (result.mistake, result.score) == (mistake, score)
