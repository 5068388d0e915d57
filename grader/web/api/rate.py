"""How often one person may call. Each process keeps its own count, so a request costs no write."""

from collections import Counter
from threading import Lock

from flask import current_app

from grader import clock
from grader.course.attempts.submitting import TooFast
from grader.language import Message
from grader.limits import MAX_API_REQUESTS_PER_MINUTE, MAX_STAFF_API_REQUESTS_PER_MINUTE


class _Minute:
    def __init__(self) -> None:
        self._lock, self._began = Lock(), clock.now()
        self._counts: Counter[tuple[int, bool]] = Counter()

    def count(self, who: tuple[int, bool]) -> int:
        with self._lock:
            now = clock.now()
            if not 0 <= (now - self._began).total_seconds() < 60:
                self._began, self._counts = now, Counter()
            self._counts[who] += 1
            return self._counts[who]


def count_request(user_id: int, *, staff: bool) -> None:
    limit = MAX_STAFF_API_REQUESTS_PER_MINUTE if staff else MAX_API_REQUESTS_PER_MINUTE
    if current_app.extensions.setdefault("api_minute", _Minute()).count((user_id, staff)) > limit:
        raise TooFast(
            Message(
                "You have made {limit} requests within a minute. Wait a minute, then send this "
                "one again.",
                limit=limit,
            )
        )
