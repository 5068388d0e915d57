"""What the workbook reader leaves out: a sheet's span, its failed formulas, its formatted ids."""

import io
import re
import zipfile
from collections import defaultdict
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import lru_cache
from xml.parsers import expat

from grader.sheets.files.number_formats import Mask, id_mask, mask_of_shown
from grader.sheets.files.workbook_span import Span

Attributes = Mapping[str, str]

_DIGITS = "0123456789"


@dataclass
class Survey:
    """By row, counted from 1, and then by column, counted from 0."""

    errors: dict[int, set[int]] = field(default_factory=lambda: defaultdict(set))
    masks: dict[int, dict[int, Mask]] = field(default_factory=lambda: defaultdict(dict))


def survey_archive(archive: zipfile.ZipFile) -> dict[str, Survey]:
    """By sheet, for XLSX and ODS. Refuses a workbook that spans too much."""
    span = Span()
    if "xl/workbook.xml" not in archive.namelist():
        document = _OpenDocument(span)
        _parse(archive, "content.xml", document.start, document.text)
        return document.surveys
    masks, surveys = _style_masks(archive), {}
    for name, path in _sheet_paths(archive).items():
        span.next_sheet()
        sheet = _Worksheet(span, masks)
        _parse(archive, path, sheet.start, sheet.text)
        surveys[name] = sheet.survey
    return surveys


def survey_xls(content: bytes) -> dict[str, Survey]:
    import xlrd

    surveys: dict[str, Survey] = defaultdict(Survey)
    options = {"formatting_info": True, "on_demand": True, "ragged_rows": True}
    # It fails in many ways on files that the reader opens, whose values are still good.
    with suppress(Exception):
        book = xlrd.open_workbook(file_contents=content, logfile=io.StringIO(), **options)
        codes = {key: id_mask(one.format_str or "") for key, one in book.format_map.items()}
        masks = [codes.get(style.format_key) for style in book.xf_list]
        for sheet in book.sheets():
            for row in range(sheet.nrows):
                for column, kind in enumerate(sheet.row_types(row)):
                    if kind == xlrd.XL_CELL_ERROR:
                        surveys[sheet.name].errors[row + 1].add(column)
                    elif kind == xlrd.XL_CELL_NUMBER and (
                        mask := masks[sheet.cell_xf_index(row, column)]
                    ):
                        surveys[sheet.name].masks[row + 1][column] = mask
    return surveys


def _parse(
    archive: zipfile.ZipFile,
    path: str,
    start: Callable[[str, Attributes], None],
    text: Callable[[str], None] | None = None,
) -> None:
    def refuse_entities(*_: object) -> None:
        raise ValueError(path)

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler, parser.CharacterDataHandler = start, text
    parser.EntityDeclHandler = refuse_entities
    # Whole, since a parser that is fed in pieces reads a long tag again with each piece.
    parser.Parse(archive.read(path).lstrip(), True)


def _elements(archive: zipfile.ZipFile, path: str, *names: str) -> list[tuple[str, Attributes]]:
    found = []

    def start(tag: str, attributes: Attributes) -> None:
        if (name := tag.rpartition(":")[2]) in names:
            found.append((name, attributes))

    _parse(archive, path, start)
    return found


def _sheet_paths(archive: zipfile.ZipFile) -> dict[str, str]:
    links = _elements(archive, "xl/_rels/workbook.xml.rels", "Relationship")
    targets = {link.get("Id"): link.get("Target", "") for _, link in links}
    paths = {}
    for _, sheet in _elements(archive, "xl/workbook.xml", "sheet"):
        for key, value in sheet.items():
            if key.endswith(":id") and (target := targets[value]):
                paths[sheet["name"]] = target[1:] if target[0] == "/" else f"xl/{target}"
    if len(set(paths.values())) < len(paths):
        raise ValueError(paths)
    return paths


