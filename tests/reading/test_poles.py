from fractions import Fraction

import pytest

from grader.control.exact import Pole
from grader.reading import NotationError, read_number, read_poles


def poles(text, count=None):
    return [[complex(pole) for pole in row] for row in read_poles(text, count)]


@pytest.mark.parametrize("count", [None, 3])
@pytest.mark.parametrize(
    "text",
    [
        "[-2+1.5j, -2-1.5j, -5]",
        "p = [-2+1.5i -2-1.5i -5];",
        "-2 ± 1.5j, -5",
        "-2 +/- j1.5, -5",
        "−2 ± 1,5i  −5",
        "(-4 ± 3j)/2, -5",
        "-2 + 3/2j, -2 - 3/2*j, -5",
        "-2 + 1.5 j, -2 - 1.5 j, -5",
        "[-2. +1.5j -2. -1.5j -5. +0.j ]",
        "[(-2+1.5j), (-2-1.5j), (-5+0j)]",
        "  -2.0000 + 1.5000i  -2.0000 - 1.5000i  -5.0000 + 0.0000i",
        "{-2 + 3*I/2, -2 - sqrt(-9)/2, -5}",
        "[-2+1.5*%i, -2-1.5*%i, -5]",
        r"$-2 \pm \frac{3}{2}j,\ -5$",
        "s1 = -2+1.5j, s2 = -2-1.5j, s3 = -5",
    ],
)
def test_a_list_of_poles_is_read(text, count):
    assert [pole for row in poles(text, count) for pole in row] == [-2 + 1.5j, -2 - 1.5j, -5]


@pytest.mark.parametrize(
    ("text", "count", "expected"),
    [
        ("[-1, -2; -1+j, -1-j]", None, [[-1, -2], [-1 + 1j, -1 - 1j]]),
        ("[-1 -2; -1 ± j]", 2, [[-1, -2], [-1 + 1j, -1 - 1j]]),
        ("[-1; -2]", 2, [[-1, -2]]),
        ("[-1; -2]", 1, [[-1], [-2]]),
        ("-1 ± j; -3", 3, [[-1 + 1j, -1 - 1j, -3]]),
        ("[-1 -2j 2j]", None, [[-1, -2j, 2j]]),
        ("-1 ±2j", 2, [[-1 + 2j, -1 - 2j]]),
        ("-1 ±2j", 3, [[-1, 2j, -2j]]),
        ("0,5; 0,25", 2, [[0.5, 0.25]]),
        ("-0,5; -0,25", None, [[-0.5], [-0.25]]),
        ("0,5", 1, [[0.5]]),
    ],
)
def test_the_count_and_the_conjugates_settle_the_rows(text, count, expected):
    assert poles(text, count) == expected


@pytest.mark.parametrize(
    ("text", "cause"), [("-1 ± j", "3 poles are needed"), ("-1 +- j, -2", "Write ±")]
)
def test_a_bad_list_is_refused(text, cause):
    with pytest.raises(NotationError, match=cause):
        read_poles(text, 3)


@pytest.mark.parametrize(
    ("text", "real", "imag"),
    [("0.1", "1/10", 0), ("-2 + j/3", -2, "1/3"), ("0,25", "1/4", 0), ("(1+j)^2/(1-j)", -1, 1)],
)
def test_a_number_is_exact(text, real, imag):
    assert read_number(text) == Pole(Fraction(real), Fraction(imag))


@pytest.mark.parametrize("text", ["", "1 2", "1 ± j", "x"])
def test_anything_but_one_number_is_refused(text):
    with pytest.raises(NotationError):
        read_number(text)
