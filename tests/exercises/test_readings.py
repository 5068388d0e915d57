"""Thousands against decimals, and the slack that a common factor grants."""

from itertools import product

import pytest

import grader
from grader import generate
from grader.exercises import answer_value, preview, repeats, verdicts
from grader.exercises.grading import checking
from grader.typesetting.text import to_text

CHAIN = {"A": [[0, 1], [0, 0]], "B": [0, 1], "C": [1, 0]}


def problem(kind="full", **keys):
    return grader.load_problem({"kind": kind, **CHAIN, **keys})


LARGE = problem(poles=[-30, -40])  # L = [70; 1200]
SMALL = problem(poles=[-1, "-6/5"])  # L = [2.2; 1.2]


@pytest.mark.parametrize(
    "text",
    [
        *(f"[70; 1{mark}200]" for mark in (",", ".", "'", "’")),
        "[70, 1,200]",
        "70\n1.200",
        "l1 = 70, l2 = 1.200",
        "[70; 2.400/2]",
        r"\begin{bmatrix} 70 \\ 1{,}200 \end{bmatrix}",
        "[70.0; 1,200]",
        "[70,0; 1.200]",
    ],
)
def test_thousands_are_graded_when_they_earn_more(text):
    result = grader.check(LARGE, text)
    assert result.verdict == "correct"
    assert "read as 1200, not 1.2." in result.message


@pytest.mark.parametrize("text", ["[2.2; 1,200]", "[2,2; 1.200]", "[2.200; 1.200]", "2,200 1,200"])
def test_decimals_are_graded_when_they_earn_more(text):
    result = grader.check(SMALL, text)
    assert result.verdict == "correct"
    assert "200." in result.message.partition(", not ")[2]


@pytest.mark.parametrize(
    "text", ["1,200, 360,000", "[1.200; 360,000]", "[1,200; 360.000]", "[1'200; 360'000.0]"]
)
def test_marks_may_be_mixed(text):
    wanted = problem(poles=[-600, -600])
    assert grader.check(wanted, text).verdict == "correct"


def test_partial_credit_counts_as_earning_more():
    result = grader.check(LARGE, "[-70; -1.200]")
    assert (result.mistake, result.score) == ("sign", 0.5)


def test_a_mark_means_one_thing_throughout():
    mixed = problem(A=[[0, 1], [0, 0]], poles=["-1+35j", "-1-35j"])  # L = [2; 1226]
    assert grader.check(mixed, "[2; 1.226]").verdict == "correct"
    for text in ("[2.000; 1.226]", "[2.0; 1.226]", "[2,0; 1,226]", "l1 = 2.0, l2 = 1.226"):
        assert grader.check(mixed, text).verdict == "incorrect"


def test_an_everyday_decimal_gets_no_note():
    sevenths = problem(poles=[-5, -5], C=[7, 0])
    assert "thousands" not in grader.check(sevenths, "[1.429; 3.571]").message


@pytest.mark.parametrize(
    ("keys", "text"),
    [
        ({"kind": "reduced", "poles": [-1200]}, "1.200"),
        ({"kind": "mimo", "C": [[1, 0], [0, 1]], "poles": [-5, -1200]}, "[5 1; 0 1,200]"),
        (
            {"kind": "per-output", "C": [[1, 0], [1, 1]], "poles": [[-30, -40]] * 2},
            "[70 -1.130; 1.200 1.200]",
        ),
        ({"kind": "design", "settling_time": 0.14, "damping": 0.9}, "[70; 1.200]"),
        (
            {"kind": "realization", "poles": [-1200]},
            "L = 1.200\nAhat = -1,200\nBy = -1.440.000\nBu = 1.000",
        ),
        (
            {"kind": "compensator", "poles": [-30, -40], "controller_poles": [-1, -1500]},
            "K = 1.500 1.501\nL = [70; 1,200]\npoles = -1; -1.500; -30; -40\nstable = yes",
        ),
    ],
)
def test_every_kind_and_part_has_its_readings(keys, text):
    asked = problem(**keys)
    assert grader.check(asked, text).verdict == "correct"
    assert verdicts([(asked, text)]) == ["correct"]


def test_a_stack_gives_what_each_answer_gives_alone():
    texts = ["[70; 1,200]", "?", "[2.2; 1,200]", "[70; 1200]", "[1.000; 2,000]", "[70; 1.300]"]
    pairs = [(asked, text) for text in texts for asked in (LARGE, SMALL)]
    assert grader.check_many(pairs) == [grader.check(*pair) for pair in pairs]


