"""However a table was saved, the same cells come out, or the file is refused with a reason."""

import csv
import datetime
import io
import zipfile

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grader.limits import MAX_SHEET_BYTES, MAX_SHEET_COLUMNS, MAX_UNPACKED_XLSX_BYTES
from grader.sheets.cells import DateCell, NumberCell, SheetError
from grader.sheets.files.reader import open_table
from tests.sheets.lab import as_text, as_workbook

ROWS = [
    ["Legajo", "Nombre", "Solución 1"],
    ["0731", "Íñigo Muñoz", "[1, 2; 3, 4]"],
    ["a17", 'María "Mar" Pérez', "L =\n\n  0,5\n  -2"],
    ["b22", "José Ángel", ""],
]


def cells(content, **options):
    table = open_table(content, **options)
    rows = [table.header, *(row.cells for row in table.rows)]
    return [[cell.replace("\r\n", "\n").replace("\r", "\n") for cell in row] for row in rows]


def zipped(members):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return content.getvalue()


def with_cell(markup):
    """A workbook whose B2 is this markup."""
    with zipfile.ZipFile(io.BytesIO(as_workbook([["student", "answer"], ["a17", 5]]))) as book:
        members = {name: book.read(name) for name in book.namelist()}
    sheet = "xl/worksheets/sheet1.xml"
    assert b'<c r="B2"><v>5</v></c>' in members[sheet]
    return zipped(members | {sheet: members[sheet].replace(b'<c r="B2"><v>5</v></c>', markup)})


@pytest.mark.parametrize("separator", ",;\t|")
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_any_encoding_separator_and_line_end(separator, line_end):
    for encoding in (
        *("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"),
        *("cp1252", "mac_roman", "cp850"),
    ):
        assert cells(as_text(ROWS, separator, line_end).encode(encoding)) == ROWS, encoding


DRESSINGS = {
    "title rows": as_text([["Práctica 1, grupo A"], ["Grupo", "A"], [], *ROWS], ";"),
    "blank rows": as_text([["", ""], ROWS[0], [], ROWS[1], ["", "", " "], *ROWS[2:], [""] * 3]),
    "empty columns": as_text([[*row, "", ""] for row in ROWS]),
    "everything quoted": as_text(ROWS, quoting=csv.QUOTE_ALL),
    "a declared separator": "sep=;\n" + as_text(ROWS, ";"),
    "a repeated header": as_text([*ROWS[:2], ROWS[0], *ROWS[2:]]),
    "no last line end": as_text(ROWS).rstrip(),
    "a short last row": as_text(ROWS).rstrip().rstrip(","),
    "ids kept as text": as_text([ROWS[0], ['="0731"', *ROWS[1][1:]], *ROWS[2:]]),
    "UTF-8 opened as Windows text": as_text(ROWS[:3]).encode().decode("latin-1")
    + as_text(ROWS[3:]),
}


@pytest.mark.parametrize("name", DRESSINGS)
def test_what_surrounds_the_table_changes_nothing(name):
    assert cells(DRESSINGS[name].encode()) == ROWS


def test_a_comma_file_saved_by_a_spreadsheet_that_expected_semicolons():
    rows = [["student", "problem", "answer"], ["a17", "1", "[7; 14; 8]"], ["b22", "1", "5"]]
    assert cells(b"student,problem,answer;;\r\na17,1,[7; 14; 8]\r\nb22,1,5;;\r\n") == rows
    assert cells(as_workbook([line.split(";") for line in as_text(rows).splitlines()])) == rows


def test_quoted_lines_that_libreoffice_left_whole_and_read_as_windows_text():
    lines = ['Date","Username","Name', '9:07","a17","Ã\uf181ngel', '"9:08","b22","Ana', 'Paz",""']
    rows = [["9:07", "a17", "Ángel"], ["9:08", "b22", "Ana\nPaz"]]
    assert cells(as_workbook([[line] for line in lines]))[1:] == rows


def test_a_file_cut_at_its_decimal_commas_is_refused():
    with pytest.raises(SheetError, match="wrong separator"):
        cells(b"student;problem;answer,\na17;1;0,5\n")


def test_a_matrix_typed_without_quotation_marks_stays_one_cell():
    assert cells(b"student,answer,group\na17,[1, 2, 3],A\n")[1] == ["a17", "[1, 2, 3]", "A"]


def test_a_broken_row_spoils_only_itself():
    table = open_table(b'student,answer\na17,"[1; 2]\nb22,1,2\nc05,"4\n5"\nd09,6\n')
    found = [(row.line, row.cells[0], row.fault is None) for row in table.rows]
    assert found == [(2, "a17", False), (3, "b22", False), (4, "c05", True), (6, "d09", True)]


def test_a_workbook_is_read_wherever_its_table_starts():
    book = as_workbook([["Práctica 1"], [], *ROWS], corner=(2, 1), Notes=[["Read me"]])
    assert [row[1:] for row in cells(book)] == ROWS
    assert [row.line for row in open_table(book).rows] == [6, 7, 8]