def _style_masks(archive: zipfile.ZipFile) -> dict[str, Mask]:
    """By the number with which a cell names its style."""
    if "xl/styles.xml" not in archive.namelist():
        return {}
    codes: dict[str | None, Mask | None] = {}
    styles: list[Mask | None] = []
    section = ""
    wanted = ("numFmts", "numFmt", "cellStyleXfs", "cellXfs", "xf", "dxfs")
    for name, attributes in _elements(archive, "xl/styles.xml", *wanted):
        if name.endswith("s"):
            section = name
        elif (section, name) == ("numFmts", "numFmt"):
            codes[attributes.get("numFmtId")] = id_mask(attributes.get("formatCode", ""))
        elif (section, name) == ("cellXfs", "xf"):
            styles.append(codes.get(attributes.get("numFmtId")))
    return {str(number): mask for number, mask in enumerate(styles) if mask}


@lru_cache(maxsize=4096)
def _column_number(letters: str) -> int:
    if not re.fullmatch("[A-Za-z]{1,7}", letters):
        raise ValueError(letters)
    return sum((ord(c) - 64) * 26**place for place, c in enumerate(reversed(letters.upper())))


class _Worksheet:
    """A row or a cell that does not say where it is follows the one before."""

    def __init__(self, span: Span, masks: Mapping[str, Mask]) -> None:
        self.survey, self._span, self._masks = Survey(), span, masks
        self._row = self._cell_row = self._column = 0
        self._cell: Attributes = {}
        self._unworked = self._in_value = False

    def start(self, tag: str, attributes: Attributes) -> None:
        name = tag.rpartition(":")[2] if ":" in tag else tag
        self._in_value = name == "v"
        if name == "c":
            self._cell, self._unworked = attributes, False
            if place := attributes.get("r"):
                letters = place.rstrip(_DIGITS)
                self._cell_row, self._column = int(place[len(letters) :]), _column_number(letters)
            else:
                self._cell_row, self._column = self._row, self._column + 1
        elif name == "row":
            self._row, self._column = int(attributes.get("r", self._row + 1)), 0
        elif tag == "xm:f":  # the formula of a validation, after the cells
            return
        elif name in ("v", "is", "f"):
            self._filled(name)

    def text(self, text: str) -> None:
        if self._unworked and self._in_value and text.strip():
            self.survey.errors[self._cell_row].discard(self._column - 1)

    def _filled(self, name: str) -> None:
        row, column, kind = self._cell_row, self._column - 1, self._cell.get("t")
        self._span.reach(row, column + 1)
        # The reader gives these cells as empty, which would pass for no answer.
        if kind == "e" or (name == "f" and kind not in ("str", "inlineStr")):
            self.survey.errors[row].add(column)
            self._unworked = kind != "e"
        if self._masks and (mask := self._masks.get(self._cell.get("s", "0"))):
            self.survey.masks[row][column] = mask


class _OpenDocument:
    def __init__(self, span: Span) -> None:
        self.surveys: dict[str, Survey] = {}
        self._span, self._survey = span, Survey()
        self._rows = self._columns = range(0)
        self._is_number = False

    def start(self, tag: str, attributes: Attributes) -> None:
        if tag == "table:table":
            self._span.next_sheet()
            self._survey = self.surveys[attributes.get("table:name", "")] = Survey()
            self._rows = range(1, 1)
        elif tag == "table:table-row":
            self._rows = _following(self._rows, attributes.get("table:number-rows-repeated"))
            self._columns = range(0)
        elif tag in ("table:table-cell", "table:covered-table-cell"):
            repeats = attributes.get("table:number-columns-repeated")
            self._columns = _following(self._columns, repeats)
            self._is_number = attributes.get("office:value-type") == "float"
            if any("value" in key or "formula" in key for key in attributes):
                self._span.reach(self._rows.stop - 1, self._columns.stop)

    def text(self, text: str) -> None:
        if self._is_number and text.strip():
            self._is_number = False
            if text[0] not in "123456789-" or "-" in text[1:]:
                self._keep(mask_of_shown(text))

    def _keep(self, mask: Mask | None) -> None:
        # An id is not repeated, but for a student's few rows and a username beside it.
        if mask and len(self._rows) * len(self._columns) <= 100:
            for row in self._rows:
                self._survey.masks[row].update(dict.fromkeys(self._columns, mask))


def _following(before: range, repeats: str | None) -> range:
    if (count := int(repeats or 1)) < 0:
        raise ValueError(repeats)
    return range(before.stop, before.stop + count)
