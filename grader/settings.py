"""How this installation is set up, read from the GRADER_* variables."""

import ipaddress
import math
import os
import tempfile
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import urlsplit

from platformdirs import user_data_path

from grader.language import Message, UserError

Network = ipaddress.IPv4Network | ipaddress.IPv6Network

_DATABASE_TIMEOUT = 10.0


class SettingsError(UserError):
    """A variable holds something that cannot be used."""


@dataclass(frozen=True)
class Settings:
    home: Path
    # None means SQLite in `home`. Kept out of repr because it may hold a password.
    database_url: str | None = field(default=None, repr=False)
    database_timeout: float = _DATABASE_TIMEOUT  # seconds to wait for a lock or a connection
    public_url: str | None = None  # scheme and host, with no trailing slash
    trusted_proxies: tuple[Network, ...] = ()
    problem_folders: tuple[Path, ...] = ()
    demo: bool = False

    @classmethod
    def from_environment(cls, environment: Mapping[str, str] = os.environ) -> "Settings":
        def read(name: str) -> str:
            return environment.get(f"GRADER_{name}", "").strip()

        folders = filter(None, read("PROBLEMS").split(os.pathsep))
        return cls(
            home=_path(read("HOME") or user_data_path("observer-grader", appauthor=False)),
            database_url=read("DATABASE_URL") or None,
            database_timeout=_seconds(read("DATABASE_TIMEOUT")),
            public_url=_public_url(read("PUBLIC_URL")),
            trusted_proxies=tuple(map(_network, read("TRUSTED_PROXIES").replace(",", " ").split())),
            problem_folders=tuple(map(_path, folders)),
        )

    @property
    def https(self) -> bool:
        """Whether browsers reach the site through TLS, so that cookies can be marked secure."""
        return (self.public_url or "").startswith("https:")

    def private_folder(self, name: str = "") -> Path:
        """The home, or a folder in it, created for its owner alone."""
        self.home.mkdir(mode=0o700, parents=True, exist_ok=True)
        (self.home / name).mkdir(mode=0o700, exist_ok=True)
        return self.home / name

    def private_file(self, name: str, make: Callable[[], str]) -> str:
        """The text of an owner-only file among the secrets, written by `make` the first time."""
        path = self.private_folder("secrets") / name
        if not path.exists():
            # A link appears whole and never replaces, so servers starting together agree.
            with _drafted(path.parent, make()) as draft, suppress(FileExistsError):
                os.link(draft, path)
        text = path.read_text(encoding="utf-8")
        if not text.strip():
            raise SettingsError(
                Message("The secret {path} is empty. Delete it to get a new one.", path=path)
            )
        return text

    def private_files(self) -> dict[str, str]:
        """Every secret so far, by name."""
        paths = sorted((self.home / "secrets").glob("[!.]*"))
        return {path.name: path.read_text(encoding="utf-8") for path in paths}

    def replace_private_files(self, secrets: Mapping[str, str]) -> None:
        """Makes these the only secrets."""
        folder = self.private_folder("secrets")
        wanted = {folder / Path(name).name: text for name, text in secrets.items()}
        for path, text in wanted.items():
            with _drafted(folder, text) as draft:
                draft.replace(path)
        for path in set(folder.glob("[!.]*")) - wanted.keys():
            path.unlink()


@contextmanager
def _drafted(folder: Path, text: str) -> Iterator[Path]:
    """An owner-only file that is already on disk, to be given its name."""
    handle, draft = tempfile.mkstemp(dir=folder, prefix=".")
    try:
        with os.fdopen(handle, "w", encoding="utf-8") as file:
            file.write(text)
            file.flush()
            os.fsync(handle)
        yield Path(draft)
    finally:
        Path(draft).unlink(missing_ok=True)


def _path(text: str | Path) -> Path:
    return Path(text).expanduser().absolute()


def _seconds(text: str) -> float:
    try:
        seconds = float(text or _DATABASE_TIMEOUT)
    except ValueError:
        seconds = math.nan
    if not 0.1 <= seconds <= 600:
        raise SettingsError(
            Message(
                "GRADER_DATABASE_TIMEOUT is “{text}”. Give a number of seconds from 0.1 to 600.",
                text=text,
            )
        )
    return seconds


def _public_url(text: str) -> str | None:
    if not text:
        return None
    with suppress(ValueError):
        parts = urlsplit(text)
        extras = parts.path.strip("/") or parts.query or parts.fragment or parts.username
        usual_port = {"http": 80, "https": 443}.get(parts.scheme)
        if usual_port and parts.hostname and not extras and parts.port != 0 and " " not in text:
            # Browsers leave the usual port out of Origin and Referer, which are compared with this.
            host = parts.netloc.encode("idna").decode().lower().removesuffix(f":{usual_port}")
            return f"{parts.scheme}://{host}"
    raise SettingsError(
        Message(
            "GRADER_PUBLIC_URL is “{text}”. Give a scheme and a host with no path, "
            "such as https://grader.example.edu.",
            text=text,
        )
    )


def _network(text: str) -> Network:
    try:
        return ipaddress.ip_network(text, strict=False)
    except ValueError:
        raise SettingsError(
            Message(
                "GRADER_TRUSTED_PROXIES holds “{text}”. List addresses or networks, "
                "such as 127.0.0.1, 10.0.0.0/24.",
                text=text,
            )
        ) from None
