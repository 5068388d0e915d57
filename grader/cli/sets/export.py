"""`grader set export`."""

from pathlib import Path

import click

from grader import exports
from grader.cli.files import output_file
from grader.cli.installation import connected, course_option
from grader.cli.terminal import language, note
from grader.course.courses import find_course
from grader.course.sets.files import as_file, bank_secret
from grader.course.sets.finding import handouts
from grader.exports.moodle import DEFAULT_VARIANTS, question_bank
from grader.language import Message, plural
from grader.sheets.files.writer import table_bytes


@click.command()
@click.argument("slug")
@click.option(
    "--format",
    type=click.Choice(["html", "latex", "csv", "json", "moodle"]),
    required=True,
    help="Handouts to print (html, latex), the answer sheet (csv), the problems as data (json), "
    "or a question bank (moodle).",
)
@click.option(
    "--variants", default=DEFAULT_VARIANTS, show_default=True, help="Of each problem, for moodle."
)
@click.option("--key", is_flag=True, help="Write the answers, for the instructor.")
@course_option
@click.option(
    "-o",
    "--output",
    type=click.Path(dir_okay=False, path_type=Path),
    help="Write to this file instead of standard output.",
)
def export(
    slug: str, format: str, variants: int, key: bool, code: str | None, output: Path | None
) -> None:
    """Write each student's handout, the key, or an answer sheet for `grader grade --set`."""
    if format == "moodle":
        _question_bank(slug, variants, code, output)
        return
    with connected() as db:
        title, students = handouts(db, find_course(db, code), slug)
    if format == "csv":
        header, *rows = exports.answer_sheet(students, key)
        content = table_bytes([str(name) for name in header], rows, bom=output is not None)
    else:
        content = exports.export(title, students, format, key, language.get())
    pictures = students[0].pictures if format == "latex" else ()
    for picture in pictures if output else ():
        with output_file(Path(output or "").with_name(picture.name)) as stream:
            stream.write(picture.data)
    if output is None:
        if pictures:
            note(
                Message(
                    "LaTeX needs the set's pictures. Give -o FILE to have them written beside it."
                )
            )
        click.echo(content, nl=False)
        return
    with output_file(output) as stream:
        stream.write(content)
    note(
        plural(
            "Wrote {path}, for {count} student.",
            "Wrote {path}, for {count} students.",
            len(students),
            path=str(output),
        )
    )


def _question_bank(slug: str, variants: int, code: str | None, output: Path | None) -> None:
    with connected() as db:
        course = find_course(db, code)
        set_file, secret = as_file(db, course, slug), bank_secret(db, course, slug)
    bank = question_bank(set_file, secret, variants, language.get())
    if output is None:
        click.echo(bank.xml)
    else:
        with output_file(output) as stream:
            stream.write(bank.xml)
    for remark in bank.notes:
        note(remark)
    note(plural("Wrote {count} question.", "Wrote {count} questions.", bank.questions))
