"""“Find my mistake” in a set: who is offered it, and the record that they took it."""

from sqlalchemy import func, select

from grader import clock
from grader.course.archive import refuse_archived
from grader.course.attempts.problem_state import read_state
from grader.course.attempts.student_view import own_problem
from grader.course.attempts.submitting import lock_problem
from grader.course.attempts.trial import change_trial
from grader.errors import Refused
from grader.language import Message
from grader.storage.database import Database
from grader.storage.models.attempts import Attempt, MistakeSearch
from grader.storage.models.people import Member


def begin_search(db: Database, member: Member, slug: str, number: int, agreed: float) -> None:
    """Recorded once for a problem. `agreed` is the cost that the student was shown."""
    own = own_problem(db, member, slug, number)
    if not own.wrong_gains:
        raise Refused(Message("There is no wrong gain to look into here."))
    if member.is_staff:
        change_trial(db, member, slug, number, "search")
        return
    with db.writing() as session:
        refuse_archived(session, member.course_id)
        state = read_state(session, member, slug, number)
        lock_problem(session, state.issued_id)
        if session.get(MistakeSearch, (state.issued_id, state.version)):
            return
        if state.terms.search_cost != agreed:
            raise Refused(Message("The cost has just changed. Read it again before you go on."))
        latest = select(func.max(Attempt.id)).where(Attempt.issued_id == state.issued_id)
        session.add(
            MistakeSearch(
                issued_id=state.issued_id,
                version=state.version,
                begun_at=clock.now(),
                after_attempt=session.scalar(latest),
                cost=agreed,
            )
        )
