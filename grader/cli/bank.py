"""`grader bank`."""

import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import click

from grader.bank import RECIPE_KINDS, Family, Recipe, load_recipe, load_set
from grader.bank.library import SHELVES, family_at, files, shelf_of
from grader.bank.survey import survey
from grader.bank.table import located
from grader.bundled import PROBLEMS
from grader.cli.generate import recipe_keys, recipe_options
from grader.cli.terminal import language, note, progress, refuse, say
from grader.exercises import KINDS, ProblemError, load_problem, read_toml_or_json
from grader.language import Message, join, plural
from grader.limits import MAX_ROSTER_STUDENTS
from grader.settings import Settings

_HEADINGS = {
    "plants": Message("Plant families"),
    "fixed": Message("Fixed problems"),
    "sets": Message("Ready sets"),
}


@click.group(invoke_without_command=True)
@click.pass_context
def bank(context: click.Context) -> None:
    """List the plant families and ready sets, and try out your own."""
    if context.invoked_subcommand is None:
        context.invoke(list_bank)


@bank.command("list")
def list_bank() -> None:
    """List what is built in, and what is in the GRADER_PROBLEMS folders."""
    folders, broken = Settings.from_environment().problem_folders, False
    for folder in folders:
        if not folder.is_dir():
            note(Message("{path} is not a folder. Correct GRADER_PROBLEMS.", path=str(folder)))
            broken = True
    for shelf in SHELVES:
        say(_HEADINGS[shelf])
        for name, path in sorted(files(shelf, (*folders, PROBLEMS)).items()):
            try:
                _indented(f"{name:22}", _description(shelf, path, folders))
            except ProblemError as error:
                note(error.message)
                broken = True
    sys.exit(broken)


@bank.command()
@click.argument("name")
def show(name: str) -> None:
    """Print the file of a family, fixed problem or ready set, to save and edit."""
    if path := _named_file(name):
        click.echo(path.read_bytes(), nl=False)
    else:
        refuse(Message("Nothing is called “{name}”. See `grader bank list`.", name=name))


@bank.command()
@click.argument("what")
@click.option(
    "--students",
    type=click.IntRange(1, MAX_ROSTER_STUDENTS),
    default=100,
    show_default=True,
    help="How many different problems to draw.",
)
@recipe_options
def check(what: str, students: int, **options: Any) -> None:
    """Try recipes on many seeds, and report what is degenerate, sensitive or repetitive.

    WHAT is a kind, with the options of `grader generate`; a set, by file or name; a fixed
    problem; or a family, which is tried with each of its kinds, or with --ask.

    Exits with 0 if every recipe can serve that many students, 1 if not, and 2 if it is refused.
    """
    faulty = False
    for label, recipe in list(_recipes(what, *recipe_keys(options))):
        say(Message("{label}: {text}", label=label, text=recipe.summary()))
        with progress(Message("Drawing problems")) as report:
            found = survey(recipe, students, report)
        for fact in found.facts:
            _indented("", fact)
        for warning in found.warnings:
            _indented("!", warning)
        for fault in found.faults:
            _indented("✗", fault)
        if not (found.warnings or found.faults):
            _indented("✓", Message("Ready to set."))
        faulty |= bool(found.faults)
    sys.exit(faulty)


def _recipes(
    what: str, keys: dict[str, Any], folders: tuple[Path, ...]
) -> Iterator[tuple[str, Recipe]]:
    if what in RECIPE_KINDS:
        yield what, load_recipe(keys | {"kind": what}, folders)
        return
    path = Path(what) if Path(what).is_file() else _named_file(what)
    if path is None:
        refuse(Message("“{name}” is no kind, file or name in `grader bank list`.", name=what))
    shelf = shelf_of(path)
    if shelf == "plants":
        family = family_at(path)
        if not (family.kinds or "ask" in keys):
            refuse(Message("This family suits only a list of steps. Give one with --ask."))
        for kind in ["steps"] if "ask" in keys else family.kinds:
            yield kind, load_recipe(keys | {"kind": kind, "plant": family.source})
    elif keys:
        refuse(Message("A set or a problem carries its own options. Edit the file instead."))
    elif shelf == "sets":
        for number, (recipe, _) in enumerate(load_set(path, folders).problems, start=1):
            yield f"{number}. {recipe.kind}", recipe
    else:
        with located(path.name):
            yield path.stem, load_recipe(read_toml_or_json(path), (path.parent, *folders))


def _named_file(name: str) -> Path | None:
    folders = (*Settings.from_environment().problem_folders, PROBLEMS)
    return next(
        (found[name] for shelf in SHELVES if name in (found := files(shelf, folders))), None
    )


def _description(shelf: str, path: Path, folders: tuple[Path, ...]) -> Message:
    if shelf == "plants":
        return _family_description(family_at(path))
    if shelf == "fixed":
        problem = load_problem(path)
        return Message(
            "{name} ({detail})", name=problem.title or problem.label, detail=problem.kind
        )
    set_file = load_set(path, folders, language.get())
    count = plural("{count} problem", "{count} problems", len(set_file.problems))
    return Message("{name} ({detail})", name=set_file.title, detail=count)


def _family_description(family: Family) -> Message:
    low, high = family.orders[0], family.orders[-1]
    orders = str(low) if low == high else f"{low}–{high}"
    details = [Message("order {order}", order=orders)]
    if lacking := [kind for kind in KINDS if kind not in family.kinds]:
        details.append(Message("all kinds but {kinds}", kinds=", ".join(lacking)))
    return Message("{name} ({detail})", name=family.title, detail=join(details, "; "))


def _indented(mark: str, message: Message) -> None:
    click.echo(f"  {mark:1} {message.render(language.get())}")
