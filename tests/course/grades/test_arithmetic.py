"""A grade from attempts that are written out here, with each score worked by hand."""

from dataclasses import replace
from datetime import timedelta
from types import SimpleNamespace

import pytest

from grader.course.grades.scoring import problem_grade
from grader.course.grades.student_grades import ScoredAttempt
from grader.course.sets.terms import Terms, last_instant
from grader.storage.models.attempts import Override
from grader.storage.models.by_hand import WrittenMark
from grader.storage.models.sets import Feedback, Remedy, Scoring
from tests.course.work import DUE, HOUR

DATES = None, last_instant(DUE), DUE + 9 * HOUR
TERMS = Terms(True, *DATES, 0.5, None, Scoring.BEST, Feedback.FULL, None, False)
LATE, CLOSED = {"submitted_at": DUE + HOUR}, {"submitted_at": DUE + 10 * HOUR}
TEXT = {"verdict": "pending", "written": {"why": [0.4, "digest"]}}


def sent(score, **columns):
    verdict = "correct" if score == 1 else "incorrect"
    usual = {"submitted_at": DUE, "uses_attempt": True, "verdict": verdict, "score": score}
    return dict.fromkeys(ScoredAttempt._fields) | usual | columns


def graded(*attempts, remedy=None, override=None, marks=None, **terms):
    rows = [ScoredAttempt(**each | {"id": id}) for id, each in enumerate(attempts, 1)]
    item = SimpleNamespace(points=10, remedy=remedy, remedied_at=DUE)
    return problem_grade(replace(TERMS, **terms), 1, item, rows, override, marks)


def grade_of(*verdicts, scoring=Scoring.BEST):
    """Each verdict is that of one attempt; a "charged" one is invalid, and used an attempt."""
    attempts = (
        sent(
            float(verdict == "correct"),
            verdict="invalid" if verdict == "charged" else verdict,
            uses_attempt=verdict not in ("invalid", None),
        )
        for verdict in verdicts
    )
    return graded(*attempts, scoring=scoring)


def test_an_answer_after_an_invalid_one_counts():
    grade = grade_of("invalid", None, "correct")
    assert (grade.points, grade.attempts_used) == (10, 1)


@pytest.mark.parametrize(("scoring", "solved"), [(Scoring.BEST, True), (Scoring.LAST, False)])
def test_a_wrong_answer_after_a_right_one_unsolves_only_under_last_score(scoring, solved):
    assert grade_of("correct", "incorrect", scoring=scoring).solved is solved


def test_staff_are_shown_an_answer_that_went_unjudged_until_the_problem_is_solved():
    assert grade_of(None).unjudged
    assert grade_of("charged", "incorrect").unjudged
    assert not grade_of("invalid", "incorrect").unjudged
    assert not grade_of(None, "correct").unjudged


def test_of_equal_scores_the_first_counts():
    assert graded(sent(0.5), sent(1, **LATE)).late is False


@pytest.mark.parametrize(("later", "score"), [(1, 0.75), (0.25, 0.25)])
def test_late_credit_on_a_lone_step_falls_only_on_what_it_adds(later, score):
    steps = sent(0.5, step="a", fewest_tries=0), sent(later, step="b", fewest_tries=0, **LATE)
    assert graded(*steps, scoring=Scoring.LAST).score == score


def test_tries_are_those_at_the_step_tried_most_and_a_file_meets_the_fewest():
    steps = [sent(0, step=step, fewest_tries=n) for step, n in (("a", 0), ("a", 0), ("b", 1))]
    assert graded(*steps).attempts_used == 2
    assert graded(*steps, sent(1, import_id=1), max_attempts=1).score == 0


def test_help_costs_a_share_of_all_that_is_added_after_it():
    grade = graded(sent(0.25), sent(0.5, agreed_cost=0.5), sent(1, agreed_cost=0.5))
    assert (grade.score, grade.search_cost) == (0.625, 0.5)
    worse = graded(sent(0.5), sent(0.25, agreed_cost=0.5), scoring=Scoring.LAST)
    assert (worse.score, worse.search_cost) == (0.25, 0)


@pytest.mark.parametrize(("held", "score"), [(False, 1), (True, 0.5)])
def test_an_answer_that_was_held_late_in_the_deadlines_minute_stays_late(held, score):
    assert graded(sent(1, submitted_at=DUE + timedelta(seconds=5), held_late=held)).score == score


def test_under_last_score_only_another_value_replaces_the_last():
    first, again = sent(1), sent(1, repeat_of=1)
    assert graded(first, sent(0), again, again | LATE, scoring=Scoring.LAST).score == 1
    assert graded(first, again | LATE, scoring=Scoring.LAST).score == 1
    assert graded(sent(1, repeat_of=2), first | LATE, scoring=Scoring.LAST).score == 1
    assert graded(first, sent(0.5), scoring=Scoring.LAST).score == 0.5


def test_a_text_waits_for_its_mark_unless_it_came_too_late_or_staff_settled_the_problem():
    text = sent(0.6, **TEXT)
    assert graded(text).pending
    assert not graded(text | CLOSED).pending
    assert not graded(text, override=Override(score=0.0)).pending
    assert not graded(text, remedy=Remedy.WITHDRAW).pending
    marks = {("why", "digest"): WrittenMark(score=0.5)}
    assert [graded(each, marks=marks).score for each in (text, text | LATE)] == [0.8, 0.4]


@pytest.mark.parametrize(("scoring", "score"), [(Scoring.BEST, 1), (Scoring.LAST, 0.7)])
def test_a_worse_text_replaces_a_better_one_only_under_last_score(scoring, score):
    texts = sent(0.6, **TEXT), sent(0.6, **TEXT | {"written": {"why": [0.4, "other"]}})
    marks = {("why", "digest"): WrittenMark(score=1), ("why", "other"): WrittenMark(score=0.25)}
    assert graded(*texts, marks=marks, scoring=scoring).score == score


def test_a_grant_reaches_the_sets_own_sections_and_yields_only_to_a_later_override():
    assert graded(remedy=Remedy.GRANT).scored and graded(override=Override(score=0.0)).scored
    assert not graded(remedy=Remedy.GRANT, in_audience=False).scored
    earlier, later = (Override(score=0.2, made_at=DUE + hours * HOUR) for hours in (-1, 1))
    assert [graded(remedy=Remedy.GRANT, override=o).score for o in (earlier, later)] == [1, 0.2]


def test_after_a_reissue_the_tries_start_afresh_and_the_better_score_is_kept():
    grade = graded(sent(0, earlier=0), sent(1, earlier=0), sent(0.5))
    assert (grade.score, grade.attempts_used, grade.solved) == (1, 1, False)
    assert graded(sent(0, earlier=0)).scored
