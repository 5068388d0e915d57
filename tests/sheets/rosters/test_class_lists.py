"""Only current students are enrolled, each under the id that is theirs."""

import pytest

from grader.course.people.invitations import invite_staff
from grader.course.people.roster import RosterEntry, enrol
from grader.errors import Refused
from grader.sheets.cells import SheetError
from grader.sheets.rosters.class_list import read_roster
from grader.storage.models.people import Role
from tests.builders import make_course
from tests.sheets.lab import as_bytes


def read(file, **columns):
    return read_roster(as_bytes(file), "class.csv", columns)


def ids(file, **columns):
    return [entry.student_id for entry in read(file, **columns).entries]


def notes(file):
    return " ".join(map(str, read(file).notes))


@pytest.mark.parametrize(
    ("header", "student", "others"),
    [
        ("Status", "Enrolled", "Dropped|Withdrawn|Inactive|Waitlisted|Not enrolled|Suspended|W"),
        ("Registration Status", "**Web Registered**", "Drop/Delete|DD|Withdrew - late"),
        ("enrollment_state", "active", "deleted|rejected"),
        ("Estado", "Baja California", "Baja|Dada de baja|Retirado|Anulada|No matriculado"),
        ("Situación académica", "Regular", "Abandonó|Inactiva|Baja temporal"),
        ("Role", "Student", "Staff|TA|Non-editing teacher|editingteacher|Student, Manager|None"),
        ("type", "StudentEnrollment", "TeacherEnrollment|TaEnrollment|ObserverEnrollment"),
        ("Rol", "Estudiante", "Profesora|Profesor sin permiso de edición|Ayudante|Gestor|JTP"),
        ("Course Role", "S", "P|T|Course Builder|Grader"),
        ("Availability", "Yes", "No"),
        ("Activo", "1", "0|FALSO"),
        ("suspended", "0", "1|yes"),
        ("Fecha de baja", "", "12/03/2030"),
        ("Baja", "Alta", "Sí|X"),
    ],
)
def test_staff_and_those_who_left_are_named_and_not_enrolled(header, student, others):
    for other in others.split("|"):
        file = [["id", "name", header], ["0731", "Ana Paz", student], ["1044", "Luis Rey", other]]
        assert ids(file) == ["0731"], other
        assert f"for “{other}” in C “{header}”: Luis Rey (1044)" in notes(file)
        assert ids(file, C="ignore") == ["0731", "1044"]


def test_an_unknown_status_is_enrolled_and_shown():
    file = "id,Status\na17,Enrolled\nb22,Exchange\nc05,"
    assert ids(file) == ["a17", "b22", "c05"]
    assert "count as students: Enrolled; Exchange" in notes(file)
    assert ids("id,Obs\na17,\nb22,Baja", Obs="status") == ["a17"]
    with pytest.raises(SheetError, match="Nobody on the list"):
        read("id,Status\na17,Dropped")


def test_an_address_under_uid_gives_way_to_the_real_id(sqlite_db):
    entries = read("UID,UIN,Name\nana@x.edu,0731,Ana Paz").entries
    assert entries == [RosterEntry("0731", "Ana Paz", "ana@x.edu")]
    course = make_course(sqlite_db)
    enrol(sqlite_db, course, [RosterEntry("ana@x.edu")])
    assert not enrol(sqlite_db, course, entries).added


@pytest.mark.parametrize(
    "top",
    [
        "",
        "# Spring, section A\n",
        "# Field order: student_id,last_name,first_name,status,comment,section,recitation,"
        "email_address,user_id,password,permission\n",
    ],
)
def test_webworks_class_list(top):
    file = top + (
        "0731 ,Paz ,Ana ,C ,,A ,,ana@x.edu ,apaz\n1044,Rey,Luis,D,,A,,luis@x.edu,lrey,,0\n"
        "#2001,Gil,Eva,C,,A,,,egil\n9001,Sol,Teo,C,,,,teo@x.edu,tsol,$6$x,10\n"
    )
    assert read(file).entries == [RosterEntry("0731", "Ana Paz", "ana@x.edu", "A")]


def test_webworks_class_list_saved_by_a_spreadsheet():
    assert ids("# Field order: student_id;status;user_id\n0731;C;apaz\n1044;D;lrey") == ["0731"]


def test_the_start_of_a_downloads_address_is_no_header():
    assert ids("data:text/csv;charset=utf-8,Name,Username,Score\nAna Paz,apaz,3") == ["apaz"]


@pytest.mark.parametrize(
    ("file", "line"),
    [
        ("Export,Name,Username,Score\nAna Paz,apaz,3\nLuis Rey,lrey,4", 2),
        ("Nº,Legajo,Nombre,Correo\n0731,Ana,ana@x.edu,\n1044,Luis,luis@x.edu,", 2),
        ("id,name,email,notes\n1,0731,Ana Paz,ana@x.edu\n2,1044,Luis Rey,luis@x.edu", 2),
        ("name,id,score\nAna Paz,7.5,\nLuis Rey,4.25,", 2),
        ("id,name,email\n0731,Ana,ana@x.edu\nLuis,luis@x.edu\n2001,Eva,eva@x.edu", 3),
        ("Name,Username,Score\nAna Paz,apaz,3\nLuis Rey,4\nEva Gil,egil,5", 3),
        ("name,id,email,group\nAna,0731,a@x.edu,A\nRey, Luis,1044,l@x.edu\nEva,2001,e@x.edu,B", 3),
    ],
)
def test_cells_under_the_wrong_headers_are_refused(file, line):
    with pytest.raises(SheetError, match=f"Line {line}: The cells do not line up"):
        read(file)


@pytest.mark.parametrize(
    "file",
    [
        "id,name,email,section\n1,Ana\n2,Luis",
        "Facultad,Nombre,Legajo,Observaciones\nFI,Ana,1,\nFI,Luis,2,",
        "name,id,group\nAna,1,A\nLuis,2,",
    ],
)
def test_short_ids_and_short_rows_are_not_mistaken_for_that(file):
    assert ids(file) == ["1", "2"]


def test_moodles_participants_come_with_a_warning_and_known_staff_stay_out(sqlite_db):
    file = "First name,Last name,Email address,Groups\nAna,Paz,ana@x.edu,\nTeo,Sol,Teo@x.edu,"
    assert "includes teachers" in notes(file)
    course = make_course(sqlite_db)
    invite_staff(sqlite_db, course, Role.ASSISTANT, "Teo", "teo@x.edu")
    plan = enrol(sqlite_db, course, read(file).entries)
    assert [entry.name for entry in plan.added] == ["Ana Paz"]
    assert "Teo Sol has the e-mail address of one of the course's staff" in str(*plan.notes)
    with pytest.raises(Refused, match="staff"):
        enrol(sqlite_db, course, [RosterEntry("t1", email="teo@x.edu")])
