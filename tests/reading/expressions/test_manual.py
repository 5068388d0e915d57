"""The expressions in docs/notation.md do what the page says."""

from fractions import Fraction

import pytest

from grader.reading import NotationError
from grader.reading.expressions import read_polynomial, read_ratio
from tests.reading.test_manual import table


def examples(heading):
    return [text for texts, _ in table(heading) for text in texts]


@pytest.mark.parametrize("text", examples("Polynomials"))
def test_every_form_is_the_same_polynomial(text):
    assert read_polynomial(text, "s").value == {(2,): 1, (1,): 3, (0,): Fraction(5, 2)}


@pytest.mark.parametrize("text", examples("Transfer functions"))
def test_every_form_is_the_same_transfer_function(text):
    assert read_ratio(text, "s").value == ((2, 6), (1, 6, 8))


@pytest.mark.parametrize("text", examples("Expressions that are refused"))
def test_the_refusals_are_refused(text):
    with pytest.raises(NotationError):
        read_ratio(text, "s")
