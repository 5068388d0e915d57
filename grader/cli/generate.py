"""`grader generate`."""

import json
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

import click

from grader.bank import (
    DOMAINS,
    NUMBER_STYLES,
    POLE_STYLES,
    RECIPE_KINDS,
    SPECIFICATIONS,
    generate_many,
)
from grader.bank.key import readable_answer
from grader.bank.library import family_at
from grader.cli.terminal import language, progress, say
from grader.control.forms import FORMS
from grader.exercises import Problem
from grader.exercises.given import OBSERVERS
from grader.language import Message
from grader.limits import MAX_ORDER, MAX_ROSTER_STUDENTS
from grader.settings import Settings
from grader.typesetting.document import Paragraph
from grader.typesetting.text import to_text

Command = TypeVar("Command", bound=Callable[..., Any])

_RECIPE_OPTIONS = (
    click.option(
        "--plant", help="A family from `grader bank list`, or its file.  [default: dense]"
    ),
    click.option("--ask", metavar="STEPS", help="For steps: their names, with commas between."),
    click.option("--observer", type=click.Choice(OBSERVERS), help="For steps.  [default: full]"),
    click.option("--disturbance", is_flag=True, help="For steps: estimate a constant added to u."),
    click.option("--integral", is_flag=True, help="For steps: give the controller an integrator."),
    click.option("--form", type=click.Choice(FORMS), help="For steps: the canonical form."),
    click.option(
        "--show",
        type=click.Choice(["matrices", "G", "story"]),
        help="For steps: how the plant is given.",
    ),
    click.option("--order", type=int, help=f"Number of states, 2 to {MAX_ORDER}.  [default: 3]"),
    click.option("--outputs", type=int, help="Number of outputs."),
    click.option("--poles", type=click.Choice(list(POLE_STYLES)), help="Style of the poles."),
    click.option("--domain", type=click.Choice(list(DOMAINS))),
    click.option("--period", metavar="SECONDS", help="Sampling period, in discrete time."),
    click.option(
        "--numbers",
        type=click.Choice(list(NUMBER_STYLES)),
        help="Whole or short answers, or any.  [default: hand, at low orders]",
    ),
    click.option(
        "--transform", is_flag=True, help="Reduced order: measure a mix of states, and give T."
    ),
    click.option(
        "--specification",
        type=click.Choice(list(SPECIFICATIONS)),
        multiple=True,
        help="Design: what to specify; repeat for several.  [default: all]",
    ),
)


def recipe_options(command: Command) -> Command:
    for option in reversed(_RECIPE_OPTIONS):
        command = option(command)
    return command


def recipe_keys(options: dict[str, Any]) -> tuple[dict[str, Any], tuple[Path, ...]]:
    """The options that were given, as a recipe's keys, and the folders to find its plant in."""
    keys: dict[str, Any] = {
        key: value for key, value in options.items() if value or type(value) is int
    }
    folders = Settings.from_environment().problem_folders
    if (path := Path(options["plant"] or "")).suffix in (".toml", ".json"):
        keys["plant"] = family_at(path).source
    return keys, folders


@click.command()
@click.argument("kind", type=click.Choice(RECIPE_KINDS), metavar="KIND")
@click.option("--seed", type=int, required=True, help="The same seed draws the same problems.")
@click.option("--count", type=click.IntRange(1, MAX_ROSTER_STUDENTS), default=1, show_default=True)
@click.option("--key", is_flag=True, help="Add each problem's answer.")
@click.option("--json", "as_json", is_flag=True, help="Print one problem file a line.")
@recipe_options
def generate(kind: str, seed: int, count: int, key: bool, as_json: bool, **options: Any) -> None:
    """Draw problems, all different. Without --poles, each has its own style of poles.

    KIND is full, reduced, mimo, per-output, observability, realization, compensator, design, or
    steps with --ask.
    Anyone with the seed can print the key: for graded work use `grader set create`.
    """
    keys, folders = recipe_keys(options)
    with progress(Message("Drawing problems")) as report:
        problems = generate_many(kind, seed, count, folders=folders, progress=report, **keys)
    for number, problem in enumerate(problems, start=1):
        if as_json:
            solution = {"solution": readable_answer(problem)} if key else {}
            click.echo(json.dumps(problem.to_mapping() | solution))
        else:
            _show(number, problem, key)


def _show(number: int, problem: Problem, key: bool) -> None:
    if number > 1:
        click.echo()
    say(Message("Problem {number}. {title}", number=number, title=problem.title or problem.label))
    question = (*problem.statement(), Paragraph(problem.rule_sentence()))
    click.echo("\n" + to_text(question, language.get()).rstrip())
    if key:
        click.echo()
        say(Message("Answer:"))
        click.echo(readable_answer(problem))
