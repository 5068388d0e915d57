"""A command group that imports a subcommand only when it is called, to start quickly."""

from importlib import import_module
from typing import Any

import click

from grader.cli.terminal import language, refuse
from grader.language import LANGUAGES, Message, UserError

_LANGUAGE = click.Option(
    ["--lang"],
    type=click.Choice(list(LANGUAGES)),
    callback=lambda _context, _option, code: code and language.set(code),
    expose_value=False,
    is_eager=True,
    help="Language of the output.",
)


class LazyGroup(click.Group):
    """Subcommands given as "module:function" inside this package."""

    def __init__(self, *args: Any, table: dict[str, str], **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.table = table

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.table)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in self.table:
            return None
        module, function = self.table[cmd_name].split(":")
        command: click.Command = getattr(import_module(f"grader.cli.{module}"), function)
        return _with_language(command)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except UserError as error:
            refuse(error.message)
        except BrokenPipeError:
            raise  # Click ends quietly when the reader of a pipe has left
        except OSError as error:
            refuse(
                Message(
                    "Could not use {path}: {reason}. Check the path and its permissions.",
                    path=error.filename or Message("a file"),
                    reason=error.strerror or str(error),
                )
            )


def _with_language(command: click.Command) -> click.Command:
    """Every command takes --lang after its name too."""
    if isinstance(command, click.Group):
        for subcommand in command.commands.values():
            _with_language(subcommand)
    elif _LANGUAGE not in command.params:
        command.params.append(_LANGUAGE)
    return command
