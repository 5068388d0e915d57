"""Problems in steps, through every layout that can hold them."""

import pytest

from grader import exports, load_problem
from grader.course.sets.finding import handouts
from grader.sheets.answers.self_contained import SelfContained
from grader.sheets.files.reader import open_table
from tests.sheets.lab import CHAIN, Lab, as_bytes, as_workbook, troubles, verdicts

# A free mass. Its gain is the wanted polynomial, (s + 2)(s + 3), less the friction.
PLANT = {"kind": "steps", "A": [[0, 1], [0, -1]], "B": [0, 1], "C": [1, 0], "poles": [-2, -3]}
DESIGN = PLANT | {"ask": ["wanted-polynomial", "error-polynomial", "observer-gain"]}
BUILD = PLANT | {"ask": ["observable", "observer-model", "hidden-modes"]}
FIRST = ["s^2 + 5s + 6", "s^2 + (l1 + 1)s + l1 + l2", "[4; 2]"]
MATRICES = ["[-4 1; -2 -1]", "[4; 2]", "[0; 1]"]
SECOND = ["2", "Ahat = {}\nBy = {}\nBu = {}".format(*MATRICES), "none"]
BOTH = [("a17", 1, "correct"), ("a17", 2, "correct")]


@pytest.fixture(scope="module")
def lab(previews):
    return Lab(previews, [DESIGN, BUILD, CHAIN])


def one_row(titles, cells):
    return [["student", *titles], ["a17", *cells]]


def labels(language):
    return [s.label.render(language) for p in (DESIGN, BUILD) for s in load_problem(p).steps]


@pytest.mark.parametrize(
    "titles",
    [
        [f"P{n} {name}" for n, p in ((1, DESIGN), (2, BUILD)) for name in p["ask"]],
        DESIGN["ask"] + BUILD["ask"],
        ["1a", "1b", "1c", "2a", "2b", "2c"],
        ["a)", "b)", "c)"] * 2,
        [f"Problema {n}, apartado {letter}" for n in "12" for letter in "abc"],
        [f"Problem {n} ({letter}) Work it out" for n in "12" for letter in "abc"],
        ["P1 A", "P1 B", "P1 L", "P2 A", "P2 B", "P2 C"],
        labels("en"),
        [f"{n}. {label}" for n, label in enumerate(labels("es"), start=1)],
    ],
    ids=lambda titles: titles[0],
)
def test_a_column_for_each_step(lab, titles):
    assert verdicts(lab.preview(one_row(titles, FIRST + SECOND))) == BOTH
    swapped = [titles[2], titles[1], titles[0], *titles[3:]]
    assert verdicts(lab.preview(one_row(swapped, FIRST[::-1] + SECOND))) == BOTH


def test_a_column_for_each_matrix_or_entry_of_a_step(lab):
    titles = ["P1 a", "P1 b", "P1 L1", "P1 L2", "P2 a", "P2 Ahat", "P2 b) By", "P2 Bu", "P2 c"]
    cells = [*FIRST[:2], "4", "2", "2", *MATRICES, "none"]
    assert verdicts(lab.preview(one_row(titles, cells))) == BOTH
    cells[2] = "(4)"
    assert "negative number" in troubles(lab.preview(one_row(titles, cells)))[0][1]


@pytest.mark.parametrize("second", [SECOND, ["2", *MATRICES, "none"]])
def test_cloze_parts_whose_lines_moodle_ran_together(lab, second):
    cells = [
        "; ".join(f"part {n}: {text}" for n, text in enumerate(texts, 1)).replace("\n", "   ")
        for texts in ([*FIRST[:2], "4\n2"], second)
    ]
    assert verdicts(lab.preview(one_row(["Response 1", "Response 2"], cells))) == BOTH


def test_a_question_for_each_step_in_order(lab):
    titles = [f"Response {number}" for number in range(1, 8)]
    report = lab.preview(one_row(titles, [*FIRST, *SECOND, "[7; 14; 8]"]))
    assert verdicts(report) == [*BOTH, ("a17", 3, "correct")]


def test_long_files_with_a_column_or_a_row_for_each_step(lab):
    columns = [
        ["student", "problem", "answer", "a", "b", "c"],
        ["a17", 1, "", *FIRST],
        ["a17", 2, "", *SECOND],
        ["a17", 3, "[7; 14; 8]", "", "", ""],
    ]
    assert verdicts(lab.preview(columns)) == [*BOTH, ("a17", 3, "correct")]
    steps = list(zip("111222", "abcabc", FIRST + SECOND, strict=True))
    rows = [["alumno", "problema", "apartado", "respuesta"], *(["a17", *one] for one in steps)]
    assert verdicts(lab.preview(rows)) == BOTH
    rows = [["student", "problem", "answer"], *(["a17", n + x, text] for n, x, text in steps)]
    assert verdicts(lab.preview([*rows, ["a17", "1a", "s^2"]])) == [*BOTH, ("a17", 1, "incorrect")]


