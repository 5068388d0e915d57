"""Which addresses we send a request or a browser to."""

import re
from urllib.parse import urlencode, urlsplit

_LOOPBACK = re.compile(r"(.+\.)?localhost|127(\.\d{1,3}){3}|::1")
_HOST = re.compile(r"([\w.-]+|\[[0-9a-f:.]+\])(:\d+)?", re.ASCII | re.IGNORECASE)
_MAX_CHARS = 4000


def is_usable(url: object) -> bool:
    """Over TLS, since keys and grades travel there. Only this machine may do without."""
    if not isinstance(url, str) or len(url) > _MAX_CHARS or " " in url or not url.isprintable():
        return False
    try:
        parts = urlsplit(url)
        if parts.port == 0 or not _HOST.fullmatch(parts.netloc):
            return False
    except ValueError:
        return False
    return parts.scheme == "https" or (parts.scheme == "http" and is_local(url))


def is_local(url: str) -> bool:
    return bool(_LOOPBACK.fullmatch(urlsplit(url).hostname or ""))


def origin(url: str) -> str:
    parts = urlsplit(url)
    usual_port = ":443" if parts.scheme == "https" else ":80"
    return f"{parts.scheme}://{parts.netloc.lower().removesuffix(usual_port)}"


def same_site(url: object, known: str) -> bool:
    return is_usable(url) and origin(str(url)) == origin(known)


def with_query(url: str, values: dict[str, str]) -> str:
    parts = urlsplit(url)
    return parts._replace(query="&".join(filter(None, [parts.query, urlencode(values)]))).geturl()


def with_suffix(url: str, suffix: str) -> str:
    """Added to the path: Moodle's addresses end in a query."""
    parts = urlsplit(url)
    return parts._replace(path=parts.path.rstrip("/") + suffix).geturl()


def without_host(url: str) -> tuple[str, str]:
    """What tells two resources of one platform apart. Canvas answers under several host names."""
    parts = urlsplit(url)
    return parts.path.rstrip("/"), parts.query
