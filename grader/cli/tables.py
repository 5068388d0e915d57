"""The format of a table that a command writes."""

from pathlib import Path

import click

from grader.language import Message, UserError
from grader.sheets.files.writer import Format

_UNWRITTEN = (".xls", ".ods", ".tsv", ".json", ".pdf")

format_option = click.option(
    "--format",
    "format_name",
    type=click.Choice([format.value for format in Format]),
    help="Of the results. csv-semicolon suits Excel in Spanish.",
)


def table_format(output: Path | None, format_name: str | None) -> Format:
    """The one that is named, or else the one that the file's ending says."""
    suffix = output.suffix.lower() if output else ""
    format = Format(format_name or (Format.XLSX if suffix == ".xlsx" else Format.CSV))
    if suffix in _UNWRITTEN or (suffix in (".csv", ".xlsx") and suffix != format.suffix):
        raise UserError(
            Message(
                "The results would not be what the name {path} says. End it in .csv for CSV or "
                "in .xlsx for a workbook.",
                path=str(output),
            )
        )
    return format
