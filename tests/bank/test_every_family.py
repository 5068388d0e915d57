"""Each family in `problems/`, with each of its kinds. New ones are found without being listed."""

import json

import numpy as np
import pytest

import grader
from grader.bank import families
from grader.exercises import KINDS
from grader.reading import read_matrix
from grader.typesetting.document import Equations
from grader.typesetting.text import to_text
from tests.bank.drawn import EVERY_RECIPE, floats, pair, rank
from tests.quick import sample

MALFORMED = ["", "I do not know", "[1; 2; (", "[" + "1; " * 20 + "1]", "__import__('os').getcwd()"]


def verdicts(problem, answers):
    return {result.verdict for result in grader.check_many((problem, text) for text in answers)}


def test_the_bank_has_eight_stories_three_forms_and_every_kind():
    told = [name for name in families() if pair(name, "full", "continuous")[0].story]
    assert len(told) >= 8
    assert families().keys() - told == {"dense", "companion", "canonical"}
    assert {kind for _, kind, _ in EVERY_RECIPE} == set(KINDS)


@pytest.mark.parametrize(("plant", "kind", "domain"), sample(EVERY_RECIPE))
def test_every_draw_is_a_good_question(plant, kind, domain):
    first, second = pair(plant, kind, domain)
    assert first != second
    assert grader.load_problem(json.loads(json.dumps(first.to_mapping()))) == first
    assert to_text(first.statement(), "en") != to_text(first.statement(), "es")
    for problem in first, second:
        assert (problem.kind, problem.domain) == (kind, domain)
        assert_prints_what_it_grades(problem)
        assert verdicts(problem, [grader.solve(problem).answer, problem.answer(4)]) == {"correct"}
        assert verdicts(problem, MALFORMED) == {"invalid"}
        assert verdicts(problem, wrong_answers(problem)) == {"incorrect"}
        if problem.gain is not None:
            assert_observable_and_faster(problem)


def wrong_answers(problem):
    if problem.gain is None:
        return [*problem.mistaken_answers().values(), "Wo = 0, Wc = 0, observer = yes"]
    answers = [
        problem.answer_from(problem.observer_step, problem.gain * factor) for factor in (0, -1)
    ]
    # With several outputs a slip can land on another exact gain: test_mistakes.py tries those.
    return [*answers, *problem.mistaken_answers().values()] if problem.unique else answers


def assert_prints_what_it_grades(problem):
    blocks = [block for block in problem.statement() if isinstance(block, Equations)]
    printed = dict(math.plain.split(" = ") for block in blocks for math in block.formulas)
    for name in "ABC":
        graded = getattr(problem, name)
        assert read_matrix(printed[name], graded.shape).entries.tolist() == graded.tolist()


def assert_observable_and_faster(problem):
    A, C = floats(problem.A, problem.C)
    # Sampling crowds the poles round z = 1, where powers of A would hide the rank.
    assert rank(A - problem.discrete * np.eye(len(A)), C) == len(A)
    own, wanted = np.abs(np.linalg.eigvals(A)), np.array(problem.target.wanted)
    if problem.discrete:
        assert np.abs(wanted).max() < min(1, *own[own > 1e-9])
    else:
        assert wanted.real.max() < -own.max()
