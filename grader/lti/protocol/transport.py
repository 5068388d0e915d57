"""One request to a platform: bounded in time and size, and never redirected.

httpx is imported on use, so that a site with no platform never loads it.
"""

import json
import re
import time
from contextlib import suppress
from dataclasses import dataclass
from datetime import timedelta
from email.utils import parsedate_to_datetime
from functools import cache
from ssl import SSLContext
from typing import TYPE_CHECKING, Any
from urllib.parse import urlsplit

from grader import clock
from grader.language import Message
from grader.limits import MAX_PLATFORM_REPLY_BYTES
from grader.lti.protocol import addresses
from grader.lti.protocol.errors import Outage, PlatformError, Setback
from grader.short_text import excerpt

if TYPE_CHECKING:
    import httpx

TIMEOUT = 10.0  # seconds, for a score, a token or keys
LIST_TIMEOUT = 60.0  # Moodle sends a whole roster at once

_LONGEST_WAIT = timedelta(hours=6)
# httpx cuts a link at a semicolon, which an address may hold.
_LINK = re.compile(r"<([^>]*)>([^<]*)")
_NEXT = re.compile(r"""\brel\s*=\s*["']?(?:\w+ )*next\b""", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class Reply:
    host: str
    status: int
    phrase: str
    headers: "httpx.Headers"
    body: bytes

    @property
    def ok(self) -> bool:
        return 200 <= self.status < 300

    @property
    def next_page(self) -> str | None:
        links = _LINK.findall(self.headers.get("Link", ""))
        return next((url for url, about in links if _NEXT.search(about)), None)

    @property
    def words(self) -> str:
        """Its status and its own explanation. Moodle's is in the status line."""
        text = self.body[:2000].decode(errors="replace")
        return excerpt(
            f"{self.status} {self.phrase} {'' if '<html' in text.lower() else text}", 200
        )

    def json(self) -> Any:
        try:
            return json.loads(self.body)
        except (ValueError, RecursionError):
            raise self.unreadable() from None

    def unreadable(self) -> Setback:
        return Setback(
            Message(
                "The answer from {host} is not what LTI prescribes. Ask an administrator to "
                "check the platform's addresses.",
                host=self.host,
            )
        )

    def refusal(self) -> PlatformError:
        """For a reply that is not `ok`, where the caller knows no better."""
        said = {"host": self.host, "words": self.words}
        if self.status == 429 or (self.status == 403 and b"Rate Limit Exceeded" in self.body):
            return Outage(Message("{host} asked us to slow down ({words}).", **said), self._wait())
        if self.status in (408, 502, 503, 504):
            return Outage(Message("{host} is out of service ({words}).", **said), self._wait())
        if self.status >= 500:
            return Setback(Message("{host} had a fault of its own ({words}).", **said))
        if self.status < 400:
            return Setback(
                Message(
                    "{host} answered with a redirection, which is never followed ({words}). It "
                    "may be under maintenance, or have moved.",
                    **said,
                )
            )
        return PlatformError(Message("{host} refused ({words}).", **said))

    def _wait(self) -> timedelta:
        text = self.headers.get("Retry-After", "")
        with suppress(ValueError, TypeError, OverflowError):
            if text.isdigit():
                return min(timedelta(seconds=int(text)), _LONGEST_WAIT)
            return min(parsedate_to_datetime(text) - clock.now(), _LONGEST_WAIT)
        return timedelta()


def send(method: str, url: str, timeout: float | None = None, **request: Any) -> Reply:
    import httpx

    host, timeout = urlsplit(url).netloc, timeout or TIMEOUT
    deadline, body = time.monotonic() + timeout, bytearray()
    try:
        with (
            # A client of its own keeps no cookie, and no connection across a fork.
            httpx.Client(
                verify=_authorities(),
                timeout=timeout,
                follow_redirects=False,
                trust_env=not addresses.is_local(url),  # a campus may need HTTPS_PROXY
                headers={"User-Agent": "observer-grader", "Accept-Encoding": "identity"},
            ) as client,
            client.stream(method, url, **request) as response,
        ):
            for chunk in response.iter_bytes():
                body += chunk
                if len(body) > MAX_PLATFORM_REPLY_BYTES:
                    raise Setback(Message("The answer from {host} is too large.", host=host))
                if time.monotonic() > deadline:
                    raise httpx.ReadTimeout("the answer trickles")
    except httpx.TimeoutException:
        raise Outage(Message("{host} did not answer in time.", host=host)) from None
    except (httpx.HTTPError, httpx.InvalidURL, UnicodeError) as error:
        raise Outage(
            Message("{host} could not be reached ({words}).", host=host, words=excerpt(error, 200))
        ) from None
    return Reply(host, response.status_code, response.reason_phrase, response.headers, bytes(body))


@cache
def _authorities() -> SSLContext:
    import httpx

    return httpx.create_ssl_context()  # slow to load; it heeds SSL_CERT_FILE
