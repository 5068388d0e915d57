"""Families and sets as instructors write them, well and badly."""

import json
import math
import re
from fractions import Fraction
from pathlib import Path

import pytest

from grader import ProblemError
from grader.bank import (
    SetFile,
    draw,
    dump_set,
    families,
    load_recipe,
    load_set,
    parse_set,
    ready_sets,
)
from grader.bank.library import shelf_of
from grader.bank.survey import survey
from grader.reading.formulas import parse

CART = """
title = "Cart"
story = "A cart of {m} kg on a spring of {k} N/m."
A = [[0, 1], ["-k / m", -1]]
B = [[0], ["1 / m"]]

[parameters]
m = [1, 2, 4]
k = "2 * half"
half = { min = 4, max = 40, step = 4 }

[[sensor]]
C = [1, 0]
"""
USES_CART = '[[problem]]\nkind = "full"\nplant = "cart"\n'


def write(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")
    return path


def one_draw(recipe):
    return draw(recipe, "secret", ["student"])[0]


def cart_recipe(folder, text, **options):
    write(folder / "cart.toml", text)
    return load_recipe({"kind": "full", "plant": "cart"} | options, [folder])


@pytest.mark.parametrize("place", ["week/cart.toml", "week/plants/cart.toml", "own/cart.toml"])
def test_a_family_is_found_beside_the_set_or_in_the_instructors_folder(tmp_path, place):
    write(tmp_path / place, CART)
    path = write(tmp_path / "week" / "one.toml", USES_CART)
    [(recipe, _)] = load_set(path, [tmp_path / "own"]).problems
    problem = one_draw(recipe)
    m = 1 / problem.B[1, 0]
    assert problem.story.render() == f"A cart of {m} kg on a spring of {-problem.A[1, 0] * m} N/m."


def test_an_instructors_family_replaces_ours_of_the_same_name(tmp_path):
    write(tmp_path / "dc-servo.toml", CART)
    assert families([tmp_path])["dc-servo"].title.render() == "Cart"
    assert len(one_draw(load_recipe({"kind": "full", "plant": "dc-servo"}, [tmp_path])).A) == 2


def test_a_fixed_problem_is_used_by_name_with_the_sets_own_grading(tmp_path):
    write(tmp_path / "fixed/mine.toml", 'kind = "full"\nA = [[-1]]\nC = [[1]]\npoles = [-5]')
    recipe = load_recipe({"use": "mine", "tolerance": 0.05}, [tmp_path])
    first, second = draw(recipe, "secret", ["a", "b"])
    assert first == second
    assert (first.answer(), first.tolerance) == ("[4]", 0.05)


def test_a_stored_recipe_outlives_the_familys_file(tmp_path):
    recipe = cart_recipe(tmp_path, CART)
    stored = json.loads(json.dumps(recipe.to_mapping(), sort_keys=True))
    (tmp_path / "cart.toml").unlink()
    assert one_draw(load_recipe(stored)) == one_draw(recipe)


def test_a_set_is_written_out_with_all_it_needs(tmp_path):
    write(tmp_path / "cart.toml", CART)
    more = '[[problem]]\nuse = "unit-mass"\npoints = 0.5\n[[problem]]\nkind = "design"\n'
    own = load_set(write(tmp_path / "one.toml", USES_CART + more + USES_CART))
    for original in own, *map(load_set, ready_sets().values()):
        assert parse_set(dump_set(original).encode(), f"{original.slug}.toml") == original


@pytest.mark.parametrize("name", families())
def test_an_edited_family_survives_being_written_into_a_set(name):
    recipe = load_recipe({"kind": "full", "plant": {**families()[name].source, "name": "edited"}})
    written = dump_set(SetFile("one", "One", ((recipe, 1.0),)))
    assert parse_set(written.encode(), "one.toml").problems == ((recipe, 1.0),)


def test_a_title_is_read_in_the_language_asked_for():
    assert load_set(ready_sets()["exam"], language="es").title == "Examen: observadores de estado"


def test_options_are_read_as_people_type_them():
    typed = {"kind": "Per_Output ", "order": "4", "outputs": 2.0, "poles": "Complex"}
    plain = {"kind": "per-output", "order": 4, "outputs": 2, "poles": "complex"}
    assert load_recipe(typed) == load_recipe(plain)


def test_a_plants_name_cannot_lead_out_of_the_folder(tmp_path):
    write(tmp_path / "cart.toml", CART)
    (tmp_path / "own").mkdir()
    for name in "../cart", str(tmp_path / "cart"):
        with pytest.raises(ProblemError, match="Nothing is called"):
            load_recipe({"kind": "full", "plant": name}, [tmp_path / "own"])


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("story", "stroy", "“stroy” is not a key here. Did you mean 'story'?"),
        ('B = [[0], ["1 / m"]]', 'G = "1 / s^2"', "'G' and 'A' say the same."),
        ('["1 / m"]]', '["1 / m"], [0]]', "B: Write 2 entries"),
        ("-k / m", "-k / M", "A: “M” is not defined. Add it to [parameters]"),
        ("-k / m", "-2k", "A: “-2k” is not an expression. Use numbers"),
        ("-k / m", "k + " * 60 + "k", "A: An expression may have 200 characters. Move"),
        ("[0, 1], ", "[0], ", "A: Each row must be a list of length 2"),
        ("{k} N/m", "{kk} N/m", "story: “kk” is not defined"),
        ("A cart", "long " * 2000, "story: Shorten this to 5000"),
        ("m = [1, 2, 4]", "m = []", "parameters: m: Write a list"),
        ("m = [1, 2, 4]", "m = [1, true]", "parameters: m: Write a real number"),
        ("2 * half", "2 * k", "parameters: k → k: a parameter cannot depend on itself"),
        ("max = 40", "max = 1", "parameters: half: A range needs min below max"),
        ("step = 4", "step = 0", "parameters: half: step: Write a number greater than 0"),
        ("step = 4", "step = 1e-9", "parameters: half: A range needs"),
        ("C = [1, 0]", "C = [1, 0, 0]", "sensor: Each row must be a list of length 2"),
        ('title = "Cart"', 'kinds = ["mimo"]', "kinds: “mimo” is not possible here. Choose from"),
        ('title = "Cart"', "title = Cart", "This is not valid TOML"),
    ],
    ids=lambda text: text[:20],
)
def test_a_faulty_family_is_refused_with_file_key_and_remedy(tmp_path, old, new, expected):
    with pytest.raises(ProblemError) as refusal:
        cart_recipe(tmp_path, CART.replace(old, new))
    assert f"cart.toml: {expected}" in str(refusal.value)


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        ("order = 3", "The key “kind” is missing"),
        ('kind = "ful"', "kind: “ful” is not possible here. Choose from full"),
        ('kind = "full"; oder = 3', "“oder” is not a key here. Did you mean 'order'?"),
        ('kind = "full"; order = 13', "order: Write a whole number from 2 to 12"),
        ('kind = "full"; order = true', "order: Write a whole number"),
        ('kind = "full"; plant = "dc-servo"; order = 2', "order: This can only be 3 here"),
        ('kind = "per-output"; plant = "dc-servo"', "kind: The plant “dc-servo” makes no"),
        ('kind = "mimo"; outputs = 1', "outputs: Write a whole number from 2 to 3"),
        ('kind = "full"; poles = [-1, -2]', "The number of poles in 'poles' must be 3"),
        ('kind = "reduced"; order = 2; poles = "complex"', "poles: This observer has a single"),
        ('kind = "full"; transform = true', "transform: This is for a reduced observer"),
        ('kind = "full"; period = 0.1', 'period: A period needs domain = "discrete"'),
        ('kind = "design"; specification = ["damping"]', "specification: Damping alone"),
        ('kind = "full"; tolerance = 5', "'tolerance' is 5"),
        ('kind = "full"; points = -1', "points: Write a number from 0"),
        ('use = "nothing"', "use: Nothing is called “nothing”. Choose from antenna"),
        ('kind = "full"; A = [[1]]; C = [[0]]; poles = [-1]', "The plant is unobservable"),
    ],
)
def test_a_faulty_set_is_refused_with_file_problem_key_and_remedy(lines, expected):
    source = '[[problem]]\nkind = "full"\n[[problem]]\n' + lines.replace("; ", "\n")
    with pytest.raises(ProblemError) as refusal:
        parse_set(source.encode(), "C:\\work\\week.toml")
    assert str(refusal.value).startswith(f"week.toml: problem 2: {expected}")


