"""Every step's statement and solution: how they render, what they say, and their scripts."""

import contextlib
import io
import re
import subprocess
import warnings
from functools import cache

import pytest

import grader
from grader.typesetting.document import Code
from grader.typesetting.html import to_html
from grader.typesetting.latex import LATEX_PREAMBLE, to_latex
from grader.typesetting.text import to_text
from tests.exercises.steps.cases import CASES, case, failures
from tests.exercises.steps.trials import blunders, marked
from tests.programs import program
from tests.quick import sample

each_case = pytest.mark.parametrize("name", sample(CASES))


@cache
def solution(name):
    return grader.solve(case(name)[1]).document


def prose(name):
    return (*case(name)[1].statement(), *(b for b in solution(name) if not isinstance(b, Code)))


def script(name, language):
    return next(b.source for b in solution(name) if isinstance(b, Code) and b.language == language)


def said(name):
    return " ".join(to_text(case(name)[1].statement()).split())


@each_case
def test_they_are_written_out_in_both_languages(name):
    english, spanish = (to_text(prose(name), language) for language in ("en", "es"))
    assert not re.search(r"[\\@]|\{[a-z]+\}", english + spanish)
    assert not re.search(r"\b(the|and|with|of)\b", spanish)
    assert not re.search(r"<merror|>\\", to_html(prose(name), "es"))


def test_latex_sets_them(tmp_path):
    body = "\n".join(to_latex(prose(name), ("en", "es")[i % 2]) for i, name in enumerate(CASES))
    source = rf"\documentclass{{article}}{LATEX_PREAMBLE}\begin{{document}}{body}\end{{document}}"
    (tmp_path / "steps.tex").write_text(source, encoding="utf-8")
    command = [program("pdflatex"), "-halt-on-error", "-draftmode", "-interaction=nonstopmode"]
    run = subprocess.run([*command, "steps.tex"], cwd=tmp_path, capture_output=True, check=False)
    assert run.returncode == 0, run.stdout[-1500:].decode(errors="replace")


@pytest.mark.parametrize("name", sample(name for name in CASES if "letters" in name))
def test_every_sentence_follows_the_letters(name):
    file, problem = case(name)
    feedback = [part.message for part in marked(file, problem, list(blunders(file)))]
    hints = [str(piece.hint()) for step in problem.steps for piece in step.pieces]
    text = "\n".join([to_text(prose(name)), *feedback, *hints]).replace("MATLAB", "")
    assert re.findall(r".{0,30}(?:L(?![a-z]{2})|K(?!e|alman|\u0304)|\bl\d).{0,30}", text) == []


@each_case
def test_a_statement_says_each_convention_before_it_uses_its_letters(name):
    text, words = said(name), name.split()
    for feature, definition, use in [
        ("integral", "r - y" if "continuous" in words else "ξ[k] + r[k] - y[k]", "Ai"),
        ("disturbance", "added to the input", "Ae"),
        ("reduced", "xa = ", "Abb"),
        ("current", "corrects with the newest output", "CA,"),
        ("specified", "The 2% settling time, taken as 4/(ζωn)", "List those"),
    ]:
        if feature in words:
            assert definition in text.partition(use)[0]
    if "compensator" in case(name)[0]["ask"]:
        assert re.search(r"u = -D\([sz]\) y", text)


def test_a_step_asked_alone_states_the_integrator_that_it_counts():
    file = case("continuous full D disturbance integral")[0] | {"ask": ["closed-loop-poles"]}
    text = to_text(grader.load_problem(file).statement())
    assert "integrator" in text and "unknown constant" in text


@each_case
def test_the_data_hold_nothing_that_is_asked(name):
    file, problem = case(name)
    hidden = {"model": "ABCD", "wanted-poles": ["p"], "wanted-controller-poles": ["pc"]}
    for step in hidden.keys() & {step.name for step in problem.steps}:
        assert not problem.data().keys() & {*hidden[step]}
    assert ("A = [" in said(name)) == ("model" not in file["ask"])


@each_case
def test_the_python_script_prints_right_answers(name):
    with contextlib.redirect_stdout(io.StringIO()) as output, warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Convergence was not reached")
        exec(script(name, "python"), {})
    assert failures(grader.check(case(name)[1], output.getvalue())) == {}


def test_the_octave_scripts_print_right_answers(tmp_path):
    each = "clear;\ntry\n{}\ncatch failure\ndisp(failure.message);\nend\ndisp('@@');\n"
    (tmp_path / "steps.m").write_text("".join(each.format(script(n, "matlab")) for n in CASES))
    command = [program("octave"), "--no-gui", "--norc", "--quiet", "steps.m"]
    output = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=True)
    with_letters = {"error-matrix", "error-polynomial"}  # they need the symbolic package
    wrong = {
        (name, step): message
        for name, text in zip(CASES, output.stdout.split("@@\n")[:-1], strict=True)
        for step, message in failures(grader.check(case(name)[1], text)).items()
        if step not in with_letters
    }
    assert wrong == {}


def test_the_reduced_kind_shows_how_its_observer_runs_under_a_fold():
    plant = {"A": [[0, 1], [0, 0]], "B": [0, 1], "C": [1, 0], "poles": [-2]}
    document = grader.solve(grader.load_problem({"kind": "reduced", **plant})).document
    folded = [str(block.text) for block in document if getattr(block, "folded", False)]
    assert "Running the observer" in folded
    assert re.search(r"B̂y = .* = -4\n", to_text(document))
