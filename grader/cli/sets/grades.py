"""`grader set grades`."""

import sys
from pathlib import Path

import click

from grader.cli.files import output_file, sheet_source
from grader.cli.installation import connected, course_option
from grader.cli.terminal import note
from grader.course.attempts.timed import hand_in
from grader.course.courses import find_course
from grader.course.grades.class_grades import class_grades
from grader.language import Message
from grader.sheets.files.reader import open_table
from grader.sheets.grades.filling import Gradebook
from grader.sheets.grades.new_file import Platform, Scale, Username, platform_file

_FILE = click.Path(dir_okay=False, path_type=Path)


@click.command()
@click.argument("slug")
@click.option(
    "--for",
    "platform",
    type=click.Choice([platform.value for platform in Platform]),
    help="Write a new file for this platform to import.",
)
@click.option("--fill", type=_FILE, help="Fill one column of the platform's own gradebook export.")
@click.option(
    "--column",
    metavar="HEADER",
    help="The column that takes the grades. By default, the one called like the set.",
)
@click.option("--out-of", type=float, help="Scale the grades to this maximum.")
@click.option("--zeros", is_flag=True, help="Give 0 to students with no graded work.")
@click.option(
    "--username",
    type=click.Choice([kind.value for kind in Username]),
    default=Username.ID.value,
    show_default=True,
    help="What Blackboard or Brightspace knows students by. A mailbox is an address up to its @.",
)
@course_option
@click.option("-o", "--output", type=_FILE, help="Write here and not to standard output.")
def grades(
    slug: str,
    platform: str | None,
    fill: Path | None,
    column: str | None,
    out_of: float | None,
    zeros: bool,
    username: str,
    code: str | None,
    output: Path | None,
) -> None:
    """Export a set's grades for Moodle, Canvas, Blackboard or Brightspace.

    Exits with 1 if the file cannot carry the grade of a student who has one.
    """
    if platform is None and fill is None:
        raise click.UsageError("Give --fill with the platform's own export, or --for PLATFORM.")
    as_workbook = output is not None and output.suffix.lower() == ".xlsx"
    if as_workbook and fill is None:
        raise click.UsageError("Platforms import CSV: end the output's name in .csv.")
    scale = Scale(out_of, zeros)
    with connected() as db:
        hand_in(db)  # which a server does, if one is running
        scores = class_grades(db, find_course(db, code), slug)
    if fill is None:
        file = platform_file(
            scores, Platform(platform or ""), scale, column or "", Username(username)
        )
    else:
        with sheet_source(fill) as source:
            gradebook = Gradebook(open_table(source), scores)
        file = gradebook.fill(gradebook.column_for(column), scale, as_workbook=as_workbook)
    if output is None:
        sys.stdout.buffer.write(file.content)
        sys.stdout.buffer.flush()
    else:
        with output_file(output, [fill] if fill else []) as stream:
            stream.write(file.content)
    for remark in (*file.notes, *file.warnings):
        note(remark)
    if scores.withheld:
        note(Message("Feedback on this set is still withheld. The platform may show these grades."))
    sys.exit(1 if file.warnings else 0)
