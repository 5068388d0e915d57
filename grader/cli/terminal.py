"""What commands share: the reader's language, notes on standard error, and help for long work."""

import gc
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NoReturn

import click

from grader.language import Message

language: ContextVar[str] = ContextVar("language", default="en")


def say(message: Message) -> None:
    """Part of the command's result."""
    click.echo(message.render(language.get()))


def note(message: Message) -> None:
    """A remark beside the result, kept out of pipes."""
    click.echo(message.render(language.get()), err=True)


def refuse(message: Message) -> NoReturn:
    note(message)
    sys.exit(2)


@contextmanager
def progress(label: Message) -> Iterator[Callable[[int, int], None]]:
    """Yields `report(done, total)`, which draws a bar when standard error is a terminal."""
    if not sys.stderr.isatty():
        yield lambda done, total: None
        return
    from rich.console import Console
    from rich.progress import Progress

    # With no thread to redraw it, which would keep the work to one core.
    with Progress(
        console=Console(stderr=True), transient=True, redirect_stdout=False, auto_refresh=False
    ) as bar:
        task = bar.add_task(label.render(language.get()), total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total, refresh=True)


@contextmanager
def collecting_rarely() -> Iterator[None]:
    """Rows and problems are many small objects with no cycles, and searching them is slow."""
    usual = gc.get_threshold()
    gc.set_threshold(300_000)
    try:
        yield
    finally:
        gc.set_threshold(*usual)
