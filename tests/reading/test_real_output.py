"""The reader against what NumPy, SymPy and Octave really print."""

import random
import subprocess

import numpy as np
import pytest
import sympy

from grader.reading import NotationError, read_matrix, read_poles
from tests.programs import program
from tests.quick import sample

SHAPES = [(1, 1), (2, 1), (4, 1), (12, 1), (1, 3), (1, 12), (2, 2), (3, 2), (4, 4), (2, 12)]


def samples():
    """Whole numbers, then decimals of one size, of mixed sizes, large and small."""
    rng = np.random.default_rng(5)
    for shape in SHAPES:
        yield rng.integers(-300, 300, shape).astype(float)
        for low, high in [(0, 1), (-2, 4), (4, 6), (-5, -3)]:
            yield rng.choice([-1, 1], shape) * 10 ** rng.uniform(low, high, shape)


def assert_reads(text, M, tolerance):
    found = read_matrix(text, M.shape).entries.astype(float)
    assert np.abs(found - M).max() <= tolerance * np.abs(M).max(), text


@pytest.mark.parametrize("show", [str, repr, lambda M: str(M.tolist()), lambda M: str(list(M))])
@pytest.mark.parametrize("dtype", sample([np.float64, np.float32, np.complex128]))
def test_numpy(show, dtype):
    for M in samples():
        for array in [M, M.ravel()] if 1 in M.shape else [M]:
            text = show(array.astype(dtype))
            assert_reads(text, M, 1e-4)
            assert_reads(" ".join(text.split()), M, 1e-4)


def test_numpy_poles():
    wanted = np.array([-1 + 2j, -1 - 2j, -100.25 + 30.125j, -100.25 - 30.125j, -7, 3j, -3j])
    for text in (str(wanted), repr(wanted), str(wanted.tolist()), str(list(wanted))):
        assert [complex(pole) for pole in read_poles(text, 7)[0]] == wanted.tolist()


def test_numpy_output_that_was_abridged_is_refused():
    with np.printoptions(threshold=5), pytest.raises(NotationError, match="cut short"):
        read_matrix(str(np.ones((12, 1))), (6, 1))


@pytest.mark.parametrize(
    "show",
    [
        str,
        repr,
        sympy.latex,
        lambda M: sympy.latex(M, mat_str="array", mode="equation*"),
        lambda M: sympy.pretty(M, use_unicode=True, wrap_line=False),
        lambda M: sympy.pretty(M, use_unicode=False, wrap_line=False),
        sympy.octave_code,
        sympy.mathematica_code,
        sympy.julia_code,
    ],
)
def test_sympy(show):
    rng = random.Random(2)
    entries = [
        lambda: rng.randint(-50, 50),
        lambda: sympy.Rational(rng.randint(-9, 9), rng.randint(1, 9)),
        lambda: sympy.Rational(rng.randint(-9999, 9999), rng.randint(1, 999)),
        lambda: sympy.Float(rng.uniform(-9, 9) * 10.0 ** rng.choice([0, 0, -9])),
        lambda: rng.randint(-3, 3) * sympy.sqrt(rng.choice([2, 15])),
        lambda: (rng.randint(-3, 3) + rng.choice([-1, 1]) * sympy.sqrt(3)) / rng.choice([1, 2]),
    ]
    for shape in [(1, 1), (2, 1), (3, 1), (1, 3), (2, 2), (3, 2)] * 12:
        M = sympy.Matrix(*shape, lambda i, j: rng.choice(entries)())
        assert_reads(show(M), np.array(M, dtype=float), 1e-12)


OCTAVE_FORMATS = {
    "format short": 1e-3,
    "format long": 1e-12,
    "format short e": 1e-4,
    "format short g": 1e-4,
    "format short eng": 1e-4,
    "format short; format compact": 1e-3,
    "format short; fixed_point_format(true)": 1e-3,
}


def test_octave():
    cases = [
        (f"{setting}; L = {code}", M, tolerance)
        for setting, tolerance in OCTAVE_FORMATS.items()
        for M in samples()
        for code in [str(M.tolist()).replace("], [", "; ")]
    ]
    for setting in ("format short", "fixed_point_format(true)"):
        cases += [
            (f"{setting}; L = 2500.5 * eye(3)", 2500.5 * np.eye(3), 1e-4),
            (f"{setting}; L = complex([1500.5; -2], 0)", np.array([[1500.5], [-2]]), 1e-4),
        ]
    cases.append(("format rat; L = [1/3 -22/7; 0 5]", np.array([[1 / 3, -22 / 7], [0, 5]]), 1e-15))
    script = "".join(
        f"format; fixed_point_format(false); {code}\ndisp('@')\n" for code, *_ in cases
    )
    printed = subprocess.run(
        [program("octave"), "--quiet", "--no-init-file", "--no-history"],
        input=script,
        capture_output=True,
        text=True,
        check=True,
    ).stdout
    for sign in ("Columns 1 through", "Diagonal Matrix", "1.0e+03 *"):
        assert sign in printed
    for (code, M, tolerance), text in zip(cases, printed.split("@")[:-1], strict=True):
        assert_reads(text, M, tolerance)
        assert_reads(f">> {code}\n{text}>> ", M, tolerance)
        assert_reads(text.replace("\n", " "), M, tolerance)
        assert_reads(" ".join(text.split()), M, tolerance)
