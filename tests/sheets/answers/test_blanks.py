"""Answers that a platform packs into a cell, or spreads over several."""

import pytest

from grader.sheets.cells import SheetError
from tests.sheets.lab import CHAIN, REDUCED, Lab, troubles, verdicts

LARGE = {**REDUCED, "poles": [-30, -40]}  # L = [70; 1200]


@pytest.fixture(scope="module")
def lab(previews):
    return Lab(previews, problems=(CHAIN, REDUCED, LARGE))


def verdict(lab, file):
    return [found for _, _, found in verdicts(lab.preview(file))]


@pytest.mark.parametrize(
    ("problem", "cell", "expected"),
    [
        (2, r"3\,5,1\,5", "correct"),
        (2, r"3\,5,1.5", "correct"),
        (2, "3.5,1.5", "correct"),
        (2, r"[3\,5; 1\,5]", "correct"),
        (2, "3,5; 1,5", "correct"),
        (2, r"\begin{bmatrix}3.5\,\\1.5\end{bmatrix}", "correct"),
        (2, r"3\,5,", "invalid"),
        (2, r"3\,5,1,5", "error"),
        (3, "70,1200", "correct"),
    ],
)
def test_canvas_blanks(lab, problem, cell, expected):
    file = [["name", "id", "sis_id", f"88: Problem {problem}", "1.0"], ["A", "9", "a17", cell, "0"]]
    assert verdict(lab, file) == [expected]


@pytest.mark.parametrize(
    ("cell", "expected"),
    [
        ("Seed: 4; ans1: matrix([7],[14],[8]) [score]; prt1: # = 1 | prt1-1-T", ["correct"]),
        ("Seed: 4; ans1: 7 [score]; ans2: 14 [valid]; ans3: 8 [score]; prt1: !", ["correct"]),
        ("Seed: 4; l3: 8 [score]; l1: 7 [score]; l2: 14 [score]; prt1: # = 0", ["correct"]),
        ('Seed: 4; gain: "[7; 14; 8]" [invalid]; prt1: !', ["correct"]),
        ("ans1: [7,14,9] [score]", ["incorrect"]),
        ("Seed: 4; ans1: 7 [score]; ans3: 8 [score]; prt1: !", ["invalid"]),
        ("Seed: 4; prt1: !", []),
    ],
)
def test_stack_inputs(lab, cell, expected):
    file = [["Username", "Response 1"], ["b22", "[7; 14; 8]"], ["a17", cell]]
    assert verdict(lab, file)[1:] == expected


@pytest.mark.parametrize("entry", ["1 200", "1\xa0200", "1\u202f200,0", "+ 1 200.00"])
def test_a_cell_for_one_entry_holds_one_number(lab, entry):
    assert verdict(lab, [["id", "P3 L1", "P3 L2"], ["a17", "70", entry]]) == ["correct"]


@pytest.mark.parametrize(
    ("header", "sent", "draft", "time"),
    [
        (
            "Identifier,Email address,Status,Grade,Maximum Grade,Last modified (submission),"
            "Online text,Last modified (grade)",
            "Submitted for grading - 2 hours late",
            "Draft (not submitted) - 1 day overdue",
            "Tuesday, 5 March 2030, 1:30 PM",
        ),
        (
            "Identificador,Dirección de correo,Estado,Calificación,Calificación máxima,"
            "Última modificación (entrega),Texto en línea,Última modificación (calificación)",
            "Enviado para calificar",
            "Borrador (no enviado)",
            "martes, 5 de marzo de 2030, 13:30",
        ),
    ],
)
def test_a_moodle_assignments_online_text(lab, header, sent, draft, time):
    typed = "<p>L = [0.35&times;10<sup>1</sup>;<br>1.5]</p>"
    rows = [("a17", sent, typed), ("b22", draft, "[3; 1]"), ("c05", sent, "<p><br></p>")]
    file = [header.split(",")] + [
        ["Participant 3", f"{who}@example.edu", state, "", "10", time, text, "9 March 2030, 9:00"]
        for who, state, text in rows
    ]
    report = lab.preview(file)
    assert verdicts(report) == [("a17", 2, "correct"), ("b22", 2, "error")]
    assert next(report.rows("en"))[3] == "2030-03-05 13:30:00+01:00"
    assert [line for line, _ in troubles(report)] == [3]


def test_answers_under_the_wrong_headers_are_refused(lab):
    with pytest.raises(SheetError, match="Line 2: The cells do not line up"):
        lab.preview("export,student,P2,P3\na17,[3.5; 1.5],[70; 1200]")


@pytest.mark.parametrize(
    "file",
    [
        [["id", "P2 L1", "P2 L2"], ["a17", "(3.5)", "(1.5)"]],
        [["id", "P2 L1", "P2 L2"], ["a17", "3.5", "( 1,50 )"]],
        [["id", "P3 L1", "P3 L2"], ["a17", "70", "(1 200)"]],
        [["id", "P3 L1", "P3 L2"], ["a17", "70", "(1,200.00)"]],
        [["id", "Problem 2"], ["a17", "part 1: (3.5); part 2: 1.5"]],
    ],
)
def test_an_accountants_negative_does_not_pass_for_a_positive(lab, file):
    assert "negative number" in troubles(lab.preview(file))[0][1]


@pytest.mark.parametrize(
    "entries",
    [
        ("7 / 2", "1 + 0.5"),
        ("3,5", "1.5"),
        ("35e-1", "+ 1,5"),
        ("3.50 ", "\xa01,5"),
        ("03.5", "3/2"),
    ],
)
def test_each_entry_is_read_by_itself(lab, entries):
    assert verdict(lab, [["id", "P2 L1", "P2 L2"], ["a17", *entries]]) == ["correct"]
