import pytest

from grader.typesetting.mathml import _converted, mathml


@pytest.mark.parametrize(
    "body", ["0", "-2", r"0 & -1.5 \\ 20 & 3", r"1 \\ -0.25", r"\frac{1}{2} & 0", "l_1 & 2"]
)
@pytest.mark.parametrize("beside", ["", r"\begin{pmatrix} 0 \end{pmatrix}", r"\oops{"])
def test_a_matrix_put_into_a_formula_is_as_the_converter_writes_it(body, beside):
    matrix = rf"\begin{{bmatrix}} {body} \end{{bmatrix}}"
    latex = f"A = {matrix}^2 + {beside} {matrix}"
    assert mathml(latex, "block") == _converted(latex, "block")