@pytest.mark.parametrize(
    "code",
    [
        "__import__('pathlib').Path('ran').touch()",
        "open(k)",
        "exit()",
        "k.numerator",
        "k if k else m",
        "(lambda k: k)(1)",
        "9^9^9",
        "2^k",
        "sqrt(*k)",
    ],
)
def test_loading_a_family_runs_no_code(tmp_path, monkeypatch, code):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(ProblemError, match="is not an expression"):
        cart_recipe(tmp_path, CART.replace("-k / m", code))
    assert [path.name for path in tmp_path.iterdir()] == ["cart.toml"]


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("0.1 + 0.2", Fraction(3, 10)),
        ("-k^2", -9),
        ("−2 * k**-1", Fraction(-2, 3)),
        ("12 / k / 2", 2),
        ("1.5e-3 * (k + 1)", Fraction(6, 1000)),
        ("sqrt(k^2 / 4)", Fraction(3, 2)),
        ("sqrt(k)", Fraction("1.73205080756887729352")),  # seeds depend on these digits
        ("pi", Fraction("3.14159265358979323846")),
        ("(" * 99 + "k" + ")" * 99, 3),
        ("sqrt(k) * pi", pytest.approx(math.sqrt(3) * math.pi, rel=1e-15)),
    ],
)
def test_expressions_are_exact(text, value):
    assert parse(text, ["k"])({"k": Fraction(3)}) == value


