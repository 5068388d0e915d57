"""`grader grade`, `grader import` and `grader set grades`."""

import os
import subprocess

import pytest
from click.testing import CliRunner
from python_calamine import CalamineWorkbook

from grader import check, load_problem
from grader.cli import main
from tests.examples import EXAMPLES
from tests.programs import python
from tests.sheets.lab import CHAIN, VERDICTS, WIDE, Lab, as_bytes, as_text, as_workbook, records

ENDING = ["verdict", "score", "mistake", "message"]
HEADER = ["who", "kind", "A", "C", "poles", "answer"]
POSED = ["full", "[0 1 0; 0 0 1; 0 0 0]", "[1 0 0]", "[-1, -2, -4]"]
ROWS = [
    HEADER,
    ["0731", *POSED, "[[7], [14], [8]]"],
    ["b22", *POSED, "[-7; -14; -8]"],
    ["c05", *POSED, "[7; 14]"],
]


@pytest.fixture
def run(tmp_path, monkeypatch):
    """`run("grade in.csv", file)` works in a folder of its own, with `file` saved as in.csv."""
    monkeypatch.chdir(tmp_path)

    def invoke(command, file=None, code=0, typed=None):
        if file is not None:
            (tmp_path / "in.csv").write_bytes(as_bytes(file))
        environment = {"GRADER_HOME": str(tmp_path / "home")}
        result = CliRunner().invoke(main, command, typed, environment, catch_exceptions=False)
        assert result.exit_code == code, result.output
        return result

    return invoke


def test_self_contained_rows_get_what_check_gives_and_a_pipe_gets_only_them(run):
    result = run("grade in.csv", ROWS)
    header, *rows = records(result.stdout_bytes)
    assert result.stdout.startswith("who,")
    assert (header, [row[:6] for row in rows]) == (HEADER + ENDING, ROWS[1:])
    for *_, answer, verdict, score, mistake, message in rows:
        alone = check(load_problem(CHAIN), answer)
        assert (verdict, float(score), message) == (alone.verdict, alone.score, alone.message)
        assert mistake == (alone.mistake or "")
    assert "3 answers: 1 correct, 1 incorrect, 1 invalid, 0 not graded." in result.stderr


def test_self_contained_rows_load_neither_the_database_nor_the_web():
    command = [python(), "-X", "importtime", "-m", "grader", "grade", "-"]
    done = subprocess.run(command, input=as_bytes(ROWS), capture_output=True, check=True)
    loaded = {line.split("|")[-1].strip() for line in done.stderr.decode().splitlines()}
    assert "numpy" in loaded
    assert not loaded & {"sqlalchemy", "flask", "scipy", "sympy"}
    assert len(records(done.stdout)) == len(ROWS)


def test_one_bad_row_stops_no_other(run):
    bad = [
        ["unobservable", "full", "[1 0; 0 1]", "[1 0]", "[-1 -2]", "[1; 1]"],
        ["kind", "fool", *POSED[1:], "[1; 1; 1]"],
        ["date", *POSED, "01-feb"],
    ]
    file = as_text([HEADER, *bad]) + 'quote,full,"[0 1\n' + as_text(ROWS[1:2])
    result = run("grade in.csv", file, code=1)
    assert [row[6] for row in records(result.stdout_bytes)[1:]] == [*["error"] * 4, "correct"]
    assert "Line 2: The plant is unobservable" in result.stderr


def test_a_row_can_pose_any_kind(run):
    def typed(value):
        return str(value).replace("'", "")

    problems = list(EXAMPLES.values())
    keys = list({key: None for problem in problems for key in problem.to_mapping()})
    rows = [[*(typed(p.to_mapping().get(key, "")) for key in keys), p.answer()] for p in problems]
    graded = records(run("grade in.csv", [[*keys, "answer"], *rows]).stdout_bytes)
    assert {row[-4] for row in graded[1:]} == {"correct"}


def test_rows_keep_their_order_across_chunks_and_forgotten_problems(run, monkeypatch):
    monkeypatch.setattr("grader.sheets.answers.self_contained._ROWS_PER_CHUNK", 7)
    monkeypatch.setattr("grader.sheets.answers.self_contained._PROBLEMS_KEPT", 100)
    monkeypatch.setattr("grader.sheets.answers.self_contained._ENDINGS_KEPT", 6000)
    rows = [[n, "full", "0", "1", -1 - n % 9, 1 + n % 9 + 50 * (n % 2)] for n in range(70)]
    graded = records(run("grade in.csv", [HEADER, *rows]).stdout_bytes)[1:]
    assert [(row[0], row[6]) for row in graded] == [
        (str(n), "incorrect" if n % 2 else "correct") for n in range(70)
    ]


