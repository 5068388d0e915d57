"""Random secrets, of which the database keeps only a digest."""

import hashlib
import secrets

_READ_ALOUD = "23456789ABCDEFGHJKMNPQRSTUVWXYZ"  # no 0, O, 1, I or L


def new_token() -> str:
    # Letters and digits only: mail programs drop a link's trailing punctuation.
    return secrets.token_hex(20)


def new_code(length: int) -> str:
    """A code that can be copied from a projector."""
    return "".join(secrets.choice(_READ_ALOUD) for _ in range(length))


def digest(token: str) -> str:
    return hashlib.sha256(token.encode(errors="replace")).hexdigest()
