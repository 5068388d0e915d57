"""The page of limits, and files far past them, read by a process capped in memory and time."""

import io
import multiprocessing
import re
import zipfile
from concurrent.futures import ProcessPoolExecutor
from decimal import Decimal
from pathlib import Path

import pytest
import tomli_w
import xlsxwriter

from grader import limits
from tests.builders import FREE_MASS
from tests.processes import cap_resources, run_command
from tests.quick import skip_if_quick

PAGE = Path(__file__).parents[1] / "docs" / "limits.md"
HEADER = "kind,A,C,poles,answer\n"


def test_the_page_states_every_limit_as_it_is():
    rows = re.findall(r"\| ([\d,.]+) ?(\w*)[^|]*\| `(\w+)` \|", PAGE.read_text(encoding="utf-8"))
    stated = {
        name: Decimal(number.replace(",", "")) * (1_000_000 if unit == "MB" else 1)
        for number, unit, name in rows
    }
    assert stated == {name: value for name, value in vars(limits).items() if name.isupper()}


@pytest.fixture(scope="module")
def capped():
    skip_if_quick("`grader` process")
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), cap_resources) as process:
        yield process


@pytest.fixture
def refusal(capped, tmp_path):
    """`refusal(command, name, content)` is what the command says of a file that it refuses."""

    def refuse(command, name, content, *rest):
        with (tmp_path / name).open("wb") as file:
            if isinstance(content, int):
                file.truncate(content)  # a size, which takes no room on the disk
            else:
                file.write(content.encode() if isinstance(content, str) else content)
        code, said = capped.submit(run_command, *command.split(), tmp_path / name, *rest).result()
        assert code == 2, said
        return said

    return refuse


def test_the_cap_is_in_force(capped):
    with pytest.raises(MemoryError):
        capped.submit(bytearray, 600_000_000).result()


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"A": [[1] * 250] * 250}, "limited to 12"),
        ({"poles": [-1] * 50_000}, "12"),
        ({"poles": [-2, "-1e16"]}, "1e15"),
        ({"poles": [-2, "-1e999999999"]}, "too large"),
        ({"story": "x" * 5_001}, "5000 characters"),
    ],
)
def test_a_problem_past_a_limit(refusal, keys, words):
    assert words in refusal("check", "problem.toml", tomli_w.dumps(FREE_MASS | keys), "[5; 6]")


@pytest.mark.parametrize(
    ("answer", "words"),
    [
        (lambda: "1 " * 1_000_000, "20000 characters"),
        (lambda: "(" * 500 + "1" + ")" * 500, "20 deep"),
        (lambda: "[9^(9^(9^9)); 1]", "1e100"),
        (lambda: "[1e-999999999; 1]", "1e-100"),
        (lambda: f"[0.{'3' * 19_000}; 1]", "200 digits"),
    ],
)
def test_an_answer_past_a_limit(refusal, answer, words):
    assert words in refusal("check", "problem.toml", tomli_w.dumps(FREE_MASS), answer())


@pytest.mark.parametrize(
    ("problems", "words"),
    [([FREE_MASS] * 2_000, "50 problems"), ([FREE_MASS | {"points": 1_001}], "0 to 1000")],
)
def test_a_set_past_a_limit(refusal, problems, words):
    text = tomli_w.dumps({"title": "Lab", "problem": problems})
    assert words in refusal("bank check", "lab.toml", text)


@pytest.mark.parametrize(
    ("parameters", "words"),
    [
        ({f"k{number}": [1, 2] for number in range(10_000)}, "100 lines"),
        ({"k": {"min": 1, "max": 10**14}}, "1000000 times"),
        ({"k": "+".join("1" * 100_000)}, "200 characters"),
        ({"k": "9^999999999"}, "^12"),
    ],
)
def test_a_family_past_a_limit(refusal, parameters, words):
    family = {"title": "Mass", "A": [[0, 1], [0, 0]], "B": [[0], [1]], "sensor": [{"C": [1, 0]}]}
    text = tomli_w.dumps(family | {"parameters": parameters})
    assert words in refusal("bank check", "mass.toml", text)


def test_a_file_larger_than_memory(refusal):
    assert "1000 kB" in refusal("check", "problem.toml", 4_000_000_000, "[5; 6]")
    assert "1000 kB" in refusal("bank check", "lab.toml", 4_000_000_000)
    assert "200 MB" in refusal("grade", "answers.csv", 4_000_000_000)


def test_a_sheet_too_long_or_too_wide(refusal):
    assert "1000000 rows" in refusal("grade", "long.csv", HEADER + "x\n" * 11_000_000)
    assert "2000 columns" in refusal("grade", "wide.csv", "x," * 100_000 + HEADER + "x\n")


def workbook(*cells):
    with xlsxwriter.Workbook(packed := io.BytesIO(), {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, HEADER.strip().split(","))
        for row, column in cells:
            sheet.write(row, column, "x")
    return packed


def test_a_small_workbook_that_would_fill_the_memory(refusal):
    assert "cells" in refusal("grade", "far.xlsx", workbook((1_000_000, 16_000)).getvalue())
    with (
        zipfile.ZipFile(packed := workbook(), "a", zipfile.ZIP_DEFLATED, compresslevel=1) as book,
        book.open("xl/worksheets/sheet2.xml", "w") as part,
    ):
        part.writelines(b" " * 1_000_000 for _ in range(101))
    assert "100 MB" in refusal("grade", "packed.xlsx", packed.getvalue())
