"""A grade goes out on the platform's scale, and takes the place of nothing that it should not."""

import pytest

from grader.course.grades.class_grades import class_grades
from grader.course.people.roster import RosterEntry, enrol
from grader.sheets.cells import SheetError
from grader.sheets.files.reader import open_table
from grader.sheets.grades.filling import Gradebook
from grader.sheets.grades.new_file import Platform, Scale, platform_file
from tests.sheets.lab import Lab, as_bytes, records

RIGHT = "[7; 14; 8]"


@pytest.fixture(scope="module")
def scores(previews):
    """a17 has half the points, and the others sent nothing."""
    lab = Lab(previews)
    lab.store(f"id,P1\na17,{RIGHT}")
    return class_grades(previews, lab.course, "lab")


def fill(scores, export, **scale):
    gradebook = Gradebook(open_table(as_bytes(export)), scores)
    return gradebook.fill(gradebook.column_for(None), Scale(**scale))


def said(remarks):
    return " ".join(map(str, remarks))


WORKSHEET = "Identifier,Email address,Status,Grade,{},Grade can be changed\r\n"
CANVAS = "Student,ID,SIS User ID,Lab (501)\r\n    Points Possible,,,"
SCALES = [
    (WORKSHEET.format("Maximum Grade") + "Participant 3,a17@example.edu,,@,100.00,Yes", "50"),
    (WORKSHEET.format("Maximum Grade") + "Participant 3,a17@example.edu,,@,10.000,Yes", "5"),
    (
        "Identificador,Dirección de correo,Estado,Calificación,Calificación máxima,"
        'La calificación puede ser cambiada\r\nParticipante 3,a17@example.edu,,@,"7,00",Sí',
        '"3,5"',
    ),
    (CANVAS + '"1,000.00"\r\nAna,7,a17,@', "500"),
    (CANVAS + '"1,000"\r\nAna,7,a17,@', "500"),
    ("Estudiante;ID;SIS User ID;Lab (5)\r\nPuntos posibles;;;1.001,00\r\nAna;7;a17;@", "500,5"),
    ("Student;ID;SIS User ID;Lab (5)\r\nPoints possibles;;;1\u202f200,00\r\nAna;7;a17;@", "600"),
    ("Student,ID,SIS User ID,Lab (5)\r\nPunten mogelijk,,,30\r\nAna,7,a17,@", "15"),
    ("SID,Lab,Lab - Max Points,Exam,Exam - Max Points\r\na17,@,30.0,4,70.0", "15"),
    ("Name,Email Address,Lab\r\nPoints,,40\r\nAna,a17@example.edu,@", "20"),
    ("Student ID,Lab [20]\r\na17,@", "10"),
    ("Legajo,Lab (sobre 10)\r\na17,@", "5"),
    ("id,Lab (30 pts)\r\na17,@", "15"),
    ("id,Lab /50\r\na17,@", "25"),
    ("id,Lab,Exam,Total,Max points\r\na17,@,3,3,90", "1"),
    ('OrgDefinedId,"Lab Points Grade <Numeric MaxPoints:1,000 Weight:5>"\r\n#a17,@', "500"),
    ('"Username"\t"Lab [Total Pts: 1,000 Score] |44"\r\n"a17"\t"@"', "500"),
    ('"Usuario"\t"Lab [Puntos totales: 7,5 Puntuación] |44"\r\n"a17"\t"@"', "3.75"),
]


@pytest.mark.parametrize(("export", "grade"), SCALES)
def test_the_grade_is_on_the_scale_that_the_export_states(scores, export, grade):
    before, _, after = export.rpartition("@")
    assert fill(scores, before + after).content.decode() == f"{before}{grade}{after}\r\n"


@pytest.mark.parametrize(
    "export",
    [
        WORKSHEET.format("Scale") + "Participant 3,a17@example.edu,,,Fail Pass,Yes",
        "Student;ID;SIS User ID;Lab (5)\nPoints Possible;;;1.250\nAna;7;a17;",
        "id,Lab,Lab - Max Points\na17,,10\nb22,,20",
    ],
)
def test_a_scale_in_doubt_is_asked_for(scores, export):
    with pytest.raises(SheetError, match="ive the maximum grade"):
        fill(scores, export)
    assert "scaled from the set's 2 points to 8" in said(fill(scores, export, out_of=8).notes)


