"""The OpenID Connect login by which a platform proves who is arriving, and to what."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import timedelta

from sqlalchemy import delete, update

from grader import clock
from grader.accounts.tokens import digest, new_token
from grader.language import Message
from grader.limits import MAX_LOGIN_CHARS
from grader.lti.protocol import addresses, launch_checks
from grader.lti.protocol.claims import Launch
from grader.lti.protocol.errors import BadLaunch, PlatformError
from grader.lti.protocol.keyring import Keyring
from grader.lti.protocol.registration import all_platforms
from grader.short_text import excerpt
from grader.storage.database import Database
from grader.storage.models.base import Json
from grader.storage.models.people import User
from grader.storage.models.platforms import Handshake, Platform
from grader.storage.purging import purge

LIFETIME = timedelta(minutes=30)  # time to read a page and to find a password

_FROM_PLATFORM = "iss client_id lti_deployment_id login_hint lti_message_hint target_link_uri"
# Ours: whether the person chose a new window, or to stay in a frame that has no cookies.
WHERE, WINDOW, FRAME = "where", "window", "frame"


@dataclass(frozen=True, slots=True)
class Login:
    """A platform's request to begin. Nothing in it is proven yet."""

    platform: Platform
    values: dict[str, str]


@dataclass(frozen=True, slots=True)
class Begun:
    url: str  # where the browser goes next
    state: str
    browser_token: str  # for a cookie, without which the state is of no use


def read_login(db: Database, given: Mapping[str, str]) -> Login:
    values = {name: given[name] for name in [*_FROM_PLATFORM.split(), WHERE] if name in given}
    if "deployment_id" in given:  # as Canvas calls it
        values.setdefault("lti_deployment_id", given["deployment_id"])
    if not (values.get("iss") and values.get("login_hint")):
        raise BadLaunch(Message("This address is opened by a learning platform. Start from there."))
    if sum(map(len, values.values())) > MAX_LOGIN_CHARS:
        raise BadLaunch(Message("The platform's request is too long. Tell your instructor."))
    issuer, client_id = values["iss"], values.get("client_id")
    found = [
        platform
        for platform in all_platforms(db)
        if platform.issuer == issuer and (not client_id or platform.client_id == client_id)
    ]
    if len(found) > 1:  # the client id is optional
        found = [each for each in found if values.get("lti_deployment_id") in each.deployments]
    if len(found) != 1:
        raise BadLaunch(
            Message(
                "This platform is not registered here (issuer {issuer}, client id {client}). "
                "Ask an administrator of this site to register it.",
                issuer=excerpt(issuer, 100),
                client=excerpt(client_id or "?", 100),
            )
        )
    return Login(found[0], values)


def begin(db: Database, login: Login, redirect_uri: str) -> Begun:
    state, nonce, browser_token, now = new_token(), new_token(), new_token(), clock.now()
    with db.writing() as session:
        purge(session, Handshake.state_hash, Handshake.expires_at <= now)
        session.add(
            Handshake(
                state_hash=digest(state),
                platform_id=login.platform.id,
                browser_hash=digest(browser_token),
                nonce_hash=digest(nonce),
                login=login.values,
                expires_at=now + LIFETIME,
            )
        )
    hints = {name: value for name, value in login.values.items() if name.endswith("_hint")}
    request = {
        "scope": "openid",
        "response_type": "id_token",
        "response_mode": "form_post",
        "prompt": "none",
        "client_id": login.platform.client_id,
        "redirect_uri": redirect_uri,
        "state": state,
        "nonce": nonce,
    }
    return Begun(
        addresses.with_query(login.platform.auth_url, request | hints), state, browser_token
    )


def find(db: Database, state: str) -> Handshake:
    with db.reading() as session:
        handshake = session.get(Handshake, digest(state))
    if handshake is None or handshake.expires_at <= clock.now():
        raise spent()
    return handshake


def in_its_browser(handshake: Handshake, browser_token: str | None) -> bool:
    return browser_token is not None and digest(browser_token) == handshake.browser_hash


def verify(db: Database, keyring: Keyring, handshake: Handshake, id_token: str) -> Launch:
    """Checks the platform's answer and keeps it. Of two copies of one answer, one passes."""
    if handshake.nonce_hash is None:
        raise spent()
    launch = Launch(handshake.platform, _signed_claims(keyring, handshake.platform, id_token))
    launch_checks.check(launch, handshake.nonce_hash)
    waiting = update(Handshake).where(
        Handshake.state_hash == handshake.state_hash, Handshake.nonce_hash.is_not(None)
    )
    answered = waiting.values(nonce_hash=None, claims=launch.claims)
    with db.writing() as session:
        if session.scalar(answered.returning(Handshake.state_hash)) is None:
            raise spent()
    return launch


def launch_of(handshake: Handshake) -> Launch:
    if handshake.claims is None:
        raise spent()
    return Launch(handshake.platform, handshake.claims)


def note_password(db: Database, handshake: Handshake, user: User) -> None:
    with db.writing() as session:
        this_one = update(Handshake).where(Handshake.state_hash == handshake.state_hash)
        session.execute(this_one.values(user_id=user.id))


def password_giver(db: Database, handshake: Handshake) -> User | None:
    with db.reading() as session:
        return session.get(User, handshake.user_id) if handshake.user_id else None


def finish(db: Database, handshake: Handshake) -> None:
    """Succeeds once, so one launch gives one session or one choice of content."""
    this_one = delete(Handshake).where(Handshake.state_hash == handshake.state_hash)
    with db.writing() as session:
        if session.scalar(this_one.returning(Handshake.state_hash)) is None:
            raise spent()


def spent() -> BadLaunch:
    return BadLaunch(
        Message(
            "This launch has already been used, or has expired. Go back to your course and open "
            "the activity again."
        )
    )


def _signed_claims(keyring: Keyring, platform: Platform, id_token: str) -> Json:
    try:
        claims = keyring.verified(id_token, platform.jwks_url)
    except PlatformError as error:
        raise BadLaunch(
            Message(
                "The platform's keys could not be fetched, so the launch cannot be checked. "
                "{cause} Try again in a moment.",
                cause=error.message,
            )
        ) from error
    if claims is None:
        raise BadLaunch(
            Message(
                "The launch does not bear the platform's signature. Open the activity again from "
                "your course; if this keeps happening, tell your instructor."
            )
        )
    return claims
