"""The kinds with several parts, or with a given change of coordinates."""

import json
import random

import numpy as np
import pytest

import grader
from grader.exercises import KINDS, answer_value, check_each, preview
from grader.typesetting.text import to_text
from tests.examples import key_of

MASS = {"A": [[0, 1], [0, 0]], "B": [0, 1], "C": [1, 0]}
PER_OUTPUT = {
    "kind": "per-output",
    "A": [[0, 1], [-5, -5]],
    "C": [[1, 0], [0, 1]],
    "poles": [[-1, -2], ["-1+j", "-1-j"]],
}
RANKS = {"kind": "observability", "A": [[-5, 0, 0], [0, -2, 0], [0, 0, -4]], "B": [1, 1, 0]}
REALIZATION = {"kind": "realization", **MASS, "poles": [-2]}
COMPENSATOR = {"kind": "compensator", **MASS, "poles": [-2, -4], "controller_poles": "-1 ± j"}


def outcome(keys, text):
    result = grader.check(grader.load_problem(keys), text)
    return result.verdict, round(result.score, 3), result.mistake


@pytest.mark.parametrize("T", [[[1, 1], [0, 1]], [[0, 1]], [[1, -1], [0, 1]]])
def test_a_change_of_coordinates_may_be_written_either_way_round(T):
    # With z = [x1 + x2; x2], Abb = 0 and Aab = 1.
    assert (
        outcome({"kind": "reduced", **MASS, "C": [1, 1], "T": T, "poles": [-3]}, "3")[0]
        == "correct"
    )


def test_the_gain_depends_on_the_coordinates():
    keys = {"kind": "reduced", **MASS, "C": [1, 1], "T": [[1, 1], [1, 0]], "poles": [-3]}
    assert (outcome(keys, "-2")[0], outcome(keys, "3")[0]) == ("correct", "incorrect")


def test_measured_states_come_in_the_order_of_c():
    keys = {"kind": "reduced", "A": [[0, 1, 0], [0, -1, 1], [0, -1, -10]], "poles": [-15]}
    assert outcome({**keys, "C": [[0, 1, 0], [1, 0, 0]]}, "[5 0]")[0] == "correct"
    assert outcome({**keys, "C": [[0, 1, 0], [1, 0, 0]]}, "[0 5]")[0] == "incorrect"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("[-2 0.6; 7 -3]", ("correct", 1, None)),
        ("[-2 9; 7 9]", ("incorrect", 0.5, None)),
        ("[-2 -0.6; 7 3]", ("incorrect", 0.75, "sign")),
        ("[-2 7; 0.6 -3]", ("incorrect", 0.5, "transposed")),
        ("[1 1; -5 -3]", ("incorrect", 0.25, "joint-gain")),
        ("[-2; 7]", ("invalid", 0, None)),
    ],
)
def test_each_output_has_its_own_observer_and_its_own_credit(text, expected):
    assert outcome(PER_OUTPUT, text) == expected


