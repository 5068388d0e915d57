"""A platform's services: its rosters, its gradebook's columns, and the scores it takes."""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any
from urllib.parse import urljoin, urlsplit

from grader import clock
from grader.accounts.tokens import new_token
from grader.language import Message
from grader.limits import MAX_ROSTER_STUDENTS
from grader.lti.protocol import addresses, refusals, signing, transport
from grader.lti.protocol.claims import Person, identifier, listed_person
from grader.lti.protocol.errors import Outage, PlatformError
from grader.lti.protocol.transport import Reply
from grader.short_text import excerpt
from grader.storage.database import Database
from grader.storage.models.base import Json
from grader.storage.models.platforms import Platform

SCORES = "https://purl.imsglobal.org/spec/lti-ags/scope/score"
COLUMNS = "https://purl.imsglobal.org/spec/lti-ags/scope/lineitem.readonly"
RESULTS = "https://purl.imsglobal.org/spec/lti-ags/scope/result.readonly"
ROSTER = "https://purl.imsglobal.org/spec/lti-nrps/scope/contextmembership.readonly"

_CANVAS_SUBMISSION = "https://canvas.instructure.com/lti/submission"
_MAX_PAGES = 1000
_HOUR = 3600


@dataclass(frozen=True, slots=True)
class Score:
    subject: str
    points: float | None  # None empties the cell
    max_points: float | None
    stamp: datetime


class Services:
    """Holds access tokens, each for one registration, one site and one scope."""

    def __init__(self, db: Database) -> None:
        self._db = db
        self._tokens: dict[tuple[int, str, str, str], tuple[str, datetime]] = {}

    def post_score(self, platform: Platform, column_url: str, score: Score) -> None:
        reply = self._call(
            platform,
            SCORES,
            "POST",
            addresses.with_suffix(column_url, "/scores"),
            {"Content-Type": "application/vnd.ims.lis.v1.score+json"},
            content=json.dumps(_score_body(score)),
        )
        if not reply.ok:
            raise refusals.of_score(platform, reply)
        if b"<html" in reply.body[:2000].lower():  # a sign-in or maintenance page took it
            raise reply.unreadable()

    def members(self, platform: Platform, url: str) -> list[Person]:
        media = "application/vnd.ims.lti-nrps.v2.membershipcontainer+json"
        listed = self._listing(platform, ROSTER, url, media, "members")
        return [person for person in map(listed_person, listed) if person.subject]

    def columns(self, platform: Platform, url: str) -> list[Json]:
        media = "application/vnd.ims.lis.v2.lineitemcontainer+json"
        try:
            listed = self._listing(platform, COLUMNS, url, media, None)
        except refusals.NotLetIn:  # an administrator may have granted only the wider scope
            listed = self._listing(platform, COLUMNS.removesuffix(".readonly"), url, media, None)
        return [column for column in listed if addresses.same_site(column.get("id"), url)]

    def graded(self, platform: Platform, column_url: str) -> set[str]:
        """Who has a grade in a column."""
        url = addresses.with_suffix(column_url, "/results")
        media = "application/vnd.ims.lis.v2.resultcontainer+json"
        listed = self._listing(platform, RESULTS, url, media, None)
        return {identifier(r.get("userId")) for r in listed if r.get("resultScore") is not None}

    def _listing(
        self, platform: Platform, scope: str, url: str, media: str, key: str | None
    ) -> list[Json]:
        """All of it or an error, because whoever is missing is taken to have left."""
        entries: list[Json] = []
        for reply in self._pages(platform, scope, url, media):
            page = reply.json()
            page = page.get(key) if isinstance(page, dict) else page
            if not isinstance(page, list):
                raise reply.unreadable()
            entries += [entry for entry in page if isinstance(entry, dict)]
            if len(entries) > 2 * MAX_ROSTER_STUDENTS:
                raise _endless(reply)
        return entries

    def _pages(self, platform: Platform, scope: str, first: str, media: str) -> Iterator[Reply]:
        url, seen = first, set()
        while True:
            seen.add(url)
            headers = {"Accept": media}
            reply = self._call(platform, scope, "GET", url, headers, timeout=transport.LIST_TIMEOUT)
            if not reply.ok:
                raise refusals.of_list(reply)
            yield reply
            if (following := reply.next_page) is None:
                return
            url = urljoin(url, following) if following.startswith(("/", "?")) else following
            if not addresses.same_site(url, first):
                raise PlatformError(
                    Message(
                        "{host} continues its list at another site, where we send nothing: {url}",
                        host=reply.host,
                        url=excerpt(url, 100),
                    )
                )
            if url in seen or len(seen) >= _MAX_PAGES:
                raise _endless(reply)

    def _call(
        self,
        platform: Platform,
        scope: str,
        method: str,
        url: str,
        headers: dict[str, str],
        **request: Any,
    ) -> Reply:
        site = addresses.origin(url)
        key = (platform.id, platform.token_url, site, scope)
        # A token may be revoked before its time. And Canvas takes only those of the host that is
        # called, which is the account's own and may not be the one that was registered.
        same_host = site + urlsplit(platform.token_url).path
        for token_url in (
            platform.token_url,
            same_host if platform.is_canvas else platform.token_url,
        ):
            if key not in self._tokens or self._tokens[key][1] <= clock.now():
                self._tokens[key] = self._new_token(platform, token_url, scope)
            bearer = {"Authorization": f"Bearer {self._tokens[key][0]}"}
            reply = transport.send(method, url, headers=headers | bearer, **request)
            if reply.status != 401:
                return reply
            del self._tokens[key]
        raise refusals.not_let_in(platform, reply)

    def _new_token(self, platform: Platform, url: str, scope: str) -> tuple[str, datetime]:
        audience = platform.token_audience if url == platform.token_url else ""
        assertion = {
            "iss": platform.client_id,
            "sub": platform.client_id,
            "aud": audience or url,
            "jti": new_token(),
        }
        form = {
            "grant_type": "client_credentials",
            "client_assertion_type": "urn:ietf:params:oauth:client-assertion-type:jwt-bearer",
            "client_assertion": signing.signed(self._db, assertion),
            "scope": scope,
        }
        reply = transport.send("POST", url, data=form)
        if not reply.ok:
            refusal = reply.refusal()
            raise refusal if isinstance(refusal, Outage) else refusals.not_let_in(platform, reply)
        match reply.json():
            case {"access_token": str(token), **rest} if re.fullmatch(r"[!-~]+", token):
                lasts = rest.get("expires_in")
                seconds = min(lasts, _HOUR) if isinstance(lasts, int) and lasts > 0 else _HOUR
                return token, clock.now() + timedelta(seconds=0.9 * seconds)
        raise Outage(reply.unreadable().message)


def _score_body(score: Score) -> Json:
    graded = score.points is not None
    body = {
        "userId": score.subject,
        "timestamp": score.stamp.isoformat(timespec="milliseconds"),
        "activityProgress": "Completed" if graded else "Initialized",
        "gradingProgress": "FullyGraded" if graded else "NotReady",
        "scoreGiven": score.points,
        "scoreMaximum": score.max_points,
        # Or Canvas charges an attempt for each score. Other platforms ignore it.
        _CANVAS_SUBMISSION: {"new_submission": False},
    }
    return {name: value for name, value in body.items() if value is not None}


def _endless(reply: Reply) -> PlatformError:
    return PlatformError(Message("The list from {host} does not end.", host=reply.host))
