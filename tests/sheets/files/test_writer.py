import io
import re
import zipfile

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from python_calamine import CalamineWorkbook

from grader.sheets.cells import guard, may_need_guard, restore
from grader.sheets.files.writer import Format, table_bytes
from tests.sheets.lab import records

FORMULAS = [
    "=1+1",
    "+SUM(A1)",
    "-2+cmd|' /C calc'!A0",
    "@A1",
    " =1",
    "\t=1",
    "＝1",
    "1;=A1",
    "2,=A1",
]
TEXTS = st.text(st.sampled_from(list("=+-@'\",;\t\r\n (|!Ab1.")), max_size=10)


@pytest.mark.parametrize("format", [Format.CSV, Format.SEMICOLON])
@pytest.mark.parametrize("opened_with", ",;")
def test_no_text_starts_a_formula_whichever_separator_the_spreadsheet_expects(format, opened_with):
    for text in FORMULAS:
        cells = records(table_bytes(["id", text], [["a17", text]], format), opened_with)
        assert not [cell for row in cells for cell in row if re.match(r"\s*[-=+@＝]", cell)]


@settings(max_examples=300)
@given(st.lists(TEXTS, min_size=1, max_size=3))
def test_any_text_is_read_back_as_it_was(texts):
    rows = records(table_bytes(["id", "answer"], [["a17", text] for text in texts]))
    assert [cell for _, cell in rows[1:]] == [guard(text) for text in texts]
    assert [restore(guard(text)) for text in texts if text[:2] != '="'] == [
        text for text in texts if text[:2] != '="'
    ]
    assert all(may_need_guard(f"\0{text}") for text in texts if guard(text) != text)


def test_numbers_stay_numbers_in_either_locale():
    rows = [["Íñigo", -0.25, 1, None, "-4"]]
    assert table_bytes("abcde", rows).endswith("Íñigo,-0.25,1,,-4\r\n".encode())
    assert table_bytes("abcde", rows, Format.SEMICOLON).endswith(b";-0,25;1;;-4\r\n")


def test_a_file_tells_excel_its_encoding_and_a_pipe_gets_none():
    assert table_bytes(["ñ"], []) == b"\xef\xbb\xbf\xc3\xb1\r\n"
    assert table_bytes(["ñ"], [], bom=False) == b"\xc3\xb1\r\n"


def test_a_workbook_holds_text_as_text_and_numbers_as_numbers():
    rows = [["0731", 0.5], ["https://example.edu", -1], *([text, 0] for text in FORMULAS)]
    content = table_bytes(["answer", "score"], rows, Format.XLSX)
    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    assert book.get_sheet_by_index(0).to_python()[1:] == rows
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        assert not re.search(b"<f>|hyperlink", archive.read("xl/worksheets/sheet1.xml"))
