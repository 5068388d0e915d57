import json

import pytest
from click.testing import CliRunner

from grader.cli import main

PROBLEM = 'kind = "full"\nA = [[0, 1], [0, 0]]\nC = [[1, 0]]\npoles = [-2, -4]\n'


@pytest.fixture
def run(tmp_path):
    path = tmp_path / "mass.toml"
    path.write_text(PROBLEM)
    return lambda command, *more, **options: CliRunner().invoke(
        main, [command, str(path), *more], **options
    )


@pytest.mark.parametrize(
    ("answer", "code", "first_line"),
    [("[6; 8]", 0, "correct"), ("-6; -8", 1, "incorrect (sign)"), ("[6]", 2, "invalid")],
)
def test_the_exit_code_follows_the_verdict(run, answer, code, first_line):
    result = run("check", answer)
    assert (result.exit_code, result.stdout.splitlines()[0]) == (code, first_line)


def test_json_has_the_published_keys(run):
    printed = json.loads(run("check", "-", "--json", "--lang", "es", input="L =\n 6\n 8\n").stdout)
    (part,) = printed.pop("parts")
    assert part == {"name": "observer-gain", "carried": False} | {
        key: printed[key] for key in ("verdict", "score", "mistake", "message")
    }
    assert printed == {
        "verdict": "correct",
        "score": 1,
        "mistake": None,
        "message": "Correcto: A − LC tiene los polos pedidos.",
        "poles": [[-2, 0], [-4, 0]],
    }


def test_a_bad_problem_is_refused_with_its_cause(run, tmp_path):
    (tmp_path / "mass.toml").write_text(PROBLEM.replace("[[1, 0]]", "[[0, 1]]"))
    for result in (run("check", "[6; 8]"), run("solve")):
        assert (result.exit_code, result.stdout) == (2, "")
        assert "unobservable" in result.stderr
    assert json.loads(run("check", "[6; 8]", "--json").stdout)["verdict"] == "error"


def test_a_fault_in_the_checker_is_no_verdict(run, monkeypatch):
    monkeypatch.setattr("grader.exercises.gains.judging.judge", lambda _: 1 / 0)
    result = run("check", "[6; 8]")
    assert (result.exit_code, result.stdout) == (2, "")


def test_solve_prints_the_statement_and_the_gain(run):
    printed = run("solve").stdout
    assert printed.index("Find the gain") < printed.index("Ackermann")
    assert "[6; 8]" in printed


def test_each_step_is_reported_with_its_points(run, tmp_path):
    ask = 'ask = ["wanted-polynomial", { step = "observer-gain", points = 3 }]\n'
    (tmp_path / "mass.toml").write_text(PROBLEM.replace("full", "steps") + ask)
    answer = "a) s^2 + 7s + 11\nb) [7; 11]"
    lines = run("check", answer).stdout.splitlines()
    assert [line for line in lines if line[1] == ")"] == [
        "a) Wanted polynomial: incorrect (0/1)",
        "b) Observer gain: correct (3/3)",
    ]
    parts = json.loads(run("check", answer, "--json").stdout)["parts"]
    assert [(part["score"], part["carried"]) for part in parts] == [(0, False), (1, True)]
