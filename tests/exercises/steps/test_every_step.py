"""Every step of the registry, against a student who works with python-control and SymPy."""

from functools import cache

import pytest

import grader
from grader.exercises.steps import STEPS, step_named
from tests.exercises.steps.blunders import BLUNDERS
from tests.exercises.steps.cases import CASES, case, failures
from tests.exercises.steps.printing import answers
from tests.exercises.steps.student import Student, entries
from tests.exercises.steps.trials import blunders, marked
from tests.quick import sample

each_case = pytest.mark.parametrize("name", sample(CASES))
each_step = pytest.mark.parametrize(
    "step", [name for name in STEPS if not step_named(name).by_hand]
)


@cache
def asking(step):
    return [name for name in CASES if step in (each for _, each, _ in entries(case(name)[0]))]


@each_step
def test_a_step_has_an_independent_answer_and_mistakes_and_is_asked(step):
    assert hasattr(Student, step.replace("-", "_"))
    assert step in BLUNDERS
    domains = {name.startswith("continuous") for name in asking(step)}
    assert len(domains) == (1 if step in ("sampled-model", "unobservable-values") else 2)


@each_case
@pytest.mark.parametrize(
    "written",
    [{}, {"digits": 4}, {"digits": 4, "by_hand": True}],
    ids=["as printed", "four digits", "rounded at every step"],
)
def test_right_answers_are_correct(name, written):
    file, problem = case(name)
    result = grader.check(problem, answers(file, **written))
    assert failures(result) == {}
    assert not any(part.carried for part in result.parts)


@each_case
def test_the_key_is_correct(name):
    problem = case(name)[1]
    assert failures(grader.check(problem, grader.solve(problem).answers)) == {}


@each_step
def test_a_step_can_be_asked_alone(step):
    free = ("G", "outputs", "inputs", "detectable", "stabilizable", "sampled")
    plain = [name for name in asking(step) if not any(word in name.split() for word in free)]
    file = case((plain or asking(step))[0])[0]
    alone = [
        each for each in file["ask"] if step in (each, isinstance(each, dict) and each["step"])
    ]
    file = file | {"ask": alone}
    assert grader.check(grader.load_problem(file), answers(file, 4)[step]).verdict == "correct"


@each_case
def test_mistakes_are_wrong_and_named(name):
    file, problem = case(name)
    made = list(blunders(file))
    parts = marked(file, problem, made)
    assert [(b.step, b.code) for b, part in zip(made, parts, strict=True) if part.score == 1] == []
    unnamed = [
        (blunder.step, blunder.code, part.mistake)
        for blunder, part in zip(made, parts, strict=True)
        if part.mistake not in blunder.fair
    ]
    assert len(unnamed) <= len(made) / 20, unnamed


# The steps that the student's later ones are worked from, with a mistake to make in each.
CARRIED = [
    ("continuous full story optimal integral", "model", "one-entry", "kalman-gain"),
    ("continuous full G specified", "model", "reversed-order", "observer-gain"),
    ("continuous full G specified", "wanted-controller-poles", "settling-formula", "compensator"),
    ("sampled full specified D", "sampled-model", "euler", "observer-gain"),
    ("sampled reduced specified integral", "wanted-poles", "euler", "observer-output"),
    ("continuous full letters", "wanted-polynomial", "one-coefficient", "ackermann-matrix"),
    ("continuous full letters", "error-matrix", "sign", "error-polynomial"),
    ("continuous full letters", "observer-gain", "reversed-order", "estimate"),
    ("continuous full letters", "compensator", "expansion-sign", "compensator-poles"),
    ("continuous reduced D letters", "observer-gain", "sign", "observer-transfer"),
    ("continuous reduced D letters", "controller-gain", "reversed-order", "reference-gain"),
    ("discrete current D integral letters", "observer-gain", "predictor", "noise-gain"),
    ("discrete current D integral letters", "controller-gain", "integrator-sign", "compensator"),
    ("discrete full D optimal", "kalman-gain", "swapped-weights", "closed-loop-poles"),
    ("discrete full D optimal", "lqr-gain", "sign", "closed-loop-matrix"),
]


@pytest.mark.parametrize(("name", "step", "code", "later"), sample(CARRIED))
def test_a_slip_costs_once(name, step, code, later):
    file, problem = case(name)
    slip = next(each for each in blunders(file) if (each.step, each.code) == (step, code))
    result = grader.check(problem, answers(file, 4, instead={step: slip.value}))
    assert list(failures(result)) == [step]
    assert later in [part.name for part in result.parts if part.carried]


@each_step
@pytest.mark.parametrize("text", ["[1 2; 3", "who knows", "1 +* 2", "__import__('os')", "9" * 9000])
def test_a_malformed_answer_is_invalid_and_says_which_step(step, text):
    result = grader.check(case(asking(step)[0])[1], {step: text})
    assert result.verdict == "invalid"
    assert next(part for part in result.parts if part.name == step).message in result.message


@each_step
def test_our_own_slips_are_named_as_what_they_are(step):
    problem = case(asking(step)[-1])[1]
    asked = next(each for each in problem.steps if each.name == step)
    for code, value in asked.mistaken().items():
        result = grader.check(problem, {step: asked.field.text(value)})
        part = result.parts[problem.steps.index(asked)]
        assert part.verdict == "incorrect"
        # The gains' search may find another story that fits as well.
        assert part.mistake == code or step in ("observer-gain", "controller-gain")
