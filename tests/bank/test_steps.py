"""Recipes that list their steps, and plants written among a problem's own keys."""

import tomllib
from collections import Counter
from fractions import Fraction

import control
import numpy as np
import pytest

import grader
from grader.bank import draw, dump_set, families, load_recipe, load_set, parse_set, ready_sets
from grader.bank.quality import Flaw, grading_flaws
from grader.exercises import STEPS, ProblemError, after_tries
from grader.typesetting.text import to_text
from tests.bank.drawn import ackermann, class_of, floats, rank

CART = {
    "A": [[0, 1], ["-k/m", "-b/m"]],
    "B": [0, "1/m"],
    "C": [1, 0],
    "parameters": {"m": [1, 2, 4], "k": {"min": 2, "max": 40}, "b": 2},
}


def in_steps(students, *ask, **recipe):
    return class_of(students, kind="steps", ask=list(ask), **recipe)


def words(problem):
    return " ".join(to_text(problem.statement()).split())


def same_poles(M, wanted):
    return np.allclose(np.poly(M), np.poly([complex(pole) for pole in wanted]))


@pytest.mark.parametrize("step", STEPS)
def test_every_step_is_drawn_alone_and_its_key_is_correct(step):
    one, other = in_steps(2, step, order=2, numbers="computer")
    assert one != other
    stored = grader.load_problem(one.to_mapping())
    verdict = grader.check(stored, one.answer(4)).verdict
    assert verdict == ("pending" if step == "written" else "correct")


@pytest.mark.parametrize("plant", families())
def test_every_family_gives_a_model_and_a_gain_that_places_its_poles(plant):
    [problem] = in_steps(1, "model", "observer-gain", plant=plant, numbers="computer")
    A, C, L = floats(problem.A, problem.C, problem.gain)
    assert same_poles(A - L @ C, problem.target.poles)
    assert "A = [" not in words(problem)
    assert ("G(s)" in words(problem)) == (problem.story is None)


def test_a_class_has_different_short_gains_of_like_size():
    problems = in_steps(20, "error-polynomial", "observer-gain", "controller-gain", order=2)
    assert len({problem.answers()["observer-gain"] for problem in problems}) == 20
    sizes = [abs(problem.gain).max() for problem in problems]
    assert max(sizes) <= 16 * min(sizes)
    assert all((10**4 * x).denominator == 1 for one in problems for x in one.gain.flat)


def test_short_answers_are_given_up_only_where_nobody_asked_for_them():
    recipe = {"kind": "steps", "ask": ["kalman-gain"]}
    assert load_recipe(recipe).options.numbers == "computer"
    assert load_recipe(recipe | {"numbers": "hand"}).options.numbers == "hand"


def test_poles_after_sampling_are_in_z():
    [problem] = in_steps(1, "sampled-model", "observer-gain", plant="dc-servo", observer="current")
    A, B, C, L = floats(problem.A, problem.B, problem.C, problem.gain)
    Ad = control.c2d(control.ss(A, B, C, 0), float(problem.period)).A
    assert same_poles(Ad - L @ C @ Ad, problem.target.poles)
    assert max(map(abs, problem.target.wanted)) < min(abs(np.linalg.eigvals(Ad)))


def test_added_states_get_poles_of_their_own():
    options = {"disturbance": True, "integral": True, "D": True, "letters": {"observer": "Ke"}}
    problem = grader.generate("steps", 3, ask=["observer-gain", "controller-gain"], **options)
    written = problem.to_mapping()
    assert len(written["poles"]) == len(written["controller_poles"]) == 4
    assert problem.D.any()
    assert "Ke" in words(problem).replace("_", "")


def test_hidden_modes_are_there_to_find_and_stay_among_the_wanted_poles():
    for problem in in_steps(4, "hidden-modes", "observer-gain"):
        A, C, L = floats(problem.A, problem.C, problem.gain)
        assert rank(A, C) == 2
        assert same_poles(A - L @ C, problem.target.poles)
        assert problem.target.is_stable


def test_a_specification_is_completed_around_the_authors_figures():
    spec = {"overshoot": {"min": 5, "max": 20}}
    problems = in_steps(6, "wanted-poles", "observer-gain", observer_spec=spec)
    drawn = [problem.to_mapping()["observer_spec"] for problem in problems]
    assert all(5 <= each["overshoot"] <= 20 and each["settling_time"] for each in drawn)
    assert len({each["overshoot"] for each in drawn}) > 1


def test_a_plants_own_letter_stays_in_it():
    plant = {"A": [[0, 1], ["-a", "-a - 1"]], "C": ["k", 1], "parameters": {"a": [2, 3, 5]}}
    for problem in in_steps(3, "unobservable-values", **plant):
        a = -Fraction(problem.to_mapping()["A"][1][0])
        assert grader.check(problem, f"1, {a}").score == 1


@pytest.mark.parametrize("kind", [{"kind": "full"}, {"kind": "steps", "ask": ["observer-gain"]}])
def test_the_plant_may_be_drawn_for_fixed_poles_and_the_poles_for_a_fixed_plant(kind):
    for problem in class_of(5, **kind, **CART, poles=["-8 ± 2j"]):
        A, C, L = floats(problem.A, problem.C, problem.gain)
        assert np.allclose(L, ackermann(A, C, [-8 + 2j, -8 - 2j]))
    problems = class_of(40, **kind, A=[[0, 1], [-2, -3]], C=[[1, 0]], poles="complex")
    assert len({problem.target.poles for problem in problems}) == 40
    assert all(problem.A.tolist() == [[0, 1], [-2, -3]] for problem in problems)