@pytest.mark.parametrize(
    "text",
    [
        "2 2 no",
        "[2, 2], No.",
        "Wo = 2\nWc = 2\nobserver = no",
        "rango(Wc) = 2; rango(Wo) = 2; observador: no",
        "rank Wo = 2, rank Wc = 2, observable = false",
    ],
)
def test_ranks_are_read_however_they_are_labelled(text):
    assert outcome({**RANKS, "C": [2, 0, 4]}, text) == ("correct", 1, None)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("3 2 sí", ("correct", 1, None)),
        ("3 3 yes", ("incorrect", 0.6, None)),
        ("1 1 yes", ("incorrect", 0, None)),
        ("2 3 no", ("incorrect", 0.5, "swapped-ranks")),
        ("3 ? ?", ("incorrect", 0.4, None)),
        ("? ? ?", ("invalid", 0, None)),
        ("3 2", ("invalid", 0, None)),
        ("2.5 2 yes", ("invalid", 0, None)),
        ("3 2 perhaps", ("invalid", 0, None)),
        ("Wo = 3, Wo = 2, observer = yes", ("invalid", 0, None)),
    ],
)
def test_ranks_earn_credit_and_a_bare_conclusion_does_not(text, expected):
    assert outcome({**RANKS, "C": [2, 1, 4]}, text) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("L = 2\nAhat = -2\nBy = -4\nBu = 1", ("correct", 1, None)),
        ("L = 2, Â = -2, B̂y = -4, B̂u = 1", ("correct", 1, None)),
        (
            ">> L =\n\n  2\n\nA_hat =\n\n  -2\n\nB_y =\n\n  -4\n\nB_u =\n\n  1\n",
            ("correct", 1, None),
        ),
        ("L = Ke = 2\nAhat = ans = -2\nBy = -4\nBu = 1", ("correct", 1, None)),
        ("2; -2; -4; 1", ("correct", 1, None)),
        ("L = 7\nAhat = -7\nBy = -49\nBu = 1", ("incorrect", 0.6, None)),
        ("L = 2\nAhat = -3\nBy = -6\nBu = 1", ("incorrect", 0.8, None)),
        ("L = 0\nAhat = 0\nBy = 0\nBu = 1", ("incorrect", 0, None)),
        ("L = 2\nAhat = ?\nBy = ?\nBu = ?", ("incorrect", 0.4, None)),
        ("L = 2", ("invalid", 0, None)),
        ("9 L = 2\nAhat = -2\nBy = -4\nBu = 1", ("invalid", 0, None)),
    ],
)
def test_a_realization_is_judged_from_the_students_own_gain(text, expected):
    assert outcome(REALIZATION, text) == expected


def test_a_realization_worked_from_the_rounded_gain_is_right():
    keys = {
        **REALIZATION,
        "A": [[0, 3], [33.33, 0]],
        "poles": [-10],
    }  # By = -0.00333, by cancelling
    for By in ("-0.003333", "0.003333", "0"):
        assert outcome(keys, f"L = 3.333\nAhat = -10\nBy = {By}\nBu = 1")[0] == "correct"
    assert outcome(keys, "L = 3.333\nAhat = -10\nBy = 1\nBu = 1")[0] == "incorrect"


@pytest.mark.parametrize(
    ("K", "L", "poles", "stable", "expected"),
    [
        ("[2 2]", "[6; 8]", "-4, -1 ± j, -2", "yes", ("correct", 1, None)),
        ("[2 2]", "[6; 8]", "-4, -1 ± j, -2", "unstable", ("incorrect", 0.833, None)),
        ("[2 2]", "[6; 8]", "-4, -1, -1, -2", "yes", ("incorrect", 0.833, None)),
        ("[2 2]", "[-6; -8]", "-1 ± j, 7.123, -1.123", "no", ("incorrect", 0.833, "sign")),
        ("[2 2]", "[11; 30]", "-1 ± j, -2, -4", "yes", ("incorrect", 0.667, None)),
        ("[0 0]", "[0; 0]", "-1 ± j, -2, -4", "yes", ("incorrect", 0, None)),
        ("[7 9]", "[3; 1]", "-1 ± j, -2, -4", "yes", ("incorrect", 0, None)),
        ("[2 2]", "[6; 8]", "-2, -4", "yes", ("invalid", 0, None)),
    ],
)
def test_a_compensators_later_parts_are_carried_forward(K, L, poles, stable, expected):
    assert outcome(COMPENSATOR, f"K = {K}\nL = {L}\npoles = {poles}\nstable = {stable}") == expected


def test_a_stable_loop_can_have_an_unstable_compensator():
    plant = {"A": [[0, 1, 0], [0, 0, 1], [0, 0, 0]], "B": [0, 0, 1], "C": [-1, 1, 0]}
    keys = {**COMPENSATOR, **plant, "poles": [-6] * 3, "controller_poles": [-3] * 3}
    problem = grader.load_problem(keys)
    own = problem.A - problem.B @ key_of(problem, "K") - problem.gain @ problem.C
    assert np.linalg.eigvals(own.astype(float)).real.max() > 0
    assert problem.answer().endswith("stable = no")
    assert grader.check(problem, problem.answer(4)).verdict == "correct"


