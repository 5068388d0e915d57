from datetime import UTC, datetime, timedelta

import pytest
from hypothesis import given
from hypothesis import strategies as st

from grader.course.sets.terms import Obstacle, Phase, terms_for, uses_attempt
from grader.storage.models.sets import Extension, Feedback, ProblemSet, Scoring

DUE = datetime(2031, 3, 10, 23, 59, tzinfo=UTC)
DAY, TICK = timedelta(days=1), timedelta(microseconds=1)
LAST = datetime(2031, 3, 10, 23, 59, 59, 999_999, tzinfo=UTC)


def terms(extension=None, **rules):
    usual = {
        "published_at": DUE - 9 * DAY,
        "opens_at": DUE - 7 * DAY,
        "due_at": DUE,
        "late_credit": 0.5,
        "scoring": Scoring.BEST,
        "feedback": Feedback.FULL,
    }
    return terms_for(ProblemSet(**usual | rules), extension and Extension(**extension))


@pytest.mark.parametrize(
    ("now", "phase", "credit"),
    [
        (DUE - 7 * DAY - TICK, Phase.UPCOMING, 1),
        (DUE - 7 * DAY, Phase.OPEN, 1),
        (DUE, Phase.OPEN, 1),
        (LAST, Phase.OPEN, 1),
        (LAST + TICK, Phase.LATE, 0.5),
        (LAST + 2 * DAY, Phase.LATE, 0.5),
        (LAST + 2 * DAY + TICK, Phase.CLOSED, None),
    ],
)
def test_the_minute_of_a_deadline_is_still_in_time(now, phase, credit):
    rules = terms(late_until=DUE + 2 * DAY)
    assert (rules.phase(now), rules.credit(now)) == (phase, credit)


def test_with_no_late_period_a_set_closes_when_due():
    assert terms().obstacle(LAST + TICK, 0, False) is Obstacle.CLOSED


def test_a_draft_takes_no_answers():
    assert terms(published_at=None).obstacle(DUE, 0, False) is Obstacle.NOT_OPEN


@pytest.mark.parametrize(
    ("extended_to", "due", "closes"),
    [
        (DUE - DAY, LAST, LAST + 2 * DAY),
        (DUE + DAY, LAST + DAY, LAST + 2 * DAY),
        (DUE + 5 * DAY, LAST + 5 * DAY, LAST + 5 * DAY),
    ],
)
def test_an_extension_moves_deadlines_but_never_forward(extended_to, due, closes):
    rules = terms({"due_at": extended_to}, late_until=DUE + 2 * DAY)
    assert (rules.due_at, rules.closes_at, rules.extended) == (due, closes, due != LAST)


def test_an_extension_is_shown_on_a_set_that_only_its_solutions_close():
    rules = terms({"due_at": DUE + DAY}, due_at=None, solutions_at=DUE)
    assert (rules.closes_at, rules.extended) == (LAST + DAY, True)


def test_extra_attempts_raise_a_limit_and_create_none():
    assert terms({"extra_attempts": 2}, max_attempts=3).attempts_left(4) == 1
    assert terms({"extra_attempts": 2}).attempts_left(4) is None


def test_a_set_with_no_due_time_closes_when_its_solutions_come_out():
    rules = terms(due_at=None, solutions_at=DUE)
    assert rules.obstacle(LAST, 0, False) is None
    assert rules.shows_solution(LAST + TICK, 0, False)
    assert rules.credit(DUE + DAY) == 1  # paper answers typed up afterwards are not late


def test_a_released_solution_waits_for_the_end_of_an_extension():
    rules = terms({"due_at": DUE + 3 * DAY}, solutions_at=DUE)
    assert not rules.shows_solution(LAST + 3 * DAY, 0, False)
    assert rules.shows_solution(LAST + 3 * DAY + TICK, 0, False)


@pytest.mark.parametrize("dates", [{}, {"due_at": None}, {"due_at": DUE - DAY, "late_until": DUE}])
def test_nothing_comes_out_while_classmates_have_the_rest_of_the_minute(dates):
    told, untold = (
        terms(solutions_at=DUE, feedback=mode, **dates) for mode in (Feedback.FULL, Feedback.NONE)
    )
    for now, over in [(LAST, False), (LAST + TICK, True)]:
        assert (told.shows_solution(now, 1, True), untold.withholds(now)) == (over, not over)


def test_solutions_released_by_the_button_close_a_set_at_once():
    pressed = DUE + timedelta(seconds=20)
    assert terms(due_at=None, solutions_at=pressed).phase(pressed + TICK) is Phase.CLOSED


def test_verdict_only_lasts_until_the_solution_shows():
    rules = terms(feedback=Feedback.VERDICT, solutions_at=DUE + 2 * DAY)
    assert rules.feedback_shown(DUE + DAY, 1, False) is Feedback.VERDICT
    assert rules.feedback_shown(DUE + 2 * DAY, 1, False) is Feedback.FULL


moments = st.integers(-8, 8).map(lambda days: DUE + days * DAY)
maybe = st.none() | moments
any_terms = st.builds(
    terms,
    st.none() | st.fixed_dictionaries({"due_at": maybe, "extra_attempts": st.integers(0, 2)}),
    due_at=maybe,
    late_until=maybe,
    solutions_at=maybe,
    max_attempts=st.none() | st.integers(1, 3),
    feedback=st.sampled_from(Feedback),
)


@given(any_terms, moments, st.integers(0, 5), st.booleans())
def test_no_solution_shows_unreleased_or_beside_an_open_form(rules, now, used, solved):
    if rules.shows_solution(now, used, solved):
        assert rules.solutions_at <= now
        assert all(rules.obstacle(now + days * DAY, used, solved) for days in range(20))


@given(any_terms, moments, st.integers(0, 5))
def test_nothing_depends_on_being_right_while_feedback_is_withheld(rules, now, used):
    if rules.withholds(now):
        for question in (rules.obstacle, rules.shows_solution, rules.feedback_shown):
            assert question(now, used, True) == question(now, used, False)


def test_a_too_sensitive_answer_is_charged_only_to_hide_it():
    assert not uses_attempt("invalid", sensitive=True, withheld=False)
    assert not uses_attempt("invalid", sensitive=False, withheld=True)
    assert uses_attempt("invalid", sensitive=True, withheld=True)
