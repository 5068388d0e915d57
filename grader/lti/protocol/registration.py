"""The platforms that an administrator has registered."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, fields
from enum import StrEnum
from typing import Self
from urllib.parse import urlsplit

from sqlalchemy import delete, exists, select
from sqlalchemy.exc import IntegrityError
from sqlalchemy.orm import Session

from grader.errors import NotFound, Refused
from grader.language import Message
from grader.lti.protocol import addresses
from grader.short_text import excerpt, line, required_line
from grader.storage.database import Database
from grader.storage.models.people import BrowserSession
from grader.storage.models.platforms import Platform, PlatformCourse

_MOODLE_PAGE = re.compile(r"/(?:my|admin|course|login|mod|user|index\.php)(?:/|$)")


class Kind(StrEnum):
    MOODLE = "moodle"
    CANVAS = "canvas"  # hosted by Instructure
    OWN_CANVAS = "own-canvas"
    OTHER = "other"


@dataclass(frozen=True, slots=True)
class Details:
    """As typed. `sites` and `deployments` may list several, between spaces or commas."""

    sites: str = ""
    client_id: str = ""
    deployments: str = ""
    name: str = ""
    issuer: str = ""
    auth_url: str = ""
    token_url: str = ""
    jwks_url: str = ""
    token_audience: str = ""

    @classmethod
    def typed(cls, form: Mapping[str, str]) -> Self:
        return cls(**{field.name: form.get(field.name, "").strip() for field in fields(cls)})

    @classmethod
    def of(cls, platform: Platform) -> Self:
        stored = {field.name: getattr(platform, field.name) for field in fields(cls)}
        return cls.typed(stored | {key: " ".join(stored[key]) for key in ("sites", "deployments")})


def register(
    db: Database,
    kind: Kind,
    details: Details,
    in_place_of: int | None = None,
    deployed: bool = True,
) -> Platform:
    """The addresses left empty are those that this kind of platform has at its first site.

    A platform that registers itself may not have `deployed` the tool yet.
    """
    columns = _checked(kind, details, deployed)
    with db.writing() as session:
        platform = Platform() if in_place_of is None else _find(session, in_place_of)
        for name, value in columns.items():
            setattr(platform, name, value)
        session.add(platform)
        try:
            session.flush()
        except IntegrityError as error:
            raise Refused(
                Message("This platform is already registered with that client id. Edit that one."),
                "client_id",
            ) from error
    return platform


def remove(db: Database, platform_id: int) -> Platform:
    """Its courses are unlinked and its visitors signed out. Students and their work stay."""
    linked = select(PlatformCourse.course_id).where(PlatformCourse.platform_id == platform_id)
    with db.writing() as session:
        platform = _find(session, platform_id)
        session.execute(delete(BrowserSession).where(BrowserSession.only_course_id.in_(linked)))
        session.delete(platform)
    return platform


def find_platform(db: Database, platform_id: int) -> Platform:
    with db.reading() as session:
        return _find(session, platform_id)


def all_platforms(db: Database) -> list[Platform]:
    with db.reading() as session:
        return list(session.scalars(select(Platform).order_by(Platform.id)))


def any_registered(db: Database) -> bool:
    with db.reading() as session:
        return bool(session.scalar(select(exists().select_from(Platform))))


def _find(session: Session, platform_id: int) -> Platform:
    if platform := session.get(Platform, platform_id):
        return platform
    raise NotFound(Message("No platform has the number {number}.", number=platform_id))


def _checked(kind: Kind, details: Details, deployed: bool) -> dict[str, object]:
    sites = [_address(site, "sites") for site in _several(details.sites, "sites")]
    usual = _usual(kind, sites[0])
    given = deployed or details.deployments.strip()
    deployments = _several(details.deployments, "deployments") if given else []
    return {
        "sites": list(dict.fromkeys(map(addresses.origin, sites))),
        "client_id": required_line(details.client_id, "client_id"),
        "deployments": [line(one, "deployments") for one in deployments],
        "name": line(details.name, "name") or urlsplit(sites[0]).netloc,
        "issuer": required_line(details.issuer or usual.issuer, "issuer"),
        "auth_url": _address(details.auth_url or usual.auth_url, "auth_url"),
        "token_url": _address(details.token_url or usual.token_url, "token_url"),
        "jwks_url": _address(details.jwks_url or usual.jwks_url, "jwks_url"),
        "token_audience": line(details.token_audience, "token_audience"),
    }


def _usual(kind: Kind, site: str) -> Details:
    if kind is Kind.OTHER:
        return Details()
    if kind is Kind.MOODLE:
        # People paste the address of the page they are on.
        folder = _MOODLE_PAGE.split(urlsplit(site).path)[0]
        root = addresses.origin(site) + folder.rstrip("/")
        return Details(
            issuer=root,
            auth_url=f"{root}/mod/lti/auth.php",
            token_url=f"{root}/mod/lti/token.php",
            jwks_url=f"{root}/mod/lti/certs.php",
        )
    site = addresses.origin(site)
    copy = re.search(r"\.(beta|test)(?=\.instructure\.com$)", site)
    stage = copy[0] if copy else ""
    shared = f"https://sso{stage}.canvaslms.com" if kind is Kind.CANVAS else site
    return Details(
        issuer=f"https://canvas{stage}.instructure.com",
        auth_url=f"{shared}/api/lti/authorize_redirect",
        token_url=f"{site}/login/oauth2/token",
        jwks_url=f"{shared}/api/lti/security/jwks",
    )


def _several(text: str, field: str) -> list[str]:
    return list(dict.fromkeys(text.replace(",", " ").split())) or [required_line("", field)]


def _address(text: str, field: str) -> str:
    url = text if "://" in text else f"https://{required_line(text, field)}"
    if not addresses.is_usable(url):
        raise Refused(
            Message(
                "“{text}” cannot be used. Give an address that starts with https://, such as "
                "https://moodle.example.edu.",
                text=excerpt(text, 100),
            ),
            field,
        )
    return url
