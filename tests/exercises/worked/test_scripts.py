"""The solutions' scripts are run, and what they print is submitted as the answer."""

import contextlib
import io
import subprocess
import warnings

import pytest

import grader
from grader.typesetting.document import Code
from tests.examples import EXAMPLES, large, random_examples
from tests.programs import program
from tests.quick import fewer

PROBLEMS = {
    **EXAMPLES,
    **{f"random {i}": each for i, each in enumerate(random_examples(5, fewer(42)))},
    "large": large("full", 1, 0),
    "large mimo": large("mimo", 3, 2),
}


def rejected(printed):
    results = {name: grader.check(PROBLEMS[name], text) for name, text in printed.items()}
    return {
        name: (printed[name], result.message)
        for name, result in results.items()
        if result.verdict != "correct"
    }


@pytest.fixture(scope="module")
def documents():
    return {name: grader.solve(problem).document for name, problem in PROBLEMS.items()}


def scripts(documents, language):
    return {
        name: next(b.source for b in blocks if isinstance(b, Code) and b.language == language)
        for name, blocks in documents.items()
    }


def test_the_python_scripts_print_right_answers(documents):
    printed = {}
    for name, source in scripts(documents, "python").items():
        with contextlib.redirect_stdout(io.StringIO()) as output, warnings.catch_warnings():
            # SciPy's place has the poles right long before it has the most robust gain.
            warnings.filterwarnings("ignore", "Convergence was not reached")
            exec(source, {})
        printed[name] = output.getvalue()
    assert rejected(printed) == {}


def test_the_octave_scripts_print_right_answers(documents, tmp_path):
    sources = scripts(documents, "matlab")
    each = "clear;\ntry\n{}\ncatch failure\ndisp(failure.message);\nend\ndisp('@@');\n"
    (tmp_path / "solutions.m").write_text("".join(map(each.format, sources.values())))
    command = [program("octave"), "--no-gui", "--norc", "--quiet", "solutions.m"]
    output = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=True)
    assert rejected(dict(zip(sources, output.stdout.split("@@\n")[:-1], strict=True))) == {}