def test_the_readings_tried_grow_with_the_parts_and_not_their_product(monkeypatch):
    judged, judge = [], checking._mark
    monkeypatch.setattr(
        checking, "_mark", lambda some, explain: judged.extend(some) or judge(some, explain)
    )
    asked = problem("compensator", poles=[-3, -4], controller_poles=[-1, -2])
    text = "K = 1.111 2,222\nL = 3.333 4,444\npoles = 1.111 2,222 3.333 4,444\nstable = no"
    assert grader.check(asked, text).score == 0
    assert 4 < len(judged) <= 4 + 4 * 3


def test_the_preview_shows_both_whatever_the_key():
    shown = preview(LARGE, "[70; 1,200]")
    assert shown == preview(SMALL, "[70; 1,200]")
    assert "1200" in to_text(shown)
    assert "1.2" in to_text(shown)


def test_a_text_with_two_readings_does_not_repeat_one_of_them():
    assert answer_value(LARGE, "[70; 1.200]") != answer_value(LARGE, "[70; 1.2]")
    assert answer_value(LARGE, "[70; 1.200]") == answer_value(LARGE, "70\n1,200")


@pytest.mark.parametrize(
    "form",
    [
        "1e6 * [0.000{}; 0.012]",
        "[0.000{} 0.012]' * 10^6",
        "[0.000{}; 0.012] / 1e-6",
        "1.0e+06 *\n0.000{}\n0.012",
        "1e3 * (1e3 * [0.000{}; 0.012])",
        "1000000 [0.000{}; 0.012]",
        "1e6 * [{}e-6; 0.012]",
        "1e6 * [{}/1000000; 0.012]",
        "1e6 * [0.0002 + {}e-6 - 0.0002; 0.012]",
        "1e6 * np.array([[0.000{}], [0.012]])",
        "[[{}]; 1e9 * [0.000012]]",
        "l1 = {}, l2 = 1e9 * [0.000012]",
        "{}e4 * [0.0001; 0.0001 * 12000 / {}]",
    ],
)
def test_a_factor_grants_only_the_decimals_typed(form):
    asked = problem(poles=[-100, -120])  # L = [220; 12000]
    for first, verdict in (("220", "correct"), ("231", "incorrect"), ("230", "incorrect")):
        assert grader.check(asked, form.replace("{}", first)).verdict == verdict


def test_a_typed_decimal_is_forgiven_its_rounding_and_no_more():
    asked = problem(poles=[-100, -123])  # L = [223; 12300]
    assert grader.check(asked, "1e6 * [0.00022; 0.0123]").verdict == "correct"
    assert grader.check(asked, "1e6 * [0.00023; 0.0123]").verdict == "incorrect"
    assert grader.check(asked, "1e6 * [0.000220; 0.0123]").verdict == "incorrect"


def test_a_factor_buys_nothing_in_any_part():
    def score(asked, **parts):
        return grader.check(asked, asked.compose(asked.split(asked.answer()) | parts)).score

    loop = problem("compensator", poles=[-3, -4], controller_poles=[-100, -120])
    assert score(loop, K="1e6 * [0.012 0.000220]") == 1
    assert score(loop, K="1e6 * [0.012 0.000231]") == score(loop, K="[12000 231]") < 1
    plant = {"A": [[0, 1, 0], [0, 0, 1], [0, 0, 0]], "B": [0, 0, 1], "C": [1, 0, 0]}
    runs = problem("realization", **plant, poles=[-100, -120])
    assert score(runs, Ahat="1e6 * [-0.000220 0.000001; -0.012 0]") == 1
    assert score(runs, Ahat="1e6 * [-0.000231 0.000001; -0.012 0]") < 1
    each = problem("per-output", C=[[1, 0], [1, 1]], poles=[[-100, -120]] * 2)
    assert grader.check(each, "1e6 * [0.000231 -0.01178; 0.012 0.012]").score == 0.5


@pytest.mark.parametrize("kind", ["full", "realization", "steps"])
def test_a_repeat_is_an_answer_with_the_same_value(kind):
    ask = {"ask": ["wanted-polynomial", "observer-gain", "compensator"]} if kind == "steps" else {}
    problem = generate(kind, 1, **ask)
    first, last = problem.fields[0].name, problem.fields[-1].name
    key = problem.answers()
    changes = [{}, {first: f"{key[first]} "}, {last: "?"}, {last: "-"}, problem.answers(1)]
    texts = [problem.compose(key | change) for change in changes]
    texts += [problem.answer(12), *problem.mistaken_answers().values()]
    values = {text: value for text in texts if (value := answer_value(problem, text))}
    assert 1 < len(set(values.values())) < len(values)
    for one, other in product(values, repeat=2):
        assert repeats(problem, one, other) == (values[one] == values[other])
