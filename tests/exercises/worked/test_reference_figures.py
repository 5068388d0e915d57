"""The figures that a control course works out on the board, as the solutions print them."""

import pytest

import grader
from grader.typesetting.document import Code
from grader.typesetting.text import to_text
from tests.examples import EXAMPLES, MASS, large


def lines(name, language="en"):
    return [line.strip() for line in grader.solve(EXAMPLES[name]).text(language).splitlines()]


def prose(problem, language="en"):
    return " ".join(grader.solve(EXAMPLES.get(problem, problem)).text(language).split())


FIGURES = {
    "servo": [
        "11 l1 + l2 + 11 = 675",
        "L = [34; 290; 101]",
        "L = φ(A) Wo⁻¹ e3 = [34; 290; 101]",
        "L = QL̄ = [34; 290; 101]",
        "L = acker(A', C', p)';",
    ],
    "reduced servo": [
        "Abb = [-1 1; -1 -10]",
        "L = [19; 24]",
        "L = φ(Abb) Wo⁻¹ e2 = [19; 24]",
        "L = QL̄ = [19; 24]",
    ],
    "two sensors": ["-10 - l2 = -15", "L = [0 5]"],
    "mass": ["L = QL̄ = [6; 8]", "x̂2 = ((s + 6) u + 8 s y) / ((s + 2)(s + 4))"],
    "realization": [
        "L = 2",
        "Â = Abb - LAab = 0 - 2 = -2",
        "B̂y = ÂL + Aba - LAaa = -4 + 0 - 0 = -4",
        "B̂u = Bb - LBa = 1 - 0 = 1",
        "x̂2 = (u + 2 s y) / (s + 2)",
        "y' = x2",
        "x̂2 = (2 s y) / (s + 2)",
    ],
    # Stacked in one observer these gains give s² + 0.8, whose roots are ±0.894j.
    "per-output": ["L1 = [-2; 7]", "L2 = [0.6; -3]", "det(sI - A + LC) = s² + 0.8"],
    "detectable": ["Wo = 2", "Wc = 2", "observer = no", "N = [0; 1; 0]"],
    "compensator": ["Ak = A - BK - LC = [-10 1; -27 -3]", "det(sI - Ak) = s² + 13 s + 57"],
}


@pytest.mark.parametrize("language", ["en", "es"])
@pytest.mark.parametrize("name", FIGURES)
def test_the_reference_figures_are_printed(name, language):
    assert set(FIGURES[name]) <= set(lines(name, language))


CONCLUSIONS = {
    "mimo": "The answer is not unique: L has 8 entries and the poles set only 4 conditions.",
    "mimo not cyclic": "no single output, nor any mixture of the outputs, sees the whole state",
    "mimo mixture": "g = [1 1]",
    "mimo redundant": "its column can be zero",
    "observable": "Yes. The observability matrix has full rank, 3",
    "detectable": "its own pole, -2, whatever the gain. That part dies out by itself",
    "undetectable": "its own pole, 0, whatever the gain. That part is not stable",
    "compensator": "So the compensator is stable.",
    "unstable compensator": "So the compensator by itself is not stable.",
    "design": "σ ≥ 4 / 0.6 = 20/3. - The controller's slowest pole decays at the rate 2, so 6 ≤ σ",
    "sampled design": "the largest pole needs 0 ≤ |z| ≤ 0.6703.",  # e^(-4 × 0.1)
    "middle state": "must be -3.5 ± 1j/3",
}


@pytest.mark.parametrize("name", CONCLUSIONS)
def test_the_solution_draws_the_right_conclusion(name):
    assert CONCLUSIONS[name] in prose(name)


@pytest.mark.parametrize("name", ["servo", "with T", "per-output", "compensator", "design"])
def test_one_output_gets_the_four_methods_in_order(name):
    text = prose(name, "es")
    steps = ["matriz de observabilidad", "Método 1", "Método 2", "Método 3", "En MATLAB", "Python"]
    places = [text.index(step) for step in steps]
    assert places == sorted(places)


def answers(problem):
    """The texts that the section Answer offers for typing."""
    blocks = grader.solve(problem).document
    start = next(i for i, b in enumerate(blocks) if str(getattr(b, "text", "")) == "Answer")
    return [block.source for block in blocks[start : start + 5] if isinstance(block, Code)]


@pytest.mark.parametrize("name", EXAMPLES)
def test_each_answer_offered_is_marked_correct(name):
    problem = EXAMPLES[name]
    assert {grader.check(problem, text).verdict for text in answers(problem)} == {"correct"}


def test_more_digits_are_given_where_the_rule_asks_for_them():
    mapping = {"kind": "full", **MASS, "C": [[7, 0]], "poles": [-2, -2]}
    problem = grader.load_problem(mapping | {"tolerance": 1e-6, "digits": 12})
    assert answers(problem) == ["[4/7; 4/7]", "[0.571428571428571; 0.571428571428571]"]


@pytest.mark.parametrize(("kind", "outputs"), [("full", 1), ("reduced", 2)])
def test_the_largest_order_stays_readable(kind, outputs):
    problem = large(kind, outputs, 2)
    text = grader.solve(problem).text()
    assert len(text.splitlines()) < 750
    working = [block for block in grader.solve(problem).document if not isinstance(block, Code)]
    assert max(map(len, to_text(working).splitlines())) <= 150
    assert "≈ replaces =" in " ".join(text.split())
    assert "Exactly" not in text  # its exact key has hundreds of digits
    assert [grader.check(problem, each).verdict for each in answers(problem)] == ["correct"]