def test_a_spanish_workbook_in_and_a_workbook_out(run, tmp_path):
    book = as_workbook([["Tipo", "a", "c", "POLOS", "Ganancia"], ["full", 0, 1, -2.5, 2.5]])
    run("grade in.csv -o out.xlsx --lang es", book)
    _, row = CalamineWorkbook.from_path(tmp_path / "out.xlsx").get_sheet_by_index(0).to_python()
    assert row[3:7] == [-2.5, 2.5, "correct", 1]
    assert row[8].startswith("Correct") and "polos" in row[8]


def test_results_graded_again_have_one_set_of_verdicts(run):
    first = run("grade in.csv", ROWS).stdout_bytes
    assert run("grade -", typed=first).stdout_bytes == first


@pytest.mark.parametrize(
    ("command", "file", "cause"),
    [
        ("grade missing.csv -o out.csv", ROWS, "missing.csv"),
        ("grade in.csv -o in.csv", ROWS, "another name"),
        ("grade in.csv -o out.xls", ROWS, "End it in .csv"),
        ("grade in.csv -o nowhere/out.csv", ROWS, "nowhere"),
        ("grade in.csv -o out.csv", WIDE, "--set SLUG"),
        ("grade in.csv -o out.csv", [row[:2] for row in ROWS], "missing: A, C, answer"),
        ("grade in.csv -o out.csv", b"%PDF-1.7", "not a table"),
    ],
)
def test_a_refusal_exits_with_2_and_leaves_earlier_results(run, tmp_path, command, file, cause):
    (tmp_path / "out.csv").write_text("earlier")
    assert cause in run(command, file, code=2).stderr
    assert (tmp_path / "out.csv").read_text() == "earlier"
    assert sorted(path.name for path in tmp_path.iterdir()) == ["in.csv", "out.csv"]


def test_from_a_file_of_answers_to_the_platform_and_back_out(run, sqlite_db, tmp_path):
    Lab(sqlite_db)
    preview = run("grade in.csv --set lab --dry-run", WIDE)
    assert "B “Problem 1” as answer to problem 1" in preview.stderr
    assert "Line 9, c05, problem 1: L needs 3 rows" in preview.stderr
    assert run("import list").stdout == ""

    assert "Stored as import 1" in run("grade in.csv --set lab -o out.csv").stderr
    header, *rows = records((tmp_path / "out.csv").read_bytes())
    assert header == ["student", "problem", "answer", *ENDING]
    assert [(row[0], int(row[1]), row[3]) for row in rows] == VERDICTS
    assert "Already stored: 7" in run("grade in.csv --set lab").stderr
    assert "in.csv\t7 of 7 in force" in run("import list").stdout

    assert "a17,a17@example.edu,10\n" in run("set grades lab --for moodle --out-of 10").stdout
    partial = run("set grades lab --fill in.csv", "Username,Lab\na17,", code=1)
    assert (partial.stdout, "no row for 3" in partial.stderr) == ("Username,Lab\na17,2\n", True)

    run("import withdraw 1")
    assert "a17" not in run("set grades lab --for moodle").stdout
    assert "no import" in run(f"import withdraw {10**30}", code=2).stderr


def test_a_gradebook_to_fill_may_come_through_a_pipe(run, sqlite_db):
    Lab(sqlite_db)
    run("grade in.csv --set lab", WIDE)
    reading, writing = os.pipe()
    os.write(writing, b"Username,Lab\na17,")
    os.close(writing)
    filled = run(f"set grades lab --fill /dev/fd/{reading}", code=1)
    os.close(reading)
    assert filled.stdout == "Username,Lab\na17,2\n"


def test_a_doubt_is_refused_with_the_flags_that_settle_it(run, sqlite_db):
    Lab(sqlite_db)
    file = "Fecha,Legajo,Ganancia\n05/03/2030,a17,[7; 14; 8]\n05/03/2030,z99,[7; 14; 8]"
    asked = run("grade in.csv --set lab", file, code=2)
    assert "--column C=1" in asked.stderr and "--dates day-first" in asked.stderr
    assert asked.stdout == ""
    settled = run("grade in.csv --set lab --column C=1 --dates day-first", code=1)
    assert [row[4] for row in records(settled.stdout_bytes)[1:]] == ["correct", "error"]


def test_the_exported_answer_sheet_is_read_blank_and_filled(run, sqlite_db):
    Lab(sqlite_db, [{"kind": kind} for kind in ("mimo", "compensator")], ids=("0731", "a17"))
    blank = run("set export lab --format csv").stdout_bytes
    assert "0 answers" in run("grade in.csv --set lab", blank).stderr
    key = run("set export lab --format csv --key").stdout_bytes
    assert "4 answers: 4 correct" in run("grade in.csv --set lab", key).stderr