def test_a_preview_shows_the_reading_and_no_verdict():
    problem = grader.load_problem(COMPENSATOR)
    shown = to_text(preview(problem, "K = 1,5 2\nL = 3 4\npoles = ?\nstable = sí"), "en")
    assert all(part in shown for part in ("1.5", "Not answered", "stable: yes"))
    assert "orrect" not in shown


def test_answers_are_the_same_by_value():
    problem = grader.load_problem({"kind": "full", **MASS, "poles": [-2, -4]})
    assert answer_value(problem, "[1.5; 2]") == answer_value(problem, "L = 3/2 2")
    assert answer_value(problem, "[1.5; 2]") != answer_value(problem, "[1.5; 2.001]")
    assert answer_value(problem, "[1.5]") is None


def test_a_fault_in_the_checker_costs_one_result_and_is_logged(monkeypatch, caplog):
    sound, faulty = (grader.load_problem({"kind": "full", **MASS, "poles": [-2, -4]}) for _ in "ab")
    monkeypatch.setattr(faulty.steps[0], "judge", lambda *_: 1 / 0)
    results = check_each([(sound, "6 8"), (faulty, "6 8"), (sound, "1 1")])
    assert [result and result.verdict for result in results] == ["correct", None, "incorrect"]
    assert "ZeroDivisionError" in caplog.text


@pytest.mark.parametrize("domain", ["continuous", "discrete"])
@pytest.mark.parametrize("kind", sorted(KINDS))
def test_absurd_numbers_get_a_verdict_that_can_be_stored(kind, domain):
    rng = random.Random(1)
    problem = grader.generate(kind, seed=1, domain=domain)

    def absurd(field):
        sizes = ["0", "1", "-3", "1e15", "1e99", "-1e99", "1e-99", "sqrt(2)*1e30"]
        rows, columns = field.shape
        lines = (" ".join(rng.choices(sizes, k=columns)) for _ in range(rows))
        return "yes" if field.type == "yes-no" else f"[{'; '.join(lines)}]"

    for _ in range(8):
        result = grader.check(problem, problem.compose({f.name: absurd(f) for f in problem.fields}))
        assert result.verdict != "correct"
        assert json.dumps(result.to_json(), allow_nan=False)


@pytest.mark.parametrize(
    "text",
    [
        ">> L\nL =\n\n  2\n\n>> Ahat = Abb - L*Aab\nAhat =\n -2\n>> By\nBy = -4\n>> Bu = 1",
        "L = >> L = acker(Abb', Aab', p)'\r\n\r\nL =\r\n 2\nAhat = -2\nBy = -4\nBu = 1",
        "a) L = 2\nb) Ahat = -2\nc) By = -4\nd) Bu = 1",
        "- L = 2\n- Ahat = -2\n- By = -4\n- Bu = 1",
        r"$L=2,\ \hat A=-2,\quad \hat B_y=-4 \\ \hat{B}_u=1$",
    ],
)
def test_parts_are_found_in_a_session_a_list_or_a_formula(text):
    assert grader.check(grader.load_problem(REALIZATION), text).score == 1


@pytest.mark.parametrize(
    ("stable", "right"),
    [("logical\n 1", True), ("np.True_", True), ("es estable", True), ("no es estable", False)],
)
def test_a_yes_or_no_is_read_as_printed_or_said(stable, right):
    text = f"K = [2 2]\nL = [6; 8]\npoles = -1 ± j, -2 y -4\nstable = {stable}"
    result = grader.check(grader.load_problem(COMPENSATOR), text)
    assert result.verdict == ("correct" if right else "incorrect")
