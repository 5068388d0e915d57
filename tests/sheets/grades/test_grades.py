"""Grades going out, in each platform's own layout."""

import pytest

from grader.course.grades.class_grades import class_grades
from grader.sheets.cells import SheetError
from grader.sheets.files.reader import open_table
from grader.sheets.grades.filling import Gradebook
from grader.sheets.grades.new_file import Platform, Scale, Username, platform_file
from tests.sheets.lab import Lab, as_bytes, as_workbook, records


@pytest.fixture(scope="module")
def scores(previews):
    """Out of 2: a17 has 2, 0731 has 1, b22 earned 0 and c05 sent nothing."""
    lab = Lab(previews)
    lab.store("id,P1,P2\na17,[7; 14; 8],[3.5; 1.5]\n0731,[7; 14; 8],\nb22,[90; 1; 50],")
    return class_grades(previews, lab.course, "lab")


def written(scores, platform, scale=None, **options):
    header, *rows = records(platform_file(scores, platform, scale or Scale(), **options).content)
    return header, sorted(rows)


def filled(scores, export, column=None, scale=None):
    gradebook = Gradebook(open_table(as_bytes(export)), scores)
    return gradebook.fill(gradebook.column_for(column), scale or Scale())


def test_moodle_gets_numbers_and_no_row_for_no_work(scores):
    header, rows = written(scores, Platform.MOODLE, Scale(out_of=7.5))
    assert header == ["ID number", "Email address", "Lab"]
    assert {row[0]: row[2] for row in rows} == {"0731": "3.75", "a17": "7.5", "b22": "0"}


def test_canvas_never_gets_the_universitys_id_as_its_own(scores):
    header, (points, *rows) = written(scores, Platform.CANVAS, title="Lab (501)")
    assert header == ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", "Lab (501)"]
    assert (points[0].strip(), points[5]) == ("Points Possible", "2")
    assert [(row[1], row[2], row[5]) for row in rows[:2]] == [("", "0731", "1"), ("", "a17", "2")]


def test_blackboard_keeps_the_exported_header(scores):
    title = "Lab [Total Pts: 2 Score] |4410"
    header, rows = written(scores, Platform.BLACKBOARD, title=title, username=Username.EMAIL)
    assert (header, rows[0]) == (["Username", title], ["0731@example.edu", "1"])


def test_brightspace_rows_end_in_a_hash(scores):
    header, rows = written(scores, Platform.BRIGHTSPACE, Scale(zeros=True))
    assert header == ["OrgDefinedId", "Lab Points Grade", "End-of-Line Indicator"]
    assert rows == [["0731", "1", "#"], ["a17", "2", "#"], ["b22", "0", "#"], ["c05", "0", "#"]]


@pytest.mark.parametrize("maximum", [0, -1, float("nan"), float("inf")])
def test_an_impossible_maximum_is_refused(maximum):
    with pytest.raises(SheetError, match="above 0"):
        Scale(maximum)


# Each export with {} where a17's and 0731's grades go, what it held there, and what it gets.
EXPORTS = {
    "Moodle": (
        "First name,ID number,Email address,Assignment: Lab (Real),Course total (Real)\r\n"
        "Ana,a17,a17@example.edu,{},7.50\r\nLuis,,0731@example.edu,{},-\r\n"
        "Eva,c05,c05@example.edu,-,-\r\n",
        "utf-8-sig",
        ("-", "2", "1"),
    ),
    "Canvas": (
        "Student,ID,SIS User ID,SIS Login ID,Section,Lab (501),Lab Current Score\r\n"
        ",,,,,Manual Posting,\r\n    Points Possible,,,,,10.00,(read only)\r\n"
        '"Núñez, Ana",9001,a17,an,A,{},80.00\r\n"Paz, Luis",9002,0731,lp,A,{},\r\n'
        '"Student, Test",9003,,8f1c,A,,\r\n',
        "utf-8",
        ("", "10", "5"),
    ),
    "Canvas in Spanish": (
        "Estudiante;ID;SIS User ID;SIS Login ID;Sección;Lab (501)\r\n"
        "    Puntos posibles;;;;;5,00\r\nAna;9001;a17;an;A;{}\r\nLuis;9002;0731;lp;A;{}\r\n",
        "utf-8-sig",
        ("", "5", "2,5"),
    ),
    "Blackboard": (
        '"Last Name"\t"Username"\t"Student ID"\t"Lab [Total Pts: 100 Score] |4410"\r\n'
        '"Núñez"\t"a17"\t""\t"{}"\r\n"Paz"\t"lp"\t"0731"\t"{}"\r\n',
        "utf-16",
        ("", "100", "50"),
    ),
    "Brightspace": (
        "OrgDefinedId,Lab Points Grade <Numeric MaxPoints:20 Weight:5>,End-of-Line Indicator\r\n"
        "#a17,{},#\r\n#0731,{},#\r\n",
        "utf-8",
        ("", "20", "10"),
    ),
}


@pytest.mark.parametrize("name", EXPORTS)
def test_an_export_comes_back_byte_for_byte_but_for_one_column(scores, name):
    text, encoding, (before, *after) = EXPORTS[name]
    file = filled(scores, text.format(before, before).encode(encoding))
    assert file.content == text.format(*after).encode(encoding)


def test_whatever_does_not_line_up_is_reported(scores):
    file = filled(scores, "Username,Lab\na17,1.5\nz99,4\n731,")
    assert records(file.content)[1:] == [["a17", "2"], ["z99", "4"], ["731", ""]]
    said = " ".join(map(str, file.notes))
    assert "1 different grade in the column is replaced. 2 rows match no student" in said
    assert "Line 4: “731” is not on the roster, but 0731 is" in said
    assert "no row for 2 students" in str(*file.warnings)


def test_an_exported_workbook_comes_back_as_text_that_the_platform_imports(scores):
    file = filled(scores, as_workbook([["ID number", "Lab", "Exam"], ["0731", "-", 6.5]]))
    assert file.content == b"ID number,Lab,Exam\r\n0731,1,6.5\r\n"


def test_a_column_is_named_when_several_could_be_meant(scores):
    export = "Username,Lab (501),Lab resit (502)\na17,,"
    with pytest.raises(SheetError, match="Say which column"):
        filled(scores, export)
    assert records(filled(scores, export, "Lab resit").content)[1] == ["a17", "", "2"]
    assert records(filled(scores, "Username,Lab 12,Lab 1\na17,,", "lab1").content)[1][2] == "2"


@pytest.mark.parametrize(
    ("export", "column", "cause"),
    [
        ("Username,Lab\na17,", "Username", "Say which column"),
        ("Username,Quiz: Pre-lab (Real)\na17,7", None, "Say which column"),
        ("Username,Lab resit (502)\na17,7", None, "Say which column"),
        ('Student,SIS User ID,Lab\nPoints\xa0Possible,,"ten"\nA,a17,', None, "plain number"),
        ("Username,Lab\nz99,", None, "No column of this file holds an id"),
        ("Username,Lab (Percentage)\na17,", None, "does not show points"),
    ],
)
def test_an_export_that_cannot_take_the_grades_is_refused(scores, export, column, cause):
    with pytest.raises(SheetError, match=cause):
        filled(scores, export, column)
