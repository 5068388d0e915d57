"""When an answer arrived. One that met an outage keeps its time when it is sent again."""

from contextlib import suppress
from datetime import datetime, timedelta
from functools import wraps
from typing import Any, cast

from flask import request
from flask.typing import ResponseReturnValue
from itsdangerous import BadData

from grader import clock
from grader.accounts.tokens import digest
from grader.storage.database import DatabaseBusy
from grader.web.shared.access import View
from grader.web.shared.context import seal, settings
from grader.web.student.answer_form import Form, posted_text

ARRIVED_AT = "grader.arrived_at"  # set by the server in the environment, where no header can be

_STAMP_LASTS = timedelta(hours=2)  # from the latest try, so that a longer outage can be sat out
_MORE_TRIES = 2


def note_arrival() -> None:
    """Before anything waits for the database, for a server that does not date requests itself."""
    if request.method == "POST":
        _request_arrived_at()


def arrived_at(form: Form | None = None) -> datetime:
    return _stamped(request.form if form is None else form) or _request_arrived_at()


def outwaits_locks(view: View) -> View:
    """Tries again while the database is only busy: the student may not stay to see a refusal.

    Time in the queue counts as waiting, so that a long lock does not slow the queue further.
    """

    @wraps(view)
    def patient(**arguments: Any) -> ResponseReturnValue:
        patience = timedelta(seconds=_MORE_TRIES * settings().database_timeout)
        for _ in range(_MORE_TRIES):
            if clock.now() - _request_arrived_at() >= patience:
                break
            with suppress(DatabaseBusy):
                return view(**arguments)
        return view(**arguments)

    return patient


def arrival_stamp(form: Form) -> dict[str, str]:
    """Signed, and good only for this answer at this address."""
    note = [_subject(form), arrived_at(form).isoformat(), clock.now().isoformat()]
    return {"arrival": seal("arrival of an answer").dumps(note)}


def _request_arrived_at() -> datetime:
    _ = request.form  # a request begun early and finished late is late
    return cast(datetime, request.environ.setdefault(ARRIVED_AT, clock.now()))


def _stamped(form: Form) -> datetime | None:
    if "arrival" not in form:
        return None
    try:
        subject, *moments = seal("arrival of an answer").loads(form["arrival"])
    except BadData:
        return None
    first, latest = (datetime.fromisoformat(moments[place]) for place in (0, -1))
    fresh = _request_arrived_at() - latest <= _STAMP_LASTS
    return first if subject == _subject(form) and fresh else None


def _subject(form: Form) -> str:
    return digest(f"{request.path}\n{posted_text(form)}")