def test_parameters_reach_the_poles_and_the_words_but_not_latexs_braces():
    step = {"step": "observer-gain", "text": r"For {m} kg, with $\dot{x} = \frac{k}{m} + {b}$."}
    [problem] = in_steps(1, step, **CART, poles=["-4 * m", "-{k}"])
    m = 1 / problem.B[1, 0]
    assert [pole.real for pole in problem.target.poles] == [-4 * m, problem.A[1, 0] * m]
    text = problem.to_mapping()["ask"][0]["text"]
    assert text == rf"For {m} kg, with $\dot{{x}} = \frac{{k}}{{m}} + 2$."


def test_a_transfer_function_and_a_feedthrough_may_hold_letters():
    values = {"K": [3, 5], "J": 2, "a": {"min": 1, "max": 9}}
    [problem] = in_steps(1, "model", "observer-gain", G="K / (s (Js + a))", parameters=values)
    G = control.tf(control.ss(*floats(problem.A, problem.B, problem.C), 0))
    assert round(2 * G.num[0][0][-1], 9) in (3, 5)
    assert round(2 * G.den[0][0][1], 9) in range(1, 10)
    [problem] = in_steps(1, "transfer-function", **CART, D="2/m")
    assert problem.D[0, 0] == 2 * problem.B[1, 0]


def test_a_story_that_hides_a_number_is_not_asked_for_the_model():
    sensor = [{"C": [1, 0]}]
    family = {key: CART[key] for key in ("A", "B", "parameters")} | {"sensor": sensor}
    family |= {"kinds": ["full"], "states": ["x", "v"]}
    [hidden] = in_steps(1, "model", plant=family | {"story": "{m} kg and {k} N/m."})
    [told] = in_steps(1, "model", plant=family | {"story": "{m} kg, {k} N/m and {b} N·s/m."})
    assert "G(s)" in words(hidden)
    assert "G(s)" not in words(told)


@pytest.mark.parametrize(
    ("recipe", "expected"),
    [
        ({}, "'ask' is missing"),
        ({"ask": ["observer-gian"]}, "Did you mean 'observer-gain'"),
        ({"ask": ["observer-gain"], "poles": [-1]}, "must be 3"),
        ({"ask": ["observer-gain"], "x0": [1, 2, 3]}, "No step that is asked takes “x0”"),
        ({"ask": ["model"], "show": "story"}, "show: “story” is not possible"),
        ({"ask": ["controller-gain"], "A": CART["A"], "parameters": CART["parameters"]}, "'B'"),
        ({"ask": [{"step": "observer-gain", "text": "{mass}"}], **CART}, "“mass” is not defined"),
        ({"ask": ["model"], "G": "K / (s + q)", "parameters": {"K": 2}}, "G: “q” is not defined"),
        ({"ask": ["observer-gain"], **CART, "poles": {"min": 2}}, "poles: The key “max”"),
    ],
)
def test_a_recipe_that_cannot_be_solved_is_refused_on_loading(recipe, expected):
    with pytest.raises(ProblemError, match=expected):
        load_recipe({"kind": "steps", **recipe})


def test_a_hold_that_eulers_rule_would_pass_for_is_a_giveaway():
    plant = {"kind": "steps", "A": [[-1, 1], [1, -2]], "ask": ["sampled-model"]}
    problems = [grader.load_problem(plant | {"period": period}) for period in (0.001, 0.5)]
    assert grading_flaws(problems) == [Flaw.GIVEAWAY, None]


def test_a_set_with_its_own_plant_is_written_flat_and_read_back_the_same():
    text = """[[problem]]
        kind = "steps"
        ask = ["error-polynomial", { step = "observer-gain", text = "For \\"{m}\\" kg." }]
        A = [[0, 1], ["-k/m", 0]]
        C = [[1, 0]]
        parameters.m = [1, 2]
        parameters.k = { min = 2, max = 40 }"""
    first = parse_set(text.encode(), "week.toml")
    written = dump_set(first)
    assert parse_set(written.encode(), "week.toml") == first
    assert "plant" not in tomllib.loads(written)["problem"][0]
    assert '\n    ["-k/m", 0],\n' in written


@pytest.mark.parametrize("name", [name for name in ready_sets() if name.startswith("unit-")])
def test_the_ready_course_is_answered_by_its_keys(name):
    for recipe, _ in load_set(ready_sets()[name]).problems:
        [problem] = draw(recipe, "secret", ["ana"])
        assert grader.check(problem, problem.answer()).score == 1


def test_trying_each_rank_in_turn_earns_under_half_in_the_ready_sets():
    recipe, same = (load_set(ready_sets()[name]).problems[0][0] for name in ("homework", "exam"))
    assert recipe == same
    earned = Counter()
    for number, drawn in enumerate(draw(recipe, "secret", list(map(str, range(150))))):
        problem, ranks, seen = drawn.with_grading({"guess_penalty": True}), [3, 3], []
        for _ in range(3):
            observer = "yes" if ranks[0] == 3 else "no"
            result = grader.check(
                problem, f"Wo = {ranks[0]}, Wc = {ranks[1]}, observer = {observer}"
            )
            earned[number] = max(earned[number], after_tries(problem, result, seen).score)
            seen.append(result)
            ranks = [n - (part.score < 1) for n, part in zip(ranks, result.parts[:2], strict=True)]
    assert earned.total() / 150 < 0.5
