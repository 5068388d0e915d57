"""The manual's examples run, and its tables match the product."""

import doctest
import os
import re
import shutil
import subprocess
import sysconfig
import tomllib
from pathlib import Path

import pytest

import grader
from docs import gallery, screenshots
from grader.bank import draw, load_recipe, parse_set
from grader.course.sets.rule_table import read_rules
from grader.exercises import KINDS, MISTAKES, STEPS
from tests.quick import skip_if_quick

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def page(name):
    return (ROOT / "docs" / name).read_text(encoding="utf-8")


def test_the_python_session_runs_as_shown():
    outcome = doctest.testfile(str(ROOT / "docs/api.md"), module_relative=False, encoding="utf-8")
    assert (outcome.failed, outcome.attempted > 5) == (0, True)


def test_the_readmes_homework_is_set_and_graded_as_shown(tmp_path):
    skip_if_quick("`grader` process")
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    (script,) = re.findall(r"(?s)```sh\n(printf.*?)```", readme)
    shutil.copytree(ROOT / "problems", tmp_path / "problems")
    path = sysconfig.get_path("scripts") + os.pathsep + os.environ["PATH"]
    variables = os.environ | {"PATH": path, "GRADER_HOME": str(tmp_path / "home")}
    subprocess.run(["sh", "-ec", script], cwd=tmp_path, env=variables, check=True)
    assert (tmp_path / "grades.csv").read_text("utf-8").split()[-2:] == ["001,,12", "002,,12"]


def test_every_public_name_is_documented():
    assert [name for name in grader.__all__ if name not in page("api.md")] == []


@pytest.mark.parametrize(
    "text", re.findall(r"(?s)```toml\n(.*?)```", page("problems.md") + page("steps.md"))
)
def test_each_example_problem_can_be_solved(text):
    problem = grader.load_problem(tomllib.loads(text))
    assert grader.check(problem, grader.solve(problem).answer).verdict == "correct"


def test_the_lettered_answer_is_right_but_for_the_step_it_leaves_out():
    text = page("steps.md")
    problem = grader.load_problem(tomllib.loads(re.findall(r"(?s)```toml\n(.*?)```", text)[0]))
    result = grader.check(problem, re.findall(r"(?s)```\n(a\).*?)```", text)[0])
    assert [part.score for part in result.parts] == [1, 1, 1, 0, 1]


def test_the_table_of_steps_is_whole():
    assert [step for step in STEPS if f"`{step}`" not in page("steps.md")] == []


def test_the_table_of_kinds_is_whole():
    assert [kind for kind in KINDS if f"\n| `{kind}` |" not in page("problems.md")] == []


def test_the_table_of_mistakes_gives_the_default_credit():
    listed = re.findall(r"(?m)^\| `([a-z-]+)` \| [^|]+ \| ([0-9.]+) \|$", page("grading.md"))
    assert {code: float(credit) for code, credit in listed} == {
        code: mistake.credit for code, mistake in MISTAKES.items()
    }


def anchors(path):
    headings = re.findall(r"(?m)^#+ (.*)", path.read_text(encoding="utf-8"))
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("path", PAGES, ids=lambda path: path.name)
def test_links_lead_somewhere(path):
    prose = re.sub(r"(?s)```.*?```", "", path.read_text("utf-8"))
    for name, anchor in re.findall(r"\]\(([\w./-]*)(?:#([\w-]+))?\)", prose):
        target = path.parent / name if name else path
        assert target.exists(), name
        assert not anchor or anchor in anchors(target), f"{name}#{anchor}"


def test_the_readme_lists_every_page():
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    assert [path.name for path in PAGES[1:] if f"(docs/{path.name})" not in readme] == []


def test_the_gallery_is_that_of_todays_steps():
    assert gallery.text() == page("gallery.md"), "Run `make manual`."


def test_the_tutorial_can_be_followed():
    taken = []
    screenshots.follow(lambda subject, name: taken.append(name))
    assert sorted(taken) == sorted(re.findall(r"images/(\w+)\.png", page("tutorial.md")))


def test_the_readmes_exercise_gives_students_their_own_numbers():
    (text,) = re.findall(r"(?s)```toml\n(.*?)```", (ROOT / "README.md").read_text("utf-8"))
    problems = draw(load_recipe(tomllib.loads(text)), "secret", ["a", "b", "c"])
    assert len({problem.answer() for problem in problems}) == 3


def test_the_banks_examples_make_one_set():
    first, rules, recipe, _ = re.findall(r"(?s)```toml\n(.*?)```", page("bank.md"))
    found = parse_set((first + recipe + rules).encode(), "week3.toml")
    assert len(found.problems) == 4 and read_rules(found.rules, "UTC").time_limit == 90
