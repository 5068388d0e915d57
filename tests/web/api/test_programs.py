"""The lines on a problem's page, run in Octave and in a Python with nothing installed."""

import html
import os
import re
import subprocess

import pytest

import grader
from tests.builders import FREE_MASS, make_set
from tests.course.work import CHAIN, CHAIN_KEY
from tests.programs import program, python

SECOND_ORDER = {
    "kind": "full",
    "plant": "mass-spring-damper",
    "poles": "complex",
    "numbers": "computer",
}


@pytest.fixture
def run(sqlite_db, course, student, site, client_for, token_for, tmp_path):
    make_set(sqlite_db, course, problems=[SECOND_ORDER, CHAIN])
    browser, token = client_for(student), token_for(student)

    def run(language, number, own_lines, token=token):
        page = browser.get(f"/c/control/sets/lab/{number}/program").text
        shown = html.unescape(re.search(rf'(?s)id="{language}" tabindex="0">(.*?)</pre>', page)[1])
        script = shown.partition("p.submit")[0].replace("http://localhost", site) + own_lines
        for address, name in re.findall(r'href="([^"]*)" download>([^<]*)', page):
            (tmp_path / name).write_bytes(browser.get(address, buffered=True).data)
        bare = (
            [python(), "-S", "-c"]
            if language == "python"
            else [program("octave-cli"), "-q", "--eval"]
        )
        variables = os.environ | {"GRADER_TOKEN": token, "no_proxy": "127.0.0.1"}
        done = subprocess.run(
            [*bare, script], cwd=tmp_path, env=variables, capture_output=True, text=True
        )
        return done.stdout + done.stderr

    return run


def test_octave(run):
    placed = "pkg load control; L = place(p.data.A', p.data.C', p.data.poles)';"
    said = run("matlab", 1, f"{placed} p.submit(-L); p.submit(L); p.submit(2 * L);")
    assert re.search("(?s)A cart of.*Partly right.*That is correct.*You have solved", said)
    steps = "'observability-matrix', eye(2), 'wanted-polynomial', poly(p.data.poles)"
    assert "That is correct" in run("matlab", 2, f"p.submit({steps}, 'observer-gain', [14; 36]);")
    assert "token is missing, mistyped" in run("matlab", 1, "", token="wrong")


def test_a_bare_python(run):
    steps = CHAIN_KEY | {"observability-matrix": [[1, 0], [0, 1]], "observer-gain": [14, 36]}
    said = run(
        "python", 2, f"assert p.data['poles'] == [-8, -8]\nprint(p.submit({steps})['score'])"
    )
    assert "That is correct" in said and said.endswith("1.0\n")
    assert "token is missing, mistyped" in run("python", 1, "", token="wrong")


def test_a_notebook_gets_typeset_problems_results_and_solutions():
    problem = grader.load_problem(FREE_MASS | {"title": "<script>"})
    shown = [
        each._repr_html_()
        for each in (problem, grader.check(problem, "[-5; -6]"), grader.solve(problem))
    ]
    assert all("\\(" in each and "<script>" not in each for each in shown)
    assert "bmatrix" in shown[0] and "incorrect: 50%" in shown[1]
