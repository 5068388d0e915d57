import pytest

from grader.course.people.roster import RosterEntry
from grader.sheets.cells import SheetError
from grader.sheets.rosters.class_list import read_roster
from tests.sheets.lab import as_bytes, as_workbook

ANA = RosterEntry("0731", "Ana Núñez", "ana@example.edu", "A")

EXPORTS = {
    "typed": "student,name,email,section\n0731,Ana Núñez,ana@example.edu,A",
    "Moodle": "\ufeffFirst name,Last name,ID number,Email address,Groups\n"
    "Ana,Núñez,0731,ana@example.edu,A",
    "Moodle in French": "Prénom,Nom,Numéro d’identification,Adresse de courriel,Groupes\n"
    "Ana,Núñez,0731,ana@example.edu,A",
    "Spanish Excel": "Control I;;\n;;\nAPELLIDO(S);NOMBRE;Nº de legajo;Correo;Comisión\n"
    "Núñez;Ana;0731;ana@example.edu;A\n;;\n".encode("cp1252"),
    "names under Alumno": "Nº,Alumno,Código universitario,Contacto,Grupo\n"
    "1,Ana Núñez,0731,ana@example.edu,A",
    "Canvas": "Student,ID,SIS User ID,SIS Login ID,Section,Lab (501)\n,,,,,Manual Posting\n"
    "    Points Possible,,,,,10.00\nAna Núñez,9001,0731,ana@example.edu,A,\n"
    '"Student, Test",9002,,8f1c,A,',
    "Blackboard": '"Last Name"\t"First Name"\t"Username"\t"Student ID"\t"Group"\n'
    '"Núñez"\t"Ana"\t"ana@example.edu"\t"0731"\t"A"\n'.encode("utf-16"),
    "Brightspace": "OrgDefinedId,Username,Last Name,First Name,Email,Sections,End-of-Line "
    "Indicator\n#0731,#anunez,Núñez,Ana,ana@example.edu,A,#",
    "padded by a database": "id,name,email,group\n0731\0,Ana Núñez\0,ana@example.edu,A",
    "workbook": as_workbook(
        [["ID", "Full name", "E-mail", "Group"], ["0731", "Ana Núñez", "ana@example.edu", "A"]]
    ),
}


def read(file, **columns):
    return read_roster(as_bytes(file), "class.csv", columns)


def notes(file):
    return " ".join(map(str, read(file).notes))


@pytest.mark.parametrize("name", EXPORTS)
def test_each_export_gives_the_same_student(name):
    assert read(EXPORTS[name]).entries == [ANA]


def test_the_columns_are_reported_and_can_be_overruled():
    file = "id,Ficha,name\n1,0731,Ana"
    assert "A “id” as student id; C “name” as full name. Not used: B “Ficha”." in notes(file)
    assert read(file, Ficha="student").entries[0].student_id == "0731"


def test_an_address_stands_in_for_a_missing_id():
    file = "ID number,Email address\n0731,ana@example.edu\n,luis@example.edu"
    assert read(file).entries[1].student_id == "luis@example.edu"
    assert "Line 3: The id is blank" in notes(file)


def test_lost_zeros_are_pointed_out_and_never_guessed():
    for file in ("id,email\n731,0731@example.edu", "id\n731\n1044\n2210"):
        assert read(file).entries[0].student_id == "731"
        assert "Line 2: The id 731 may be 0731" in notes(file)


def test_a_repeated_row_is_one_student():
    assert len(read("id,name\na17,Ana\nA17,Ana").entries) == 1


@pytest.mark.parametrize(
    ("file", "cause"),
    [
        ("id,name\na17,Ana\na17,Luis", "Line 3: The id a17 is also on line 2"),
        ("id,name\n2.01903E+11,Ana", "Line 2: The spreadsheet turned this id"),
        ("id,name\na17,Núñez, Ana", "Line 2: The row has more cells"),
        ("a17,Ana,ana@example.edu\nb22,Luis,luis@example.edu", "row of headers"),
        ("name\nAna", "No column holds student ids"),
        ("id,name\n", "no students"),
    ],
)
def test_a_roster_that_cannot_be_trusted_is_refused(file, cause):
    with pytest.raises(SheetError, match=f"^class.csv: .*{cause}"):
        read(file)


def test_a_dash_is_no_id():
    roster = read_roster(b"id,email\na17,-\n-,b@example.edu\n-,c@example.edu", "class.csv")
    assert [(entry.student_id, entry.email) for entry in roster.entries] == [
        ("a17", ""),
        ("b@example.edu", "b@example.edu"),
        ("c@example.edu", "c@example.edu"),
    ]


@pytest.mark.parametrize("footer", ["Total,2", "Total de alumnos: 2,", ",TOTAL 2"])
def test_a_total_under_the_list_is_no_student(footer):
    roster = read_roster(f"id,name\na17,Ana\nb22,Luis\n{footer}".encode(), "class.csv")
    assert [entry.student_id for entry in roster.entries] == ["a17", "b22"]
    assert "Line 4" in roster.notes[-1].render("en")
