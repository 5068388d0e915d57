"""A slip costs once, any valid choice counts, and credit is for work."""

import json
import random
import re
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from functools import cache

import control
import numpy as np
import pytest

import grader
from grader.exercises.result import Result
from grader.reading import NotationError
from tests.plants import typed
from tests.quick import fewer

A = np.array([[0.0, 1, 0], [0, -1, 1], [0, -1, -10]])
B, C = np.array([[0.0], [0], [10]]), np.array([[1.0, 0, 0]])
CHAIN = (
    *("wanted-polynomial", "ackermann-matrix", "observer-gain", "observer-model"),
    *("controller-gain", "compensator", "compensator-poles", "closed-loop-matrix"),
    "closed-loop-poles",
)
WANTED = np.poly([-15, -12, -9])
K = np.reshape(control.acker(A, B, [-2 + 2j, -2 - 2j, -5]), (1, 3))
NOTHING_LEFT = "leaves nothing to work out"


@cache
def servo(*ask):
    keys = {"poles": [-15, -12, -9], "controller_poles": ["-2 ± 2j", -5]}
    return grader.load_problem({"kind": "steps", "A": A, "B": B, "C": C, **keys, "ask": ask})


def worked(digits=10, slips=None, as_typed=False):
    """The chain by NumPy. `slips` change a step's value; `as_typed` goes on from the rounding."""
    answers = {}

    def step(name, value):
        value = np.atleast_2d((slips or {}).get(name, lambda x: x)(value))
        answers[name] = typed(value, digits)
        return np.vectorize(lambda x: float(f"{x:.{digits}g}"))(value) if as_typed else value

    def poles(M):
        return ", ".join(f"{pole:.{digits}g}" for pole in np.linalg.eigvals(M))

    wanted = step("wanted-polynomial", WANTED)[0]
    phi = sum(c * np.linalg.matrix_power(A, 3 - k) for k, c in enumerate(wanted))
    L = step("ackermann-matrix", phi) @ np.linalg.inv(control.obsv(A, C))[:, -1:]
    L, gain = step("observer-gain", L), step("controller-gain", K)
    named = {"Ahat": A - L @ C, "By": L, "Bu": B}
    answers["observer-model"] = {name: typed(M, digits) for name, M in named.items()}
    inner = A - L @ C - B @ gain
    above, below = np.poly(inner - L @ gain) - np.poly(inner), np.poly(inner)
    answers["compensator"] = f"tf({typed([above[1:]], digits)}, {typed([below], digits)})"
    answers["compensator-poles"] = poles(inner)
    loop = np.block([[A - B @ gain, B @ gain], [np.zeros((3, 3)), A - L @ C]])
    answers["closed-loop-poles"] = poles(step("closed-loop-matrix", loop))
    return answers


def parts(problem, answers):
    result = grader.check(problem, answers)
    assert result.verdict != "invalid", result.message
    return {part.name: part for part in result.parts}


def lost(answers):
    return {name for name, part in parts(servo(*CHAIN), answers).items() if part.score < 1}


def slip(rng):
    """Changes the last number, by a fifth or more."""

    def change(value):
        value = np.array(value, dtype=float)
        value.flat[-1] *= rng.choice([rng.uniform(1.2, 1.9), rng.uniform(0.4, 0.8)])
        return value

    return change


@pytest.mark.parametrize("digits", [4, 10])
def test_a_right_chain_is_right_with_nothing_carried(digits):
    found = parts(servo(*CHAIN), worked(digits))
    assert list(found) == list(CHAIN)
    assert {(part.verdict, part.score, part.carried) for part in found.values()} == {
        ("correct", 1, False)
    }


