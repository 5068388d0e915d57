"""Our key pair, made when it is first needed, and the signatures of both sides.

joserfc is imported on use, so that a site with no platform never loads it.
"""

import secrets
from contextlib import suppress
from functools import lru_cache
from typing import TYPE_CHECKING

from sqlalchemy import select

from grader import clock
from grader.storage.database import Database
from grader.storage.models.base import Json
from grader.storage.models.platforms import SigningKey
from grader.storage.shared_secrets import shared_secret

if TYPE_CHECKING:
    from joserfc.jwk import RSAKey

_ALGORITHM = "RS256"
_FIRST_KEY = "lti-key"
_LIFETIME = 300
_BACKDATING = 5  # platforms refuse a token from what their clock calls the future


def public_keys(db: Database) -> Json:
    key = _key(db)
    about = {"kid": key.thumbprint(), "alg": _ALGORITHM, "use": "sig"}
    return {"keys": [{**key.as_dict(private=False), **about}]}


def signed(db: Database, claims: Json) -> str:
    from joserfc import jwt

    key, now = _key(db), int(clock.now().timestamp())
    dated = claims | {"iat": now - _BACKDATING, "exp": now + _LIFETIME}
    return jwt.encode({"alg": _ALGORITHM, "kid": key.thumbprint()}, dated, key)


def replace_key(db: Database) -> None:
    """Every server signs with a new key from now on, and the old one is no longer published."""
    name = f"{_FIRST_KEY}-{secrets.token_hex(4)}"
    shared_secret(db, name, _new_key)
    with db.writing() as session:
        session.add(SigningKey(secret_name=name))


def verified(token: str, keys: list[Json]) -> Json | None:
    """The claims, if one of these public keys signed them with RS256."""
    from joserfc import jws, jwt
    from joserfc.errors import JoseError
    from joserfc.jwk import RSAKey

    # A header that we do not know is no reason to refuse, unless it is marked critical.
    registry = jws.JWSRegistry(algorithms=[_ALGORITHM], strict_check_header=False)
    for key in keys:
        if key.get("kty") == "RSA" and key.get("use", "sig") == "sig":
            with suppress(JoseError, ValueError, TypeError, LookupError, RecursionError):
                public = RSAKey.import_key({part: key[part] for part in ("kty", "n", "e")})
                return jwt.decode(token, public, registry=registry).claims
    return None


def _key(db: Database) -> "RSAKey":
    with db.reading() as session:
        name = session.scalar(select(SigningKey.secret_name).order_by(SigningKey.id.desc()))
    return _parsed(shared_secret(db, name or _FIRST_KEY, _new_key))


@lru_cache(maxsize=2)
def _parsed(pem: str) -> "RSAKey":
    from joserfc.jwk import RSAKey

    return RSAKey.import_key(pem)


def _new_key() -> str:
    from joserfc.jwk import RSAKey

    return RSAKey.generate_key(2048).as_pem(private=True).decode()
