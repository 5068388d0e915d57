"""What a platform's refusal means, and whether asking again could help."""

import re

from grader.language import Message
from grader.lti.protocol.errors import Outage, PlatformError, Setback
from grader.lti.protocol.transport import Reply
from grader.storage.models.platforms import Platform

# The word alone says nothing: Moodle quotes the whole score that it refuses.
_OUTDATED = re.compile(
    r"\btimestamp [^{}\"]*\b(before|earlier|older)\b|\b(earlier|older|outdated|stale) timestamp",
    re.IGNORECASE,
)
_OUR_SCORE = re.compile(r'\s*\{\\?"userId.*')


class NotLetIn(Outage):
    """We get no token, or the one we get is not taken."""


def not_let_in(platform: Platform, reply: Reply) -> NotLetIn:
    said = {"host": reply.host, "words": reply.words}
    if platform.is_moodle and reply.status == 404:
        return NotLetIn(
            Message(
                "{host} did not let us in ({words}). Moodle answers so when it cannot fetch our "
                "keys. By default it calls no private address, and no port but 80 and 443: ask "
                "its administrator to allow this site under HTTP security.",
                **said,
            )
        )
    return NotLetIn(
        Message(
            "{host} did not let us in ({words}). Ask an administrator to check the client id, "
            "that the tool's services are turned on, and that the platform can reach our keys.",
            **said,
        )
    )


def of_list(reply: Reply) -> PlatformError:
    if reply.status != 404:
        return reply.refusal()
    return PlatformError(
        Message(
            "{host} no longer offers this course ({words}). It may be concluded or deleted "
            "there. Reopen it, or unlink it here.",
            host=reply.host,
            words=reply.words,
        )
    )


def of_score(platform: Platform, reply: Reply) -> PlatformError:
    words = _OUR_SCORE.sub("", reply.words)
    if reply.status == 409 or (reply.status == 400 and _OUTDATED.search(words)):
        return Setback(
            Message(
                "The platform holds a grade with a later time, perhaps because the two clocks "
                "differ ({words}).",
                words=words,
            )
        )
    if reply.status == 422 and "unpublished" in words:
        return Setback(Message("The assignment is not published on the platform. Publish it."))
    if reply.status in (400, 422):
        return PlatformError(
            Message(
                "The platform refused the score. Check that this person is a student of its "
                "course and that the course has not ended, then retry ({words}).",
                words=words,
            )
        )
    if reply.status == 500 and platform.is_moodle:
        return Setback(
            Message(
                "The column or this grade may be locked in Moodle's gradebook. Unlock it, and the "
                "score will follow. If it is not locked, Moodle had a fault of its own ({words}).",
                words=words,
            )
        )
    if reply.status == 404 and platform.is_canvas:
        return PlatformError(
            Message(
                "Canvas no longer offers this column: the course is concluded, or the assignment "
                "was deleted. Reopen the course and retry, or add the set again ({words}).",
                words=words,
            )
        )
    refusal = reply.refusal()
    if reply.status in (403, 404, 410) and not isinstance(refusal, Outage):
        return PlatformError(
            Message(
                "The platform no longer offers this column of its gradebook. Add the set to its "
                "course again, or check that the activity accepts grades ({words}).",
                words=words,
            )
        )
    return refusal
