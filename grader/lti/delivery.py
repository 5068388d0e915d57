"""The work done beside a server's requests: sending scores, and syncing linked courses."""

import logging
from collections.abc import Callable
from threading import Event, Thread

from grader.language import Message
from grader.lti import outbox
from grader.lti.outbox import Parcel
from grader.lti.protocol.errors import Outage, PlatformError, Setback
from grader.lti.protocol.services import Services
from grader.lti.sync import sync_next
from grader.storage.database import Database, DatabaseUnavailable

log = logging.getLogger(__name__)

_IDLE_SECONDS = 1.0
_TROUBLE_SECONDS = 5.0


def run(db: Database, stop: Event) -> None:
    """Until `stop` is set. Any number of processes may do this at once."""
    for_scores, for_syncs = Services(db), Services(db)
    # A slow roster holds up no score, and no shutdown: its lease hands it to the next server.
    syncing = (lambda: sync_next(db, for_syncs), stop)
    Thread(target=_repeat, args=syncing, name="lti-sync", daemon=True).start()
    _repeat(lambda: send_some(db, for_scores, stop), stop)


def catch_up(db: Database) -> None:
    """Does once, in the foreground, all that is due."""
    services = Services(db)
    while sync_next(db, services):
        pass
    while send_some(db, services, Event()):
        pass


def send_some(db: Database, services: Services, stop: Event) -> bool:
    """Whether anything was due."""
    parcels = outbox.claim(db)
    if parcels is None:
        return False
    down: set[int] = set()
    unsent = []
    for parcel in parcels:
        if stop.is_set() or parcel.link.id in down or not outbox.is_current(db, parcel):
            unsent.append(parcel)
            continue
        error = _send(services, parcel)
        outbox.record(db, parcel, error)
        if isinstance(error, Outage):
            down.add(parcel.link.id)
    outbox.put_back(db, unsent)
    return True


def _send(services: Services, parcel: Parcel) -> PlatformError | None:
    try:
        services.post_score(parcel.link.platform, parcel.column_url, parcel.score)
    except PlatformError as error:
        log.warning("A score for %s was not delivered: %s", parcel.link.platform.name, error)
        return error
    except DatabaseUnavailable:
        raise
    except Exception:
        log.exception("Sending a score failed")
        return Setback(Message("Sending failed through a fault of ours, which has been logged."))
    return None


def _repeat(step: Callable[[], bool], stop: Event) -> None:
    pause = _IDLE_SECONDS
    while not stop.wait(pause):
        pause = _TROUBLE_SECONDS
        try:
            pause = 0 if step() else _IDLE_SECONDS
        except DatabaseUnavailable:
            pass  # the database has logged it
        except Exception:
            log.exception("Work for a learning platform failed, and will be tried again")
