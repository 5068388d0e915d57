"""The files that commands read and write, and the option that says what a column holds."""

import errno
import os
import secrets
import shutil
import sys
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import IO

import click

from grader.language import Message, UserError
from grader.limits import MAX_SHEET_BYTES


@contextmanager
def sheet_source(file: Path) -> Iterator[IO[bytes]]:
    """From a file, or for - from a pipe."""
    with ExitStack() as stack:
        stream = sys.stdin.buffer if str(file) == "-" else stack.enter_context(file.open("rb"))
        if not stream.seekable():
            import tempfile

            # The encoding is judged on the whole file before any row is read.
            copy = stack.enter_context(tempfile.TemporaryFile())
            while copy.tell() <= MAX_SHEET_BYTES and (block := stream.read(1 << 20)):
                copy.write(block)
            stream = copy
        yield stream


@contextmanager
def output_file(path: Path, inputs: Iterable[Path] = ()) -> Iterator[IO[bytes]]:
    """A stream that replaces `path` whole or not at all. Entering proves that it can be written."""
    if path.exists() and any(source.exists() and path.samefile(source) for source in inputs):
        raise UserError(
            Message("{path} is the file being read. Give the output another name.", path=str(path))
        )
    if path.exists() and not path.is_file():
        with path.open("wb") as device:  # such as /dev/null, which must not be replaced
            yield device
        return
    target = path.resolve()
    draft = target.with_name(f".{secrets.token_hex(6)}.part")
    try:
        if target.exists():
            target.open("ab").close()  # fails if read-only, or open in Excel on Windows
        stream = draft.open("xb")
    except OSError as error:
        raise OSError(error.errno or errno.EIO, error.strerror, str(path)) from None
    try:
        with stream:
            if target.exists():
                shutil.copymode(target, draft)
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)


def _roles(
    _context: click.Context, _option: click.Parameter, pairs: tuple[str, ...]
) -> dict[str, str]:
    roles = {}
    for pair in pairs:
        column, _, role = pair.rpartition("=")
        if not column or not role:
            raise click.BadParameter(f"write {pair!r} as HEADER=ROLE, such as DNI=student.")
        roles[column] = role
    return roles


column_option = click.option(
    "--column",
    "columns",
    multiple=True,
    metavar="HEADER=ROLE",
    callback=_roles,
    help="What a column holds, by its header or letter. May be repeated.",
)
