"""Pictures are drawn for any gain, say in words what they show, and keep the key to themselves."""

import re
from concurrent.futures import ThreadPoolExecutor

import mpmath
import numpy as np
import pytest
import scipy.linalg

import grader
from grader.plots import feedback_figures, solution_figures
from tests.examples import EXAMPLES, MASS, SERVO, large
from tests.plots.looking import assert_described, assert_drawn, curves, texts
from tests.quick import sample

WILD = [
    ("servo", "[-1e90; 1e95; 1e99]"),
    ("servo", "[0; 0; 0]"),
    ("mass", "[0; 1e12]"),
    ("mass", "[1e30; 1e-30]"),
    ("deadbeat", "[2; 10]"),
    ("deadbeat", "[-1e99; 1e50]"),
    ("sampled design", "[3; 1]"),
    ("design", "[-1e9; 1; 1]"),
    ("two sensors", "[1e99 -1e99]"),
]


def feedback(problem, answer):
    problem = EXAMPLES.get(problem, problem)
    return {each.name: each for each in feedback_figures(problem, grader.check(problem, answer))}


@pytest.mark.parametrize("name", sample(EXAMPLES))
def test_every_picture_of_a_solution_has_a_name_and_a_text_alternative(name):
    figures = solution_figures(EXAMPLES[name])
    names = {re.fullmatch(r"([a-z]+)(-\d+)?", figure.name)[1] for figure in figures}
    designs = EXAMPLES[name].kind != "observability"
    usual = {"diagram", "poles", "error", "bode", "simulation"} if designs else set()
    assert names == usual | ({"step"} if EXAMPLES[name].kind == "compensator" else set())
    assert len({figure.name for figure in figures}) == len(figures)
    for figure in figures:
        assert_described(figure)
        assert_drawn(figure, "es")


def test_the_largest_order_and_the_largest_numbers_are_drawn():
    huge = {"kind": "full", **SERVO, "C": [[1e-14, 0, 0]], "poles": [-1e14] * 3}
    for problem in (large("full", 1, 0), grader.load_problem(huge)):
        for figure in solution_figures(problem)[1:]:
            assert_described(figure)
            assert_drawn(figure, "en")
            assert any(np.isfinite(points).all() for points in curves(figure, 0).values())


@pytest.mark.parametrize(("name", "answer"), sample(WILD))
def test_any_gain_can_be_drawn_and_described(name, answer):
    figures = feedback(name, answer)
    assert list(figures) == ["poles", "error"]
    for figure in figures.values():
        assert_drawn(figure, "es")
        assert_described(figure)


def test_the_plane_marks_the_plants_the_wanted_and_the_students_poles():
    plane = feedback("servo", "[34; -94; 3941]")["poles"]
    marked = {label: np.sort(points @ [1, 1j]) for label, points in curves(plane).items()}
    assert marked["Plant"] == pytest.approx(np.sort(np.linalg.eigvals(SERVO["A"])))
    assert marked["Wanted poles"] == pytest.approx([-15] * 3)
    assert marked["Your poles"] == pytest.approx([-39.8, -2.59 - 8.83j, -2.59 + 8.83j], rel=1e-3)
    assert "Poles with your gain: -39.82, -2.59 ± 8.835j." in str(plane.description)


def test_the_error_is_that_of_the_students_own_gain():
    drawn = curves(feedback("mass", "[1; 3]")["error"])
    times = drawn["e_{1}"][:, 0]
    expected = np.array([scipy.linalg.expm([[-t, t], [-3 * t, 0]]) @ [1, 1] for t in times])
    assert drawn["e_{1}"][:, 1] == pytest.approx(expected[:, 0], abs=1e-9)
    assert drawn["e_{2}"][:, 1] == pytest.approx(expected[:, 1], abs=1e-9)


@pytest.mark.parametrize(
    ("name", "answer", "words"),
    [
        ("deadbeat", "[2; 10]", "peaks at 9 and stays below 0.02 from k = 2."),
        ("mass", "[-6; -8]", "The observer is not stable"),
        ("mass", "[0; 4]", "The observer is not stable"),
        # e2 swings by 100 at 100 rad/s for hours, which a coarse clock would alias.
        ("mass", "[1e-4; 1e4]", r"peaks at (99\.\d|100) and still reaches (99\.\d|100) near"),
        # Poles near -1000, -1000 and -0.01: e2 reaches -1000/e within the first millisecond.
        ("servo", "[1989; 978110; -9773000]", r"peaks at 3\d{3} "),
    ],
)
def test_the_error_is_put_into_words(name, answer, words):
    assert re.search(words, str(feedback(name, answer)["error"].description))


