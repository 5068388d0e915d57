"""Each method's lines, worked with NumPy, SymPy and python-control from the pair that is placed."""

import control
import numpy as np
import pytest
import scipy.linalg
import sympy

from grader.exercises import check, load_problem
from grader.exercises.grading.mistake_search import wrong_gains

A = np.array([[0, 1, 0], [0, -1, 1], [2, -1, -10]])
B, C = np.array([[0], [1], [10]]), np.array([[1, 0, 0]])
PLANT = {"kind": "steps", "A": A.tolist(), "B": B.tolist(), "C": C.tolist()}
POLES, GAIN = [-4, -5, -7], "observer-gain"
SAMPLED = scipy.linalg.expm(A * 0.1)


def gains_of(problem, answer, graded=True):
    problem = load_problem(problem)
    text = problem.compose(answer)
    return wrong_gains(problem, text, check(problem, text), graded=graded)


def typed(M):
    return "[" + "; ".join(" ".join(f"{x:.6g}" for x in row) for row in np.atleast_2d(M)) + "]"


def lines(F, H, poles, letter="l", s="s"):
    n, wanted, own = len(F), np.poly(poles), np.poly(F)
    unknowns = sympy.Matrix(sympy.symbols(f"{letter}1:{n + 1}"))
    error = sympy.Matrix(F.round(9)) - unknowns * sympy.Matrix(H.round(9))
    Q = np.linalg.inv(scipy.linalg.hankel(own[-2::-1]) @ control.obsv(F, H))
    form = (np.linalg.solve(Q, F @ Q).round(9), (H @ Q).round(9))
    return {
        "wanted-polynomial": typed(wanted),
        "error-matrix": str(error.tolist()),
        "error-polynomial": str(error.charpoly(s).as_expr().evalf(8)),
        "ackermann-matrix": typed(
            sum(c * np.linalg.matrix_power(F, k) for k, c in enumerate(wanted[::-1]))
        ),
        "observability-matrix": typed(control.obsv(F, H)),
        "canonical-form": f"A = {typed(form[0])}\nC = {typed(form[1])}",
        "transformation": typed(Q),
    }


def controller_lines():
    dual = lines(A.T, B.T, POLES, "k")
    Q = control.ctrb(A, B) @ scipy.linalg.hankel(np.poly(A)[-2::-1])
    form = np.linalg.solve(Q, A @ Q).round(9)
    return dual | {
        "ackermann-matrix": lines(A, C, POLES)["ackermann-matrix"],
        "controllability-matrix": typed(control.ctrb(A, B)),
        "canonical-form": f"A = {typed(form)}\nB = [0; 0; 1]",
        "transformation": typed(Q),
    }


BLOCKS = {"partition": "Aaa = 0\nAab = [1 0]\nAba = [0; 2]\nAbb = [-1 1; -1 -10]"}
Z = [0.2, 0.3, 0.5]
CASES = {
    "full": ({"kind": "full", "poles": POLES}, {"L": "[3; 1; 4]"}, lambda: lines(A, C, POLES)),
    "reduced": (
        {"kind": "reduced", "poles": POLES[:2]},
        {"L": "[3; 1]"},
        lambda: BLOCKS | lines(A[1:, 1:], A[:1, 1:], POLES[:2]),
    ),
    "controller": (
        {"controller_poles": POLES, "ask": ["controller-gain"]},
        {"controller-gain": "[3 1 4]"},
        controller_lines,
    ),
    "sampled, current": (
        {"poles": Z, "period": 0.1, "observer": "current", "ask": ["sampled-model", GAIN]},
        {
            "sampled-model": load_problem(PLANT | {"period": 0.1, "ask": ["sampled-model"]}).answer(
                6
            ),
            GAIN: "[3; 1; 4]",
        },
        lambda: lines(SAMPLED, C @ SAMPLED, Z, s="z"),
    ),
}


@pytest.mark.parametrize("case", CASES)
def test_right_lines_pass_in_every_method(case):
    keys, answer, worked = CASES[case]
    (gain,), right = gains_of(PLANT | keys, answer).values(), worked()
    assert list(gain.methods) == ["coefficients", "ackermann", "canonical"]
    for method in gain.methods.values():
        marked = method.check(right)
        assert [(name, part.message) for name, part in marked.items() if part.score < 1] == []
        assert len(marked) == len(method.lines) > 1


@pytest.mark.parametrize(
    "text, verdict", [("[1 2 3; 4 5 6; 7 8 9]", "incorrect"), ("[1", "invalid")]
)
def test_it_stops_at_the_first_wrong_line(text, verdict):
    keys, answer, worked = CASES["full"]
    method = gains_of(PLANT | keys, answer)["L"].methods["ackermann"]
    marked = method.check(worked() | {"ackermann-matrix": text})
    assert [part.verdict for part in marked.values()] == ["correct", verdict]


def test_the_lines_are_in_the_students_own_coordinates():
    problem = {"kind": "steps", "G": "4/(s(s+2))", "poles": [-8, -8], "ask": ["model", GAIN]}
    own = "A = [-2 0; 3 0]\nB = [2; 0]\nC = [0 2/3]\nD = 0"
    (gain,) = gains_of(problem, {"model": own, GAIN: "[3; 1]"}).values()
    marked = gain.methods["ackermann"].check({"observability-matrix": "[0 2/3; 2 0]"})
    assert marked["observability-matrix"].verdict == "correct"
    assert not gains_of(problem, {"model": own.replace("-2", "-3"), GAIN: "[3; 1]"})


def test_no_line_checks_a_graded_step_that_is_still_open():
    problem = PLANT | {"poles": POLES, "ask": ["wanted-polynomial", GAIN]}
    answer = {"wanted-polynomial": "s^3 + 3s^2 + s + 9", GAIN: "[3; 1; 4]"}

    def offered(answer, graded):
        (gain,) = gains_of(problem, answer, graded).values()
        return {line.step.name for method in gain.methods.values() for line in method.lines}

    hidden = offered(answer, False) - offered(answer, True)
    assert hidden == {"wanted-polynomial", "ackermann-matrix"}
    assert hidden < offered(answer | {"wanted-polynomial": typed(np.poly(POLES))}, True)
    assert GAIN not in offered(answer, False)
