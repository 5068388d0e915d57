"""Answers of several lines and several parts, through every layout that can hold them."""

import pytest

from grader.course.attempts.import_target import load_target
from tests.examples import EXAMPLES
from tests.sheets.lab import IDS, Lab, verdicts

NAMES = ["mimo", "per-output", "detectable", "realization", "compensator", "design"]
PROBLEMS = [EXAMPLES[name] for name in NAMES]
NUMBERED = list(enumerate(PROBLEMS, start=1))
ALL_RIGHT = [("a17", number, "correct") for number, _ in NUMBERED]


@pytest.fixture(scope="module")
def lab(previews):
    return Lab(previews, [problem.to_mapping() for problem in PROBLEMS])


def one_row(cells):
    return [["student", *cells], ["a17", *cells.values()]]


def parts(problem):
    return problem.split(problem.answer())


def test_a_whole_answer_in_a_cell(lab):
    cells = {f"Problem {number}": problem.answer() for number, problem in NUMBERED}
    assert verdicts(lab.preview(one_row(cells))) == ALL_RIGHT


@pytest.mark.parametrize("labelled", [True, False])
def test_lines_that_moodle_ran_together(lab, labelled):
    def typed(problem):
        text = problem.answer() if labelled else "\n".join(parts(problem).values())
        return text.replace("; ", "\n") if len(problem.fields) == 1 else text

    cells = {f"Response {n}": typed(problem).replace("\n", "   ") for n, problem in NUMBERED}
    assert verdicts(lab.preview(one_row(cells))) == ALL_RIGHT


def test_a_cloze_part_for_each_part(lab):
    cells = {
        f"Response {number}": "; ".join(
            f"part {place}: {text}" for place, text in enumerate(parts(problem).values(), start=1)
        )
        for number, problem in NUMBERED
    }
    assert verdicts(lab.preview(one_row(cells))) == ALL_RIGHT


def test_a_column_for_each_part_by_its_name(lab):
    cells = {
        f"P{number} {name}": text
        for number, problem in NUMBERED
        for name, text in reversed(parts(problem).items())
    }
    assert verdicts(lab.preview(one_row(cells))) == ALL_RIGHT


def test_a_question_for_each_part_in_order(lab):
    texts = [text for problem in PROBLEMS for text in parts(problem).values()]
    cells = {f"Response {number}": text for number, text in enumerate(texts, start=1)}
    assert verdicts(lab.preview(one_row(cells))) == ALL_RIGHT


def test_a_part_left_blank_loses_only_its_own_credit(lab):
    cells = {f"P5 {name}": text for name, text in parts(PROBLEMS[4]).items()} | {"P5 poles": ""}
    ((*_, verdict, score, _, message),) = lab.preview(one_row(cells)).rows("en")
    assert (verdict, 0.5 <= score < 1, "Not answered" in message) == ("incorrect", True, True)


def test_the_entries_of_a_matrix_and_the_columns_of_separate_gains(lab):
    # For A = [0 1; -5 -5], the first output needs [-2; 7] and the second [0.6; -3].
    entries = {"P2 L11": -2, "P2 L21": 7, "P2 L12": 0.6, "P2 L22": -3}
    columns = {"P2 L1": "[-2; 7]", "P2 L2": "[0.6; -3]"}
    in_a_row = [{"P2 L1": "-2 7", "P2 L2": "0,6 -3"}, {"P2 L1": "-2,7", "P2 L2": "[0.6, -3]"}]
    for cells in (entries, columns, *in_a_row):
        assert verdicts(lab.preview(one_row(cells))) == [("a17", 2, "correct")]


def test_each_student_is_graded_on_their_own_draw(previews):
    drawn = Lab(previews, [{"kind": "full", "order": 3}], code="drawn")
    target = load_target(previews, drawn.course, "lab")
    keys = {one.student_id: target.problem(one.id, 1).answer() for one in target.students}
    rows = [["id", "Gain"], *keys.items(), [IDS[0], keys[IDS[1]]]]
    assert [verdict for *_, verdict in verdicts(drawn.preview(rows))] == [
        *["correct"] * 4,
        "incorrect",
    ]