@pytest.mark.parametrize("speed", [1, 3, 30, 300])
def test_the_error_is_exact_however_badly_the_gain_is_scaled(speed):
    """Six integrators in mixed coordinates, against the exponential to sixty digits."""
    Q = np.tril(np.ones((6, 6), dtype=int))
    A = Q @ np.eye(6, k=1, dtype=int) @ np.linalg.inv(Q).round().astype(int)
    problem = grader.load_problem(
        {"kind": "full", "A": A.tolist(), "C": [[1, 0, 0, 0, 0, 0]], "poles": [-speed] * 6}
    )
    times, sizes = curves(feedback(problem, problem.answer())["error"], 0)[""][::75].T
    with mpmath.workdps(60):
        M = mpmath.matrix((problem.A - problem.gain @ problem.C).astype(int).tolist())
        expected = [float(max(map(abs, mpmath.expm(M * t) * mpmath.ones(6, 1)))) for t in times]
    assert sizes == pytest.approx(expected, rel=1e-6)


def test_each_separate_observer_gets_its_own_pictures():
    figures = feedback("per-output", "[-2 0; 7 -20]")
    assert "stays below 0.02" in str(figures["error-1"].description)
    assert "not stable" in str(figures["error-2"].description)


@pytest.mark.parametrize(
    ("name", "answer"),
    [
        ("servo", "[1; 2]"),
        ("servo", "what?"),
        ("compensator", "K = [2 3]"),
        ("observable", "3 3 yes"),
    ],
)
def test_without_a_gain_there_is_no_picture(name, answer):
    assert feedback(name, answer) == {}


def test_feedback_does_not_depend_on_the_key():
    """Two problems with different keys, and the same pictures for one wrong gain."""

    def shown(**specification):
        problem = grader.load_problem({"kind": "design", **MASS, **specification})
        return problem, feedback(problem, "[1; 3]")

    (one, figures), (other, others) = shown(settling_time=1), shown(settling_time=0.1)
    assert one.answer() != other.answer()
    assert figures["error"].svg() == others["error"].svg()
    assert str(figures["poles"].description) == str(others["poles"].description)
    assert "Chosen poles" not in curves(figures["poles"])


def test_feedback_never_shows_an_entry_of_the_key():
    for figure in feedback("servo", "[30; 200; 7]").values():
        labels = texts(figure)
        assert labels
        assert not re.search(r"\b(34|290|101)\b", " ".join([*labels, str(figure.description)]))


def test_threads_draw_the_same_bytes_as_one_alone():
    jobs = [(f, language) for f in feedback("mass", "[1; 3]").values() for language in ("en", "es")]
    alone = [figure.svg(language) for figure, language in jobs]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(lambda job: job[0].svg(job[1]), jobs)) == alone
    assert len(set(alone)) == 4


SPECIFIED = {
    "kind": "steps",
    "A": [[0, 1], [-21, -10]],  # poles at -3 and -7
    "B": [0, 1],
    "C": [1, 0],
    "observer_spec": {"factor": 3},
    "controller_spec": {"natural_frequency": 11},
}


def shown(step, answers, **more):
    problem = grader.load_problem(SPECIFIED | more | {"ask": [step, "observer-gain"]})
    return feedback(problem, {step: answers[0], "observer-gain": answers[1]})


@pytest.mark.parametrize(
    ("step", "wrong", "right", "label", "value"),
    [
        ("plant-poles", "-1, -2", "-3, -7", "Plant", "-7"),
        ("transfer-function", "", "1/(s^2+10s+21)", "Plant", "-7"),
        ("wanted-poles", "", None, "Wanted poles", "-33"),
        ("wanted-polynomial", "", "(s+33)^2", "Wanted poles", "-33"),
        ("wanted-controller-poles", "", "-11, -11", "Wanted poles", "-33"),
    ],
)
def test_poles_that_answer_another_step_are_kept_back_until_it_is_right(
    step, wrong, right, label, value
):
    plane = shown(step, (wrong, "[20; 4]"))["poles"]
    assert label not in curves(plane)
    assert value not in str(plane.description)
    if right:
        plane = shown(step, (right, "[20; 4]"))["poles"]
        assert label in curves(plane)
        assert value in str(plane.description)


def test_the_frame_does_not_show_poles_that_are_kept_back():
    """Two plants whose error matrices are the same under these gains."""
    one = shown("plant-poles", ("", "[20; 4]"))
    other = shown("plant-poles", ("", "[20; 9]"), A=[[0, 1], [-16, -10]])
    assert [each.svg() for each in one.values()] == [each.svg() for each in other.values()] != []


@pytest.mark.parametrize("gain", ["[0; 0]", "[0.001; 0]"])
def test_a_gain_that_moves_nothing_does_not_show_the_plants_poles(gain):
    assert shown("plant-poles", ("", gain)) == {}


def test_a_hidden_model_is_not_drawn_until_it_is_found():
    story = {"story": "A cart.", "states": ["position", "speed"]}
    model = "A = [0 1; -21 -10]\nB = [0; 1]\nC = [1 0]\nD = 0"
    assert shown("model", ("", "[20; 4]"), **story) == {}
    assert list(shown("model", (model, "[20; 4]"), **story)) == ["poles", "error"]