def test_the_results_mark_each_step_and_can_be_read_again(lab):
    # (s + 2)(s + 3) expanded wrongly, and the gain that follows from it.
    report = lab.preview(one_row(["P1 a", "P1 b", "P1 c"], ["s^2 + 7s + 11", "", "[6; 5]"]))
    (row,) = report.rows("en")
    marks = dict(zip(report.header, row, strict=True))
    assert [marks[f"{step} score"] for step in DESIGN["ask"]] == [0, 0, 1]
    assert (marks["observer-gain verdict"], marks["observable verdict"]) == ("correct", "")
    assert marks["score"] == pytest.approx(1 / 3)
    assert list(lab.preview([report.header, row]).rows("en")) == [row]


def test_a_lone_step_is_not_taken_for_the_whole_answer(lab):
    (row,) = lab.preview(one_row(["P1 observer-gain"], ["[4; 2]"])).rows("en")
    assert (row[2], row[-3]) == ("c) [4; 2]", pytest.approx(1 / 3))


@pytest.mark.parametrize("prefix", ["P1 ", ""])
def test_a_misspelt_step_is_asked_about(lab, prefix):
    titles = [prefix + name for name in ("observer-gain", "error-polynomial", "wnted")]
    file = one_row(titles, FIRST[::-1])
    assert "wnted" in lab.questions(file)
    columns = {"D": "1:a"} if prefix else {"B": "1:c", "C": "1:b", "D": "1:wanted-polynomial"}
    assert verdicts(lab.preview(file, columns=columns)) == BOTH[:1]


def test_a_letter_that_is_also_a_matrix_is_not_guessed(previews):
    problem = {"kind": "steps", "G": "1/(s^2 + s)", "ask": ["model", "plant-poles"]}
    lab = Lab(previews, [problem], code="doubt")
    report = lab.preview(one_row(["P1 a", "P1 B"], ["", "[0; 1]"]))
    assert "plant-poles, model.B" in troubles(report)[0][1]


@pytest.mark.parametrize("write", [as_bytes, as_workbook])
def test_the_key_and_the_filled_answer_sheet_are_correct(lab, write):
    _, sheets = handouts(lab.db, lab.course, "lab")
    key = lab.preview(write(list(exports.answer_sheet(sheets, key=True))))
    assert [verdict for *_, verdict in verdicts(key)] == ["correct"] * 12
    header, *rows = exports.answer_sheet(sheets, key=False)
    assert header[4:] == ["answer", "a)", "b)", "c)"]
    typed = {1: ["", *FIRST], 2: ["", *SECOND], 3: ["[7; 14; 8]", "", "", ""]}
    filled = lab.preview(write([header, *([*row[:4], *typed[row[2]]] for row in rows)]))
    assert verdicts(filled) == verdicts(key)


def graded(rows, **columns):
    sheet = SelfContained(open_table(as_bytes(rows)), columns, "en")
    found = [
        [*row.cells[: sheet.repeated], *ending.cells]
        for some, endings in sheet.chunks()
        for row, ending in zip(some, endings, strict=True)
    ]
    return sheet.header, found


KEYS = ["[0 1; 0 -1]", "[1 0]", "-2 -3", ", ".join(DESIGN["ask"])]


@pytest.mark.parametrize("titles", [DESIGN["ask"], ["a", "b", "c"], ["a)", "b)", "L"]])
def test_rows_that_carry_their_own_steps(titles):
    rows = [["A", "C", "poles", "ask", *titles], [*KEYS, *FIRST], [*KEYS, "s^2", "", "[4; 2]"]]
    header, found = graded(rows)
    assert header[7:9] == ["wanted-polynomial verdict", "wanted-polynomial score"]
    assert [row[8:13:2] for row in found] == [[1, 1, 1], [0, 0, 1]]
    assert graded([header, *found]) == (header, found)


def test_rows_with_tables_switches_and_options_in_their_cells():
    header = ["kind", "G", "A", "C", "poles", "ask", "observer_spec", "disturbance", "time"]
    wanted = "damping = 1; natural_frequency = 2,5"
    weighted = '["plant-poles", { step = "observable", points = 3 }]'
    rows = [
        ["steps", "1/(s^2 + s)", "", "", "", weighted, "", "FALSE", "12:00", "a) 1, 2\nb) 2"],
        ["steps", "", "0 1; 0 0", "1 0", "", "wanted-poles", wanted, "", "", "-2.5, -2.5"],
        ["full", "", "0 1; 0 0", "1 0", "-2 -3", "", "", "", "", "[5; 6]"],
        ["steps", "", "0 1; 0 0", "1 0", "", "wanted-poles", "fast", "", "", "1"],
    ]
    _, found = graded([[*header, "answer"], *rows])
    assert [tuple(row[-4:-2]) for row in found] == [
        ("incorrect", 0.75),
        ("correct", 1),
        ("correct", 1),
        ("error", 0),
    ]
    assert "observer_spec" in found[-1][-1]
