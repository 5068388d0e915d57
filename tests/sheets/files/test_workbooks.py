"""Ids that only a number format shows, and small files that would unfold into huge ones."""

import io
import sys
import zipfile

import pytest
import xlsxwriter
import xlwt

from grader.sheets.cells import NumberCell, SheetError
from grader.sheets.files.reader import open_table
from tests.sheets.lab import as_workbook

SHEET = "xl/worksheets/sheet1.xml"
FAR = '<row r="3"><c r="XFD3"><v>1</v></c></row><row r="900000"><c><v>1</v></c></row>'
with_limits = pytest.mark.skipif(sys.platform != "linux", reason="needs a limit on memory")


def zipped(members):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return content.getvalue()


def parts(rows="", table=(["id"], ["a17"])):
    """Of an XLSX file with these rows after its own."""
    with zipfile.ZipFile(io.BytesIO(as_workbook(table))) as book:
        members = {name: book.read(name).decode() for name in book.namelist()}
    return members | {SHEET: members[SHEET].replace("</sheetData>", f"{rows}</sheetData>")}


def ods(*sheets):
    tables = (
        f'<table:table table:name="s{n}">{rows}</table:table>' for n, rows in enumerate(sheets)
    )
    return zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": "<manifest:manifest/>",
            "content.xml": f"<office:spreadsheet>{''.join(tables)}</office:spreadsheet>",
        }
    )


def ods_row(text, cell='office:value-type="string"', row=""):
    inside = f"<table:table-cell {cell}><text:p>{text}</text:p></table:table-cell>"
    return f"<table:table-row {row}>{inside}</table:table-row>"


def formatted_xlsx(value, code):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content) as book:
        sheet = book.add_worksheet()
        sheet.write("B2", "id")
        sheet.write("B3", value, book.add_format({"num_format": code}))
    return content.getvalue()


def formatted_xls(value, code, far=None):
    content, book = io.BytesIO(), xlwt.Workbook()
    sheet = book.add_sheet("Class")
    sheet.write(1, 1, "id")
    sheet.write(2, 1, value, xlwt.easyxf(num_format_str=code))
    if far:
        sheet.write(*far, 1)
    book.save(content)
    return content.getvalue()


def last_cell(content):
    return next(open_table(content).rows).cells[-1]


@pytest.mark.parametrize(
    ("value", "code", "shown"),
    [
        (429, "0000", "0429"),
        (12345, "0000", "12345"),
        (429, "[$-409]00000;@", "00429"),
        (429, '"A"00000', "A00429"),
        (120429, r"000\-0000", "012-0429"),
        (3.5, "0000", "3.5"),
        (-7, "000", "-7"),
        (1200, "#,##0.00", "1200"),
        (7, '0 "pts"', "7"),
    ],
)
@pytest.mark.parametrize("written", [formatted_xlsx, formatted_xls])
def test_an_id_is_read_as_shown_and_a_quantity_by_its_value(written, value, code, shown):
    cell = last_cell(written(value, code))
    assert (cell, isinstance(cell, NumberCell)) == (shown, shown == str(value))


@pytest.mark.parametrize(
    ("value", "text", "read"), [(429, "0429", "0429"), (429, "A0429", "A0429"), (0.5, "01", "0.5")]
)
def test_the_same_in_ods(value, text, read):
    number = ods_row(text, f'office:value-type="float" office:value="{value}"')
    assert last_cell(ods(ods_row("id") + number)) == read


def test_a_formula_is_read_by_its_value_and_cells_need_not_say_where_they_are():
    rows = "<row><c><f>1+1</f><v>2</v></c></row><row><c t='e'><v>#N/A</v></c></row>"
    assert [row.cells for row in open_table(zipped(parts(rows))).rows][1:] == [["2"], ["#VALUE!"]]


WIDE = 'office:value-type="string" table:number-columns-repeated="2000"'
SPANS = {
    "no place": zipped(parts(FAR)),
    "counted along": zipped(parts(f'<row r="90000">{"<c/>" * 999}<c><v>1</v></c></row>')),
    "single quotes": zipped(parts("<row><c\nr = 'xfd900000'><v>1</v></c></row>")),
    "bracket in a value": zipped(parts('<row><c x=">" r="XFD0000900000"><v>1</v></c></row>')),
    "posing as ODS": zipped(parts(FAR) | {"content.xml": "<a/>"}),
    "ODS rows": ods(ods_row("x", WIDE, "\ttable:number-rows-repeated = '9000'")),
    "ODS sheets": ods(*[ods_row("x", WIDE, 'table:number-rows-repeated="2000"')] * 9),
    "ODS formulas": ods(
        ods_row("", 'table:formula="1" table:number-columns-repeated="16000"') * 400
    ),
}


@pytest.mark.parametrize("name", SPANS)
def test_a_far_cell_is_refused_before_the_reader_sees_it(name, monkeypatch):
    monkeypatch.delattr("grader.sheets.files.workbook.try_opening")
    with pytest.raises(SheetError, match=r"A sheet spans .* stray cells"):
        open_table(SPANS[name])


def swollen():
    repeated = '<row><c t="s"><v>1</v></c></row>' * 30_000
    long_text = 'office:value-type="string" table:number-columns-repeated="9000"'
    return [
        zipped(parts(repeated, (["id"], ["x" * 30_000]))),
        ods(ods_row("x" * 100_000, long_text)),
        formatted_xls(1, "0", far=(65_535, 255)),
        b"\xd0\xcf\x11\xe0" + zipped(parts(FAR)),
    ]


@with_limits
@pytest.mark.parametrize("content", swollen(), ids=range(4))
def test_whatever_else_swells_is_stopped_in_a_process_of_its_own(content):
    with pytest.raises(SheetError, match=r"stray cells|damaged"):
        open_table(content)