@pytest.mark.parametrize("as_typed", [True, False])
def test_each_slip_costs_once_whether_or_not_it_was_rounded_before_going_on(as_typed):
    rng = random.Random(1)
    steps = ["wanted-polynomial", "ackermann-matrix", "observer-gain", "controller-gain"]
    for _ in range(fewer(15)):
        slips = {name: slip(rng) for name in rng.sample(steps, rng.randint(1, 3))}
        assert lost(worked(4, slips, as_typed)) == slips.keys()


def test_only_the_steps_that_rest_on_a_slip_are_carried():
    found = parts(servo(*CHAIN), worked(6, {"controller-gain": lambda K: 1.5 * K}))
    assert [name for name, part in found.items() if part.carried] == list(CHAIN[5:])
    assert found["compensator"].message == "Right for your own earlier answer."


@pytest.mark.parametrize("redone", ["wanted-polynomial", "observer-gain", "controller-gain"])
def test_one_slip_may_be_redone_and_another_carried(redone):
    slips = {name: slip(random.Random(2)) for name in ("wanted-polynomial", "controller-gain")}
    slips.pop(redone, None)
    wrong = worked(6, slips | {redone: slip(random.Random(3))})[redone]
    assert lost(worked(6, slips) | {redone: wrong}) == {*slips, redone}


def test_a_step_left_out_scores_nothing_and_a_slip_is_carried_across_it():
    answers = worked(6, {"wanted-polynomial": slip(random.Random(4))})
    del answers["ackermann-matrix"], answers["observer-gain"]
    assert lost(answers) == set(CHAIN[:3])


def test_a_second_slip_is_not_forgiven_for_the_first():
    slips = {"observer-gain": lambda L: L + 7, "closed-loop-matrix": lambda M: M + np.eye(6) / 2}
    assert lost(worked(5, slips)) == slips.keys()


def test_poles_follow_from_an_unrounded_gain_that_leaves_one_near_the_origin():
    plant = {"A": A, "B": B, "C": C, "poles": [-3, -4, -5], "controller_poles": [-1, -2, -6]}
    ask = ["observer-gain", "closed-loop-poles"]
    problem = grader.load_problem({"kind": "steps", **plant, "ask": ask})
    L = np.reshape(control.acker(A.T, C.T, [-1e-6, -0.31234, -0.4321]), (3, 1))
    answers = dict(zip(ask, [typed(L, 5), "-1e-6, -0.31234, -0.4321, -1, -2, -6"], strict=True))
    assert parts(problem, answers)["closed-loop-poles"].carried


def test_later_steps_are_judged_in_the_students_own_realization():
    keys = {"G": "(s + 3)/(s^2 + 3s + 2)", "poles": [-5, -6], "ask": ["model", "observer-gain"]}
    problem = grader.load_problem({"kind": "steps", **keys})
    own = control.similarity_transform(control.tf2ss([1, 3], [1, 3, 2]), [[2, 1], [1, 3]])
    model = {"A": own.A, "B": own.B, "C": own.C}
    L = np.reshape(control.acker(own.A.T, own.C.T, [-5, -6]), (2, 1))
    result = grader.check(problem, {"model": model, "observer-gain": L})
    assert (result.score, [part.carried for part in result.parts]) == (1, [False, False])
    ours = grader.solve(problem).answers["observer-gain"]
    assert grader.check(problem, {"model": model, "observer-gain": ours}).parts[1].score < 1


def test_later_steps_are_judged_in_the_students_own_gain_of_many():
    two = np.eye(2, 3)
    keys = {"A": A, "B": B, "C": two, "poles": [-5, -6, -7]}
    ask = ["observer-gain", "observer-model"]
    problem = grader.load_problem({"kind": "steps", **keys, "ask": ask})
    L = control.place(A.T, two.T, keys["poles"]).T
    model = {"Ahat": A - L @ two, "By": L, "Bu": B}
    result = grader.check(problem, dict(zip(ask, [L, model], strict=True)))
    assert (result.score, [part.carried for part in result.parts]) == (1, [False, False])
    ours = grader.solve(problem).answers["observer-model"]
    assert grader.check(problem, dict(zip(ask, [L, ours], strict=True))).parts[1].score < 1


