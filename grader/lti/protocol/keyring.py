"""The platforms' public keys, as one process remembers them."""

from collections import defaultdict
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from threading import Lock

from grader import clock
from grader.lti.protocol import signing, transport
from grader.lti.protocol.errors import PlatformError
from grader.storage.models.base import Json

_FRESH = timedelta(minutes=5)  # so long may a withdrawn key still be believed
_STALE = timedelta(hours=12)  # or so long, while its platform's list cannot be had
_MINUTE = timedelta(minutes=1)
_FETCHES_PER_MINUTE = 10  # so that forged launches cannot make us flood a platform
_MAX_KEYS = 20


@dataclass(slots=True)
class _Known:
    keys: list[Json] = field(default_factory=list)
    fetched_at: datetime | None = None
    asked_at: list[datetime] = field(default_factory=list)
    fault: PlatformError | None = None  # of the latest fetch
    lock: Lock = field(default_factory=Lock)

    def verified(self, token: str, no_older_than: timedelta) -> Json | None:
        if self.fetched_at is None or clock.now() - self.fetched_at > no_older_than:
            return None
        return signing.verified(token, self.keys)


class Keyring:
    def __init__(self) -> None:
        self._known: defaultdict[str, _Known] = defaultdict(_Known)

    def verified(self, token: str, jwks_url: str) -> Json | None:
        """The token's claims, or None if the platform did not sign it.

        A signature that fits no key we hold may mean new keys, under new names or the old ones.
        """
        known = self._known[jwks_url]
        # A list that has just failed is not waited for again by everyone who arrives.
        failing = known.fault and clock.now() - known.asked_at[-1] < _MINUTE
        if claims := known.verified(token, _STALE if failing else _FRESH):
            return claims
        asked_before = known.asked_at[-1:]
        with known.lock:
            # A class that arrives together waits for one fetch, not for one each.
            if known.asked_at[-1:] == asked_before:
                _refresh(known, jwks_url)
        claims = known.verified(token, _STALE)
        if claims is None and known.fault:
            raise PlatformError(known.fault.message)
        return claims


def _refresh(known: _Known, url: str) -> None:
    recent = [moment for moment in known.asked_at if abs(clock.now() - moment) < _MINUTE]
    if len(recent) >= _FETCHES_PER_MINUTE:
        return
    fault = None
    try:
        known.keys, known.fetched_at = _fetch(url), clock.now()
    except PlatformError as error:
        fault = error
    known.asked_at, known.fault = [*recent, clock.now()], fault


def _fetch(url: str) -> list[Json]:
    reply = transport.send("GET", url, headers={"Accept": "application/json"})
    if not reply.ok:
        raise reply.refusal()
    match reply.json():
        case {"keys": list(keys)}:
            return [key for key in keys if isinstance(key, dict)][:_MAX_KEYS]
    raise reply.unreadable()
