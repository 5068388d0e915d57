"""What a signed launch must say before anything is done on its word."""

from grader import clock
from grader.accounts.tokens import digest
from grader.language import Message
from grader.lti.protocol.claims import CORE, OPEN, PICK, VERSION, Launch
from grader.lti.protocol.errors import BadLaunch
from grader.short_text import excerpt

_LEEWAY = 30  # seconds by which the two clocks may differ
_ISSUED_LEEWAY = 300  # nothing is gained by an early token, since the nonce is ours


def check(launch: Launch, nonce_hash: str) -> None:
    fault = (
        _wrong_parties(launch)
        or _wrong_time(launch)
        or _wrong_nonce(launch, nonce_hash)
        or _wrong_message(launch)
        or _incomplete(launch)
    )
    if fault:
        raise BadLaunch(fault)


def _wrong_parties(launch: Launch) -> Message | None:
    claims, platform = launch.claims, launch.platform
    if claims.get("iss") != platform.issuer:
        return Message(
            "The launch names an issuer that is not registered for it ({issuer}). Ask an "
            "administrator of this site to check the registration.",
            issuer=excerpt(claims.get("iss"), 100),
        )
    audience = claims.get("aud")
    audiences = audience if isinstance(audience, list) else [audience]
    # Among several audiences, `azp` has to say that the token is ours.
    party = claims.get("azp") or (audiences[0] if len(audiences) == 1 else None)
    if platform.client_id not in audiences or party != platform.client_id:
        return Message(
            "The launch is addressed to another tool. Ask an administrator of this site to check "
            "the client id."
        )
    if launch.deployment not in platform.deployments:
        return Message(
            "The deployment “{deployment}” of this platform is not registered. Ask an "
            "administrator of this site to add it.",
            deployment=launch.deployment,
        )
    return None


def _wrong_time(launch: Launch) -> Message | None:
    now = clock.now().timestamp()
    match launch.claims.get("iat"), launch.claims.get("nbf", 0), launch.claims.get("exp"):
        case int() | float() as issued, int() | float() as start, int() | float() as end if (
            issued <= now + _ISSUED_LEEWAY and start <= now + _LEEWAY and end > now - _LEEWAY
        ):
            return None
    return Message(
        "The launch has expired, or is dated in the future. Open the activity again; if this "
        "keeps happening, the clock of this server or of the platform is wrong."
    )


def _wrong_nonce(launch: Launch, nonce_hash: str) -> Message | None:
    if digest(str(launch.claims.get("nonce"))) == nonce_hash:
        return None
    return Message(
        "The platform's answer belongs to another launch. Go back to your course and open the "
        "activity again."
    )


def _wrong_message(launch: Launch) -> Message | None:
    version, kind = (launch.claims.get(CORE + name) for name in ("version", "message_type"))
    if version == VERSION and kind in (OPEN, PICK):
        return None
    return Message(
        "The platform sent a message that this site does not take ({kind}, version {version}). "
        "Open a set from an activity of the course.",
        kind=excerpt(kind, 60),
        version=excerpt(version, 20),
    )


def _incomplete(launch: Launch) -> Message | None:
    target = "deep_link_return_url" if launch.picking else "resource_link"
    needed = {
        "sub": launch.person.subject,
        "roles": isinstance(launch.claims.get(CORE + "roles"), list),
        "context": launch.context,
        target: launch.return_url if launch.picking else launch.resource_link,
    }
    if missing := [name for name, present in needed.items() if not present]:
        return Message(
            "The launch lacks what says who you are and where you come from ({claims}). Sign in "
            "to the platform, and open the activity from inside a course.",
            claims=", ".join(missing),
        )
    return None
