"""A small class, its set, and files of its answers."""

import csv
import io

import xlsxwriter

from grader.course.attempts.import_target import load_target
from grader.course.people.roster import RosterEntry, enrol
from grader.sheets.answers.batch import Batch, Choices
from grader.sheets.files.reader import open_table
from tests.builders import make_course, make_set

# A chain of integrators, whose gain is the wanted polynomial: (s + 1)(s + 2)(s + 4).
CHAIN = {
    "kind": "full",
    "A": [[0, 1, 0], [0, 0, 1], [0, 0, 0]],
    "C": [[1, 0, 0]],
    "poles": [-1, -2, -4],
}
# The same with x1 measured: (s + 0.5)(s + 3).
REDUCED = {**CHAIN, "kind": "reduced", "poles": [-0.5, -3]}
IDS = ("a17", "b22", "0731", "c05")

ANSWERS = {
    "a17": ("[7; 14; 8]", "[3.5; 1.5]"),
    "b22": ("-7; -14; -8", "3,5; 1,5"),
    "0731": ("L =\n\n     7\n    14\n     8", ""),
    "c05": ("[7; 14]", "[1; 9]"),
}
VERDICTS = [
    ("a17", 1, "correct"),
    ("a17", 2, "correct"),
    ("b22", 1, "incorrect"),
    ("b22", 2, "correct"),
    ("0731", 1, "correct"),
    ("c05", 1, "invalid"),
    ("c05", 2, "incorrect"),
]
WIDE = [["Student", "Problem 1", "Problem 2"], *([who, *two] for who, two in ANSWERS.items())]


def email(student):
    return f"{student}@example.edu"


class Lab:
    def __init__(self, db, problems=(CHAIN, REDUCED), ids=IDS, code="control", **columns):
        self.db, self.course = db, make_course(db, code, time_zone="Europe/Madrid")
        enrol(db, self.course, [RosterEntry(one, f"Núñez {one}", email(one)) for one in ids])
        self.problem_set = make_set(db, self.course, problems=problems, **columns)

    def batch(self, file, columns=None, dates=None, add=False):
        """`file` is bytes, text or rows."""
        target = load_target(self.db, self.course, "lab")
        return Batch(open_table(as_bytes(file)), target, Choices(columns or {}, dates, add))

    def preview(self, file, **choices):
        return self._grade(self.batch(file, **choices), dry_run=True)

    def store(self, file, **choices):
        return self._grade(self.batch(file, **choices), dry_run=False)

    def questions(self, file, **choices):
        return " ".join(map(str, self.batch(file, **choices).questions))

    def _grade(self, batch, dry_run):
        assert not batch.questions, [str(question) for question in batch.questions]
        return batch.grade(self.db, "answers.csv", "tests", dry_run=dry_run)


def as_bytes(file):
    if isinstance(file, bytes):
        return file
    return (file if isinstance(file, str) else as_text(file)).encode()


def as_text(rows, separator=",", line_end="\r\n", **options):
    text = io.StringIO()
    csv.writer(text, delimiter=separator, **options).writerows(rows)
    return text.getvalue().replace("\r\n", "\n").replace("\n", line_end)


def as_workbook(rows, corner=(0, 0), **other_sheets):
    content = io.BytesIO()
    options = {"default_date_format": "dd/mm/yy hh:mm", "strings_to_formulas": False}
    with xlsxwriter.Workbook(content, options) as book:
        for name, table in {**other_sheets, "Answers": rows}.items():
            sheet = book.add_worksheet(name)
            for number, row in enumerate(table):
                sheet.write_row(corner[0] + number, corner[1], row)
    return content.getvalue()


def records(content, separator=","):
    text = content.decode("utf-8-sig")
    return list(csv.reader(io.StringIO(text, newline=""), delimiter=separator))


def verdicts(report):
    return [(row[0], row[1], row[-4]) for row in report.rows("en")]


def troubles(report):
    return [(trouble.entry.line, str(trouble.message)) for trouble in report.troubles()]