@pytest.mark.parametrize(
    "gain", [[0, 0, 0], [1e-30, 2e-30, 3e-30], [0.001, 0.002, 0], [1e20, 2, 3], [-15, -12, -9]]
)
def test_a_gain_of_zeros_specks_or_copied_numbers_earns_nothing_later(gain):
    answers = worked(12, {"observer-gain": lambda L: np.reshape(gain, (3, 1))})
    del answers["compensator"], answers["compensator-poles"], answers["closed-loop-poles"]
    found = parts(servo(*CHAIN), answers)
    assert found["closed-loop-matrix"].score == 0
    assert NOTHING_LEFT in found["closed-loop-matrix"].message
    assert found["observer-model"].score == pytest.approx(1 / 3)  # Bu is B in any case


@pytest.mark.parametrize("M", [np.eye(3), 7 * np.eye(3), np.ones((3, 3)), [[2, 3, 5]] * 3, A])
def test_a_matrix_written_without_working_earns_nothing_later(M):
    found = parts(servo(*CHAIN), worked(6, {"ackermann-matrix": lambda phi: np.array(M)}))
    assert found["observer-gain"].score == 0
    assert NOTHING_LEFT in found["observer-gain"].message


def test_a_lone_number_that_is_in_the_statement_by_chance_is_carried():
    keys = {"A": [[0, 1], [0, -2]], "B": [0, 4], "C": [1, 0], "observer": "reduced", "poles": [-8]}
    problem = grader.load_problem(
        {"kind": "steps", **keys, "ask": ["observer-gain", "observer-model"]}
    )
    answers = {"observer-gain": 4, "observer-model": {"Ahat": -6, "By": -24, "Bu": 4}}
    assert parts(problem, answers)["observer-model"].carried


def test_a_nearly_singular_matrix_does_not_make_every_gain_follow():
    problem = servo("observability-matrix", "observer-gain")
    for gain in ([5, 6, 7], [2000, -3000, 1000], [1e6, 2e6, -1e6]):
        answers = {"observability-matrix": "[2 3 5; 7 11 13; 9 14 18.02]", "observer-gain": gain}
        assert parts(problem, answers)["observer-gain"].score == 0


def test_a_rank_follows_from_a_slip_but_not_from_a_matrix_made_up_for_it():
    problem = servo("observability-matrix", "observable")

    def rank_score(Wo, rank):
        return parts(problem, {"observability-matrix": Wo, "observable": rank})["observable"].score

    assert rank_score("[1 0 0; 0 1 0; 0 -1 0]", 2) == 1
    assert rank_score("[1 2 3; 2 4 6; 5 5 7]", 2) == 0
    assert rank_score("[1 0 0; 1 0 0; 1 0 0]", 1) == 0
    assert rank_score("[1 0 0; 0 0 0; 0 0 0]", 1) == 0


def filled_in(problem, number):
    """The key's layout, with another number in every place."""
    answers = {}
    for field, text in zip(problem.fields, problem.answers(4).values(), strict=True):
        text = re.sub(r"(?<![\w^.])\d+(\.\d+)?(e[-+]?\d+)?", lambda _: number(), text)
        with suppress(NotationError):
            field.read(text)
            answers[field.name] = text
    return answers


@pytest.mark.parametrize("number", ["0", "1", "2", "1e40", "1e-40", "0.0001", "1." + "37" * 90])
def test_one_number_in_every_place_earns_next_to_nothing(number):
    problem = servo(*CHAIN)
    result = grader.check(problem, filled_in(problem, lambda: number))
    assert result.verdict == "incorrect"
    assert result.score < 0.05


