"""What makes a user name or a password acceptable, and how a password is kept."""

import unicodedata
from functools import cache

from argon2 import PasswordHasher
from argon2.exceptions import VerificationError

from grader.accounts.tokens import new_token
from grader.errors import Refused
from grader.language import Message
from grader.limits import MAX_PASSWORD_CHARS, MIN_PASSWORD_CHARS
from grader.short_text import required_line

# OWASP's argon2id setting. The library's 64 MiB a hash is too much when a class signs in at once.
_HASHER = PasswordHasher(time_cost=2, memory_cost=19 * 1024, parallelism=1)
_RUNS = ("01234567890123456789", "98765432109876543210", "qwertyuiop", "abcdefghijklmnopqrstuvwxyz")
_OBVIOUS = ("password", "contraseña", "contrasena")


def folded(login: str) -> str:
    """A user name as stored, so that a phone's capital letter or space makes no difference."""
    return unicodedata.normalize("NFKC", login).strip().lower()


def checked_login(text: str) -> str:
    login = required_line(folded(text), "login")
    if " " in login or not login.isprintable():
        raise Refused(Message("A user name has no spaces. Your e-mail address will do."), "login")
    return login


def hash_password(password: str, login: str) -> str:
    if not MIN_PASSWORD_CHARS <= len(password) <= MAX_PASSWORD_CHARS:
        raise Refused(
            Message(
                "A password needs between {least} and {most} characters; this one has {count}.",
                least=MIN_PASSWORD_CHARS,
                most=MAX_PASSWORD_CHARS,
                count=len(password),
            ),
            "password",
        )
    plain = folded(password)
    if (
        plain == login
        or len(set(plain)) < 3
        or plain.rstrip("0123456789!") in _OBVIOUS
        or any(plain in run for run in _RUNS)
    ):
        raise Refused(
            Message("That password is too easy to guess. Try a few unrelated words."), "password"
        )
    return _HASHER.hash(_encoded(password))


def verify(password_hash: str | None, password: str) -> bool:
    """Takes as long without a hash as with one, so that timing does not tell who has an account."""
    try:
        return _HASHER.verify(password_hash or _decoy(), _encoded(password))
    except VerificationError:
        return False


@cache
def _decoy() -> str:
    return _HASHER.hash(new_token())


def _encoded(password: str) -> bytes:
    # Keyboards differ in whether ñ is one character or two.
    return unicodedata.normalize("NFKC", password).encode(errors="replace")
