"""Registration by one address, which an administrator here hands to the platform's."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any
from urllib.parse import urlsplit

from sqlalchemy import delete, exists, select

from grader import clock
from grader.accounts import links
from grader.accounts.resets import by_admin
from grader.errors import NotFound, Refused
from grader.language import Message, join
from grader.lti.protocol import addresses, registration, tool, transport
from grader.lti.protocol.errors import PlatformError
from grader.lti.protocol.registration import Details, Kind
from grader.storage.database import Database
from grader.storage.models.people import Link, Purpose, User
from grader.storage.models.platforms import Platform

_ENDPOINTS = ("authorization_endpoint", "token_endpoint", "jwks_uri", "registration_endpoint")
_WAITING = Link.purpose == Purpose.PLATFORM


def new_token(db: Database, admin: User) -> str:
    """For a new address. Any earlier one stops working."""
    with db.writing() as session:
        maker = by_admin(session, admin.id)
        session.execute(delete(Link).where(_WAITING))
        return links.issue(session, Purpose.PLATFORM, [maker])[0]


def withdraw(db: Database) -> None:
    with db.writing() as session:
        session.execute(delete(Link).where(_WAITING))


def is_waiting(db: Database) -> bool:
    with db.reading() as session:
        return bool(session.scalar(select(exists().where(_WAITING, Link.expires_at > clock.now()))))


def register(db: Database, token: str, site: str, configuration_url: str, bearer: str) -> Platform:
    """Nothing is fetched without a live token, and it is spent before the platform is told."""
    try:
        with db.reading() as session:
            links.find(session, Purpose.PLATFORM, token)
        configuration = _configuration(configuration_url, bearer)
        with db.writing() as session:
            links.spend(session, Purpose.PLATFORM, token)
    except links.DeadLink:
        raise NotFound(
            join([Message("This address has been used or has expired."), _AGAIN])
        ) from None
    try:
        granted = _fetch(
            "POST", configuration["registration_endpoint"], bearer, json=tool.metadata(site)
        )
        return _store(db, configuration_url, configuration, granted)
    except (PlatformError, Refused) as error:
        raise PlatformError(join([error.message, _AGAIN])) from None


_AGAIN = Message("Ask the grader's administrator for a new one, from the page Learning platforms.")


def _configuration(url: str, bearer: str) -> Mapping[str, Any]:
    if not url:
        raise PlatformError(
            Message(
                "This address is opened by a learning platform. In Moodle, paste it under Manage "
                "tools and press Add LTI Advantage."
            )
        )
    if not addresses.is_usable(url) or not (bearer.isascii() and bearer.isprintable()):
        raise _unusable("openid_configuration")
    configuration = _fetch("GET", url, bearer)
    # Or any site could pass its own keys off as another's.
    if not addresses.same_site(configuration.get("issuer"), url):
        raise _unusable("issuer")
    for name in _ENDPOINTS:
        endpoint = configuration.get(name)
        inward = addresses.is_usable(endpoint) and addresses.is_local(str(endpoint))
        if not addresses.is_usable(endpoint) or (inward and not addresses.is_local(url)):
            raise _unusable(name)
    if not addresses.same_site(configuration["registration_endpoint"], url):
        raise _unusable("registration_endpoint")
    return configuration


def _unusable(name: str) -> PlatformError:
    return PlatformError(
        Message(
            "The platform's {name} is missing, is not an https address, or is on another site. "
            "Register the platform by hand instead.",
            name=name,
        )
    )


def _fetch(method: str, url: str, bearer: str, **request: Any) -> Mapping[str, Any]:
    headers = {"Accept": "application/json"} | (
        {"Authorization": f"Bearer {bearer}"} if bearer else {}
    )
    reply = transport.send(method, url, headers=headers, **request)
    if not reply.ok:
        raise reply.refusal()
    if not isinstance(found := reply.json(), dict):
        raise reply.unreadable()
    return found


def _store(
    db: Database, url: str, configuration: Mapping[str, Any], granted: Mapping[str, Any]
) -> Platform:
    """A platform that registers again under the same client id keeps its courses."""
    ours = granted.get(tool.CONFIGURATION)
    details = Details(
        sites=addresses.origin(url),
        client_id=_text(granted.get("client_id")),
        deployments=_text(ours.get("deployment_id") if isinstance(ours, dict) else None),
        name=urlsplit(url).netloc,
        issuer=configuration["issuer"],
        auth_url=configuration["authorization_endpoint"],
        token_url=configuration["token_endpoint"],
        jwks_url=configuration["jwks_uri"],
        token_audience=_text(configuration.get("authorization_server")),
    )
    for known in registration.all_platforms(db):
        if (known.issuer, known.client_id) == (details.issuer, details.client_id):
            before = Details.of(known)
            details = replace(
                details,
                name=before.name,
                sites=f"{before.sites} {details.sites}",
                deployments=f"{before.deployments} {details.deployments}",
            )
            return registration.register(db, Kind.OTHER, details, known.id, deployed=False)
    return registration.register(db, Kind.OTHER, details, deployed=False)


def _text(value: object) -> str:
    return str(value) if isinstance(value, str | int) else ""