def test_a_scale_that_is_not_stated_or_is_overruled_is_pointed_out(scores):
    assert "If that is not 2, give" in said(fill(scores, "id,Lab\na17,").notes)
    assert "is out of 20" in said(fill(scores, "id,Lab [20]\na17,", out_of=10).notes)


@pytest.mark.parametrize("mark", ["EX", "ex", "N/A", "Excused", "Exempt", "Exento", "Eximida"])
def test_an_excused_student_stays_excused(scores, mark):
    file = fill(scores, f"id,Lab\na17,{mark}\nb22,{mark}\nc05,", zeros=True)
    assert records(file.content)[1:] == [["a17", mark], ["b22", mark], ["c05", "0"]]
    assert f"a17 keeps “{mark}”. To give the 1 earned" in said(file.notes)
    assert not file.warnings


def test_a_zero_replaces_no_grade_and_an_unknown_word_holds_one_back(scores):
    file = fill(scores, "id,Lab\na17,Plagio\nb22,1.5\nc05,Needs Grading\n0731,-", zeros=True)
    assert [row[1] for row in records(file.content)[1:]] == ["Plagio", "1.5", "0", "0"]
    assert "a17 keeps “Plagio”" in said(file.warnings)


def test_a_locked_grade_is_reported_as_not_sent(scores):
    file = fill(scores, WORKSHEET.format("Maximum Grade") + "Participant 3,a17@example.edu,,,9,No")
    assert (records(file.content)[1][3], "locked" in said(file.warnings)) == ("", True)


def test_moodles_gradebook_comes_back_without_the_blanks_that_it_would_import(scores):
    export = (
        "ID number,Email address,Lab (Real),Last downloaded from this course\n"
        ",a17@example.edu,-,17\nb22,b22@example.edu,-,17\nc05,c05@example.edu,1.50,17\nz,z@x.y,-,17"
    )
    file = fill(scores, export)
    assert [row[2] for row in records(file.content)[1:]] == ["1", "1.50"]
    assert "do not match students by A “ID number”" in said(file.notes)


@pytest.mark.parametrize("platform", Platform)
def test_a_new_file_has_no_row_without_a_grade(scores, platform):
    text = platform_file(scores, platform, Scale()).content.decode()
    assert "a17" in text
    assert "b22" not in text


def class_of(db, *entries):
    lab = Lab(db, ids=["a17"])
    enrol(db, lab.course, [RosterEntry(id, "Someone", address) for id, address in entries])
    lab.store([["id", "P1"], ["a17", RIGHT], *([id, RIGHT] for id, _ in entries)])
    return class_grades(db, lab.course, "lab")


@pytest.mark.parametrize(
    ("others", "header", "keys", "unsent"),
    [
        ([("b@x.y", "b@x.y")], "Email address", ["a17@example.edu", "b@x.y"], None),
        ([("b@x.y", "")], "Email address", ["a17@example.edu", "b@x.y"], None),
        ([("lms-12ab", "b@x.y")], "Email address", ["a17@example.edu", "b@x.y"], None),
        ([("b22", "")], "ID number", ["a17", "b22"], None),
        ([("b22", ""), ("c05", ""), ("d@x.y", "")], "ID number", ["a17", "b22", "c05"], "d@x.y"),
        ([("joined-k7m2", "")], "ID number", ["a17"], "joined-k7m2"),
    ],
)
def test_moodle_gets_a_column_that_names_every_row(sqlite_db, others, header, keys, unsent):
    file = platform_file(class_of(sqlite_db, *others), Platform.MOODLE, Scale())
    titles, *rows = records(file.content)
    assert sorted(row[titles.index(header)] for row in rows) == keys
    assert f"match students by {header}." in said(file.notes)
    assert not any("@" in row[0] or "-" in row[0] for row in rows)
    # Matched by the other column, the import must stop before it grades anybody.
    assert all(map(all, rows)) or "" in rows[0]
    assert (unsent in said(file.warnings)) if unsent else not file.warnings


def test_no_platform_gets_an_address_as_the_universitys_id(sqlite_db):
    scores = class_of(sqlite_db, ("b@x.y", "b@x.y"))
    canvas = records(platform_file(scores, Platform.CANVAS, Scale()).content)
    assert canvas[-1][2:4] == ["", "b@x.y"]
    brightspace = platform_file(scores, Platform.BRIGHTSPACE, Scale())
    assert b"@" not in brightspace.content
    assert "b@x.y" in said(brightspace.warnings)
