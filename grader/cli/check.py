"""`grader check` and `grader solve`."""

import json
import sys

import click

from grader import exercises
from grader.cli.terminal import language, note, refuse, say
from grader.exercises import Part, Result, Verdict
from grader.exercises.gains.judging import pole_text
from grader.exercises.result import RIGHT
from grader.language import Message, UserError
from grader.limits import MAX_ANSWER_CHARS

_EXIT_CODES = {Verdict.CORRECT: 0, Verdict.PENDING: 0, Verdict.INCORRECT: 1}


# An answer may well start with a minus sign.
@click.command(context_settings={"ignore_unknown_options": True, "help_option_names": ["--help"]})
@click.argument("problem")
@click.argument("answer")
@click.option("--json", "as_json", is_flag=True, help="Print the result as one JSON object.")
def check(problem: str, answer: str, as_json: bool) -> None:
    """Check one ANSWER to the PROBLEM file. With - for ANSWER, read it from standard input.

    Where there are several steps, start each with its letter: "a) s^2 + 5s + 6  b) [4; 2]".

    Exits with 0 if it is correct, or right but for a written step; with 1 if incorrect; and with 2
    for anything else.
    """
    if answer == "-":
        answer = sys.stdin.buffer.read(4 * MAX_ANSWER_CHARS + 1).decode("utf-8-sig", "replace")
    try:
        loaded = exercises.load_problem(problem)
        [result] = exercises.check_each([(loaded, answer)])
    except UserError as error:
        if not as_json:
            raise
        note(error.message)
        result = Result(Verdict.ERROR, 0.0, error.message)
    if result is None:
        refuse(Message("The checker failed, so there is no verdict. Please report this answer."))
    if as_json:
        click.echo(json.dumps(result.report(language.get())))
    else:
        _show(result, in_steps=loaded.lettered)
    sys.exit(_EXIT_CODES.get(result.verdict, 2))


def _show(result: Result, *, in_steps: bool) -> None:
    click.echo(f"{result.verdict} ({result.mistake})" if result.mistake else result.verdict.value)
    if in_steps and result.verdict is not Verdict.INVALID:
        for part in result.parts:
            _show_step(part)
    else:
        say(result.feedback)
    if 0 < result.score < 1:
        say(Message("Partial credit: {percent}%", percent=f"{100 * result.score:.3g}"))
    if result.poles:
        say(Message("Achieved poles: {poles}", poles=", ".join(map(pole_text, result.poles))))
    if result.wanted:
        say(Message("Wanted poles:   {poles}", poles=", ".join(map(pole_text, result.wanted))))


def _show_step(part: Part) -> None:
    notes = [f"{part.score * part.points:.3g}/{part.points:g}", *filter(None, [part.mistake])]
    click.echo(f"{part.label.render(language.get())}: {part.verdict} ({', '.join(notes)})")
    if part.feedback and part.feedback != RIGHT.feedback:
        click.echo(f"   {part.feedback.render(language.get())}")


@click.command()
@click.argument("problem")
def solve(problem: str) -> None:
    """Print the PROBLEM file's statement and its worked solution."""
    from grader.typesetting.text import to_text

    solution = exercises.solve(exercises.load_problem(problem))
    click.echo(to_text(solution.problem.statement() + solution.document, language.get()))
