import json
import subprocess
from fractions import Fraction

import numpy as np
import pytest

import grader
from grader.exercises import problem_from_cells
from tests.programs import python

MASS = {"kind": "full", "A": [[0, 1], [0, 0]], "B": [[0], [1]], "C": [[1, 0]], "poles": [-2, -4]}
TOML = 'kind = "full"\ntitle = "Péndulo"\nA = [[0, 1], [0, 0]]\nC = [[1, 0]]\npoles = [-2, -4]\n'


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"C": [[0, 1]]}, "unobservable"),
        ({"poles": ["-1+2j", "-1-3j"]}, "conjugate"),
        ({"poles": [-1]}, "must be 2"),
        ({"poles": []}, "empty"),
        ({"poles": None}, "'poles' is missing"),
        ({"A": [[0, 1, 0], [0, 0, 1]]}, "square"),
        ({"A": [[0, 1], [0]]}, "differ in length"),
        ({"A": [[0, "x"], [0, 0]]}, "In 'A'"),
        ({"A": [[0, True], [0, 0]]}, "not a number"),
        ({"A": [[0, float("nan")], [0, 0]]}, "not a number"),
        ({"A": [[0, [1]], [0, 0]]}, "not a number"),
        ({"A": [[0, "2j"], [0, 0]]}, "must be real"),
        ({"A": [[0, 10**40], [0, 0]]}, "Rescale"),
        ({"A": np.eye(13)}, "limited to 12"),
        ({"B": [[0, 1]]}, "B needs one row"),
        ({"C": [[1, 0, 0]]}, "C needs one column"),
        ({"pols": [-1, -2]}, "Did you mean 'poles'"),
        ({"kind": "ful"}, "Did you mean 'full'"),
        ({"kind": 3}, "Use one of"),
        ({"domain": "z"}, "continuous, discrete"),
        ({"tolerance": 5}, "'tolerance' is 5"),
        ({"digits": 1}, "'digits' must"),
        ({"digits": True}, "'digits' must"),
        ({"credit": {"sing": 1}}, "Did you mean 'sign'"),
        ({"credit": {"sign": 50}}, "from 0 to 1"),
        ({"story": {"fr": "Une masse"}}, "'story' must"),
        ({"states": ["position"]}, "each of the 2 states"),
        ({"kind": "reduced", "C": [[1, 0], [0, 1]]}, "nothing to estimate"),
        ({"kind": "reduced", "C": [[1, 1]], "poles": [-2]}, "Add T"),
        ({"kind": "reduced", "C": [[1, 1]], "T": [[2, 2]], "poles": [-2]}, "no inverse"),
        ({"kind": "reduced", "C": [[1, 1]], "T": np.eye(2), "poles": [-2]}, "does not fit C"),
        ({"kind": "realization", "B": None, "poles": [-2]}, "'B' is missing"),
        ({"kind": "per-output", "C": np.eye(2), "poles": [[-1, -2]] * 2}, "output 2 alone"),
        ({"kind": "per-output", "C": np.eye(2)}, "each of the 2 outputs"),
        ({"kind": "compensator", "B": [1, 0], "controller_poles": [-1, -1]}, "uncontrollable"),
        ({"kind": "design", "poles": None}, "Give a specification"),
        ({"kind": "design", "poles": None, "damping": 0.7, "domain": "discrete"}, "'period'"),
        (
            {"kind": "design", "poles": None, "settling_time": 0.1, "controller_poles": [-1]},
            "No observer can settle",
        ),
    ],
)
def test_an_impossible_problem_is_refused_with_its_cause(keys, cause):
    with pytest.raises(grader.ProblemError, match=cause):
        grader.load_problem({**MASS, **keys})


def test_numbers_are_what_the_author_wrote_and_survive_storage():
    keys = {"A": [[0.1, "1/3"], [1e-7, -2]], "poles": ["-1/3+2j/7", "-1/3-2j/7"], "digits": False}
    problem = grader.load_problem({**MASS, **keys, "credit": {"sign": 1}})
    assert problem.A[0].tolist() == [Fraction(1, 10), Fraction(1, 3)]
    stored = grader.load_problem(json.loads(json.dumps(problem.to_mapping())))
    assert stored == problem
    assert (stored.target.poles, stored.digits, stored.credit) == (
        problem.target.poles,
        None,
        {"sign": 1},
    )


def test_numpy_values_and_typed_cells_give_the_same_problem():
    arrays = {"A": np.eye(2, k=1), "B": np.array([0, 1]), "poles": np.array([-1 + 2j, -1 - 2j])}
    cells = {"kind": " Full", "A": "[0 1; 0 0]", "B": "0 1", "C": "[1; 0]", "poles": "-1 ± 2j"}
    assert grader.load_problem({**MASS, **arrays}) == problem_from_cells({**cells, "domain": ""})


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_file_is_read_as_windows_saves_it(tmp_path, encoding):
    path = tmp_path / "problem.txt"
    path.write_bytes(TOML.replace("\n", "\r\n").encode(encoding))
    assert str(grader.load_problem(path).title) == "Péndulo"


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("kind = full", "not valid TOML"),
        ('{"kind": "full", "kind": "mimo"}', "not valid JSON"),
        ("A = " + "[" * 5000, "not valid TOML"),
        ('title = "Lab"\n[[problem]]', "This is a set"),
        ("#" * 1_000_001, "over the limit"),
        (None, "cannot be read"),
    ],
    ids=range(6),
)
def test_a_bad_file_is_named(tmp_path, content, cause):
    path = tmp_path / "bad.toml"
    if content:
        path.write_text(content)
    with pytest.raises(grader.ProblemError, match=f"bad.toml: .*{cause}"):
        grader.load_problem(path)


def test_checking_imports_nothing_heavy():
    script = (
        f"import sys, grader; grader.check(grader.load_problem({MASS}), '[1; 2]');"
        "print(*{'flask', 'sqlalchemy', 'scipy', 'sympy'} & set(sys.modules))"
    )
    assert subprocess.check_output([python(), "-c", script], text=True).strip() == ""


def test_a_problem_whose_gain_is_too_large_to_enter_is_refused():
    keys = {"A": 1e-14 * np.eye(12, k=1), "C": np.eye(12)[0], "poles": [-1e14] * 12}
    with pytest.raises(grader.ProblemError, match="gain would pass 1e100"):
        grader.load_problem({"kind": "full", **keys})