@pytest.mark.parametrize(
    ("step", "text"),
    [
        ("observable", "2 or 3"),
        ("observable", "[1 2 3]"),
        ("hidden-modes", "none, -1, -2"),
        ("plant-poles", "0, -1.113, -9.887, -5"),
        ("plant-poles", "0, ±1.113, ±9.887"),
        ("observer-gain", "[25; 137; 54] or [1; 2; 3]"),
    ],
)
def test_two_answers_in_one_box_earn_nothing(step, text):
    assert grader.check(servo(step), text).score == 0


def some_results():
    rng, problem = random.Random(5), servo(*CHAIN)
    answers = [worked(5, {name: slip(rng)}) for name in CHAIN[:3]]
    answers += [filled_in(problem, lambda: str(rng.randint(0, 3))) for _ in range(3)]
    answers += [worked(), {"observer-gain": "[1; 2; 3]"}, {"compensator": "s +"}]
    return answers, grader.check_many((problem, each) for each in answers)


def test_scores_agree_with_their_words_and_survive_storing():
    for result in some_results()[1]:
        stored = Result.from_json(json.loads(json.dumps(result.to_json())))
        assert (stored.score, stored.message, stored.gain) == (
            result.score,
            result.message,
            result.gain,
        )
        assert result.score == pytest.approx(np.mean([part.score for part in result.parts]))
        for part, again in zip(result.parts, stored.parts, strict=True):
            assert (again[1:5], again[6:], again.message) == (part[1:5], part[6:], part.message)
            assert (part.score == 1) == (part.verdict == "correct")
            assert part.message.startswith(("Correct", "Right for", "Every part")) == (
                part.score == 1
            )


def test_a_result_stored_by_the_first_release_is_read():
    words = {"template": "Correct.", "values": {}}
    stored = grader.check(servo("observable"), "3").to_json()
    assert stored["feedback"] == words
    stored["parts"] = [[words, "correct", 1.0], [words, "incorrect", 0.5]]
    found = Result.from_json(stored).parts
    assert [(part.verdict, part.score, part.message, part.carried) for part in found] == [
        ("correct", 1, "", False),
        ("incorrect", 0.5, "", False),
    ]


@pytest.mark.parametrize("spoilt", ["s +", "[1 2"])
def test_an_invalid_answer_says_the_same_whether_the_rest_is_right_or_wrong(spoilt):
    right, wrong = worked(), worked(10, {"wanted-polynomial": lambda p: p + np.eye(4)[3] * 99})
    results = [grader.check(servo(*CHAIN), one | {"compensator": spoilt}) for one in (right, wrong)]
    assert results[0].verdict == "invalid"
    assert results[0].to_json() == results[1].to_json()


def test_threads_share_a_problem_and_leave_it_as_it_was():
    answers, alone = some_results()
    problem = grader.load_problem(servo(*CHAIN).to_mapping())
    before, interval = problem.to_mapping(), sys.getswitchinterval()
    sys.setswitchinterval(1e-4)
    try:
        with ThreadPoolExecutor(6) as pool:
            together = list(pool.map(lambda answer: grader.check(problem, answer), answers))
    finally:
        sys.setswitchinterval(interval)
    assert [each.to_json() for each in together] == [each.to_json() for each in alone]
    assert problem.to_mapping() == before


def test_a_step_whose_answer_could_not_be_typed_is_refused_on_loading():
    n = 7
    keys = {"A": np.eye(n, k=1), "B": np.eye(n)[-1], "C": np.eye(n)[0], "poles": [-2] * n}
    with pytest.raises(grader.ProblemError, match=r"closed-loop-matrix.*144 entries"):
        grader.load_problem(
            {"kind": "steps", **keys, "controller_poles": [-1] * n, "ask": ["closed-loop-matrix"]}
        )


def test_thousands_are_found_among_many_wrong_numbers_with_three_decimals():
    problem = servo(*CHAIN)
    answers = filled_in(problem, lambda: "2.143") | {"wanted-polynomial": "[1 36 423 1.620]"}
    assert parts(problem, answers)["wanted-polynomial"].score == 1