def test_a_workbook_gives_numbers_and_dates_as_they_were_typed():
    moment = datetime.datetime.fromisoformat("2030-03-05 09:31:15")
    book = as_workbook([["id", "a", "b", "c"], [731, 0.1 + 0.2, moment, "1\r\n2"]])
    (row,) = open_table(book).rows
    assert row.cells[:3] == ["731", "0.3", "2030-03-05 09:31:15"]
    assert row.cells[3].split() == ["1", "2"]
    assert isinstance(row.cells[2], DateCell)


@pytest.mark.parametrize(
    "markup", [b'<c r="B2" t="e"><v>#NAME?</v></c>', b'<c r="B2"><f>1/2</f><v></v></c>']
)
def test_a_formula_with_no_value_does_not_pass_for_a_blank(markup):
    assert cells(with_cell(markup))[1] == ["a17", "#VALUE!"]


def test_other_sheets_are_named_and_can_be_chosen():
    book = as_workbook(ROWS, Resits=ROWS[:2])
    assert "Answers" in str(open_table(book).notes[0])
    assert cells(book, sheet="Answers") == ROWS
    with pytest.raises(SheetError, match="Resits, Answers"):
        open_table(book, sheet="Other")


def test_the_archive_that_google_forms_gives():
    assert cells(zipped({"Lab 1.csv": as_text(ROWS)})) == ROWS


def test_an_encoding_can_be_named():
    rows = [["id", "name"], ["1", "Łukasz"]]
    assert cells(as_text(rows).encode("cp1250"), encoding="cp1250") == rows
    with pytest.raises(SheetError, match="not an encoding"):
        cells(b"id,name\n", encoding="base64")


REFUSED = {
    "empty": (b"", "empty"),
    "blank": (b" \n,,\n", "empty"),
    "pdf": (b"%PDF-1.7\n", "not a table"),
    "html": (b"<!DOCTYPE html><table>", "not a table"),
    "json": (b'[[{"lastname":"Uno"}]]', "not a table"),
    "picture": (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(256)), "not a table"),
    "cut short": (as_workbook(ROWS)[:900], "damaged"),
    "password": (b"\xd0\xcf\x11\xe0" + bytes(600), "password"),
    "document": (zipped({"word/document.xml": "<w/>"}), "not a workbook"),
    "far cell": (with_cell(b'<c r="XFD1048576"><v>5</v></c>'), "stray cells"),
    "wide": (b"student" + b",x" * MAX_SHEET_COLUMNS, "columns"),
}


@pytest.mark.parametrize("name", REFUSED)
def test_what_is_no_table_is_refused(name):
    content, cause = REFUSED[name]
    with pytest.raises(SheetError, match=cause):
        cells(content)


def test_a_file_past_the_size_limit_is_refused_unread(tmp_path):
    with (tmp_path / "big.csv").open("w+b") as file:
        file.truncate(MAX_SHEET_BYTES + 1)
        with pytest.raises(SheetError, match="larger than 200 MB"):
            open_table(file)


@pytest.mark.parametrize("member", ["xl/worksheets/sheet1.xml", "answers.csv"])
def test_an_archive_that_unpacks_past_the_limit_is_refused(member):
    with pytest.raises(SheetError, match="unpacks to more than 100 MB"):
        open_table(zipped({member: bytes(MAX_UNPACKED_XLSX_BYTES + 1)}))


def test_the_limit_counts_rows_and_not_lines(monkeypatch):
    monkeypatch.setattr("grader.sheets.files.reader.MAX_SHEET_ROWS", 3)
    assert cells(as_text([*ROWS, [], [""] * 3]).encode()) == ROWS
    with pytest.raises(SheetError, match="more than 3 rows"):
        open_table(as_text([*ROWS, ["", "Eva", ""]]).encode())
    with pytest.raises(SheetError, match="more than 3 rows"):
        open_table(as_workbook([*ROWS, ["c05"]]))


PIECES = [
    *(b"student", b"answer", b"sep=", b"\xff\xfe", b"\xc3"),
    *(bytes([c]) for c in b',;"\n\r\t\0 1['),
]


@settings(max_examples=200)
@given(st.lists(st.sampled_from(PIECES), max_size=30).map(b"".join))
def test_any_bytes_give_a_regular_table_or_a_refusal(content):
    try:
        rows = cells(content)
    except SheetError:
        return
    assert {len(row) for row in rows} == {len(rows[0])}


@pytest.mark.parametrize("written", ["utf-16-le", "utf-16-be", "utf-32-le"])
def test_a_wide_encoding_may_be_named_without_its_byte_order(written):
    table = open_table("id,name\na17,Núñez".encode(written), encoding=written[:6])
    assert next(table.rows).cells == ["a17", "Núñez"]


@pytest.mark.parametrize("name", ["hex", "idna", "undefined"])
def test_a_codec_that_is_not_for_text_files_is_refused(name):
    with pytest.raises(SheetError, match="not an encoding"):
        open_table(b"id,name", encoding=name)


def test_a_workbooks_number_stays_one_in_a_row_with_accents():
    table = open_table(as_workbook([["id", "name", "exam"], ["a17", "Núñez", 6.5]]))
    assert isinstance(next(table.rows).cells[2], NumberCell)
