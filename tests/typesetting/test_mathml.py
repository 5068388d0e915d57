import random

import numpy as np
import pytest

from grader.typesetting.mathml import _converted, mathml
from grader.typesetting.writing import matrix_equation, symbol


@pytest.mark.parametrize(
    "body", ["0", "-2", r"0 & {-1.5} \\ 20 & 3", r"1 \\ {-0.25}", r"\frac{1}{2} & 0", "l_1 & 2"]
)
@pytest.mark.parametrize("beside", ["", r"\begin{pmatrix} 0 \end{pmatrix}", r"\oops{"])
def test_a_matrix_put_into_a_formula_is_as_the_converter_writes_it(body, beside):
    matrix = rf"\begin{{bmatrix}} {body} \end{{bmatrix}}"
    latex = f"A = {matrix}^2 + {beside} {matrix}"
    assert mathml(latex, "block") == _converted(latex, "block")


PIECES = r"""0 1 2 12 3.5 0.25 .5 7. 908172 9081720 ٣ x j em pt - + = , ^ _ { } ( ) \, \pm \frac
\sqrt \hat \text{ \mathrm{ \mathbf{ \hspace{ \sqrt[3]{ \\ & \rm x_{ x^{ \overset{ \times \left(
\right) \binom \color{ \mathbb{ \big \%"""


def test_numbers_put_into_any_formula_are_as_the_converter_writes_them():
    pieces = [*PIECES.split(), *[" "] * 6]
    dice = random.Random(3)
    for _ in range(4000):
        latex = "".join(dice.choices(pieces, k=dice.randint(1, 7)))
        latex += "}" * (latex.count("{") - latex.count("}"))
        assert mathml(latex, "inline") == _converted(latex, "inline"), latex


def test_a_class_of_matrices_is_converted_once():
    dice = np.random.default_rng(0)
    _converted.cache_clear()
    for _ in range(5):
        mathml(matrix_equation(symbol("A"), dice.integers(-20, 20, (3, 3)) / 4).latex, "block")
    assert _converted.cache_info().misses == 1