def test_an_irrational_entry_is_printed_short_even_in_a_rank_question(tmp_path):
    recipe = cart_recipe(tmp_path, CART.replace("-k / m", "sqrt(2)"), kind="observability")
    assert one_draw(recipe).A[1, 0] == Fraction("1.414")
    assert "work with them as printed" in one_draw(recipe).story.render()


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("-k / m", "1 / (m - m)", "an entry is undefined or huge"),
        ("-k / m", "(((9^12)^12)^12)^12", "an entry is undefined or huge"),
        ("[[0, 1], ", "[[0, 0], ", "the plant is not observable"),
        ("C = [1, 0]", 'C = ["1000 * pi", 0]', "the answer is too long to work by hand"),
    ],
)
def test_a_survey_names_what_makes_a_family_useless(tmp_path, old, new, expected):
    [fault] = survey(cart_recipe(tmp_path, CART.replace(old, new)), 10).faults
    assert expected in fault.render()


def test_a_survey_warns_of_a_recipe_that_is_nearly_used_up():
    [warning] = survey(load_recipe({"kind": "reduced", "plant": "free-mass"}), 110).warnings
    assert "repetitive" in warning.render()


def test_a_survey_finds_a_fixed_problem_too_sensitive_or_too_easy():
    close = {"A": [[-1, 0], [0, -1.0003]], "C": [[1, 1]], "poles": [-9, -11]}
    idle = {"A": [[0, 1], [-6, -5]], "C": [[1, 0]], "poles": [-2, -3]}
    for plant, expected in (close, "too sensitive"), (idle, "L = 0"):
        [fault] = survey(load_recipe({"kind": "full", **plant}), 1).faults
        assert expected in fault.render()


@pytest.mark.parametrize("name", ["homework", "lab", "exam"])
def test_a_ready_set_passes_its_survey(name):
    for recipe, _ in load_set(ready_sets()[name]).problems:
        found = survey(recipe, 20)
        assert found.faults + found.warnings == ()


def test_the_manuals_examples_work(tmp_path):
    manual = (Path(__file__).parents[2] / "docs" / "bank.md").read_text(encoding="utf-8")
    week, _, _, oven = re.findall(r"(?s)```toml\n(.*?)```", manual)
    write(tmp_path / "oven.toml", oven)
    path = write(tmp_path / "week3.toml", week + USES_CART.replace("cart", "oven"))
    problems = [one_draw(recipe) for recipe, _ in load_set(path).problems]
    assert [problem.kind for problem in problems] == ["full", "reduced", "full", "full"]
    assert problems[-1].story.render().startswith("A heater of")


def test_a_set_with_a_misspelt_heading_is_not_taken_for_a_family(tmp_path):
    assert shelf_of(write(tmp_path / "one.toml", '[[problems]]\nkind = "full"')) == "sets"


def test_no_break_spaces_from_a_web_page_are_spaces(tmp_path):
    text = 'title\xa0=\xa0"2\xa0kg"\n[[problem]]\n\xa0\xa0kind = "full"'
    assert load_set(write(tmp_path / "one.toml", text)).title == "2\xa0kg"


def test_a_fixed_problem_with_unstable_poles_is_warned_of():
    keys = {"kind": "full", "A": [[0, 1], [0, 0]], "C": [[1, 0]], "poles": [-2, -3]}
    assert not survey(load_recipe(keys), 1).warnings
    [warning] = survey(load_recipe(keys | {"domain": "discrete"}), 1).warnings
    assert "not stable" in warning.render()
