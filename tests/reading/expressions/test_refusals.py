"""What is unclear, wrong or too large is refused with its cause, and nothing else can happen."""

import random
import sys

import pytest

from grader.reading import NotationError
from grader.reading.expressions import Unknowns, read_lettered_matrix, read_polynomial, read_ratio

L2 = Unknowns("L", (2, 1))


def refusal(read, *arguments):
    with pytest.raises(NotationError) as caught:
        read(*arguments)
    return str(caught.value.message)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "nothing to read"),
        ("p(s) =", "missing"),
        ("s^2 + 3s +", "missing"),
        ("(s + 1(s + 2)", "left open"),
        ("s^2 + s2 + 1", "Is 2 a power or a factor? Write ^2 or *2. See character 8"),
        ("s2 + s3 + 1", "Is 3 a power or a factor?"),
        ("(s + 8)2", "Is 2 a power or a factor?"),
        ("s + l1 2", "Is 2 a power or a factor?"),
        ("2   s  + 3⋅s + 2", "cannot be read safely"),
        ("s + 1/2√3", "multiply or divide"),
        ("s^2^3", "order of these operations"),
        ("s^2 + 1·5s", "raised dot"),
        ("s^2 + 3z", "“z” has no meaning here. Use only numbers and s, l1, l2."),
        ("s + l3", "“l3” has no meaning"),
        ("s + l0", "“l0” has no meaning"),
        ("s + l1 + k2", "“k2” has no meaning"),
        ("s + wn", "“wn” has no meaning"),
        ("poly([-1 -2])", "is a command"),
        ("expand((s + 1)*(s + 2))", "is a command"),
        ("__import__('os').getcwd() + s", "has no meaning"),
        ("(s + 1 + 2j)(s + 1 - 3j)", "conjugate"),
        ("s + 1/s", "divided by a letter"),
        ("s + 1/l1", "divided by a letter"),
        ("1/(s + 1)", "divided by a letter"),
        ("s^0.5", "whole powers"),
        ("2^s", "whole powers"),
        ("s/(1 - 1)", "division by zero"),
        ("(s + 2)(s + 4) = s^2 + 6s + 9", "more than one result"),
        ("s + 1\ns + 2", "one expression"),
        ("[1 2; 3 4]", "one row"),
        ("s^61", "degree is above 60"),
        ("s^99999999999", "degree is above 60"),
        ("((s^9)^9)^9", "degree is above 60"),
        ("(s + l1 + l2 + 1)^40", "too long"),
        ("(s + 1e99)^20", "1000 digits"),
        ("(s + 1e99)^2", "1e100"),
        ("s + 9^(9^9)", "1e100"),
        ("(" * 21 + "s" + ")" * 21, "20 deep"),
        ("√" * 2000 + "s", "out of place"),
        ("ssssssss+" * 1000 + "s", "2880 numbers and signs"),
        ("s+" * 11_000, "20000 characters"),
    ],
    ids=lambda value: value[:30],
)
def test_a_polynomial(text, words):
    assert words in refusal(read_polynomial, text, "s", L2)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("1/s(s + 2)", "multiply or divide"),
        ("4/(s + 1)(s + 2)", "multiply or divide"),
        ("1/2s", "multiply or divide"),
        ("G = 1/s(s + 2), K = 5", "multiply or divide"),
        ("1/s + 2", "How far"),
        ("74s + 256/(s^2 + 6s + 8)", "How far"),
        ("256 + 74s/(s^2 + 6s + 8)", "How far"),
        ("(74s + 256)/s^2 + 6s + 8", "How far"),
        ("(s + 3)/2 + s", "How far"),
        ("74 s + 256\ns^2 + 6 s + 8", "one expression"),
        ("74 s + 256   s^2 + 6 s + 8", "one expression"),
        ("74 s + 256\n------", "cannot be read safely"),
        ("G = 1/s\nD = 2/s", "more than one result"),
        ("-D(s) = 1/s", "Only a name"),
        ("K/(s + 1)", "“K” has no meaning"),
        ("tf(sys)", "Give the numbers"),
        ("tf(1, [1 2]) * tf(1, [1 3])", "Give the numbers"),
        ("tf([1], [0 0])", "division by zero"),
        ("zpk([], [-1+2i], 1)", "conjugate"),
        ("exp(-2*s) * 1/(s + 1)", "whole powers"),
    ],
)
def test_a_transfer_function(text, words):
    assert words in refusal(read_ratio, text, "s")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("[s+l1 -1; l2 s]", "A − LC has no “s” in it"),
        ("[-1 -l1 1; -2 -l2 0]", "Commas between entries"),
        ("[-l1, 1, 0; -l2, 0, 1]", "needs 2 rows and 2 columns"),
        ("[0 1; 0 0] - [l1; l2]*[1 0]", "each entry worked out"),
        ("[-a 1; -b 0]", "Use only numbers and l1, l2."),
        ("[]", "missing"),
    ],
)
def test_a_matrix(text, words):
    assert words in refusal(read_lettered_matrix, text, (2, 2), L2, "A − LC")


@pytest.mark.parametrize(("shape", "text"), [((2, 2), "l3"), ((12, 12), "l111")])
def test_an_index_that_could_name_two_entries(shape, text):
    assert "has no meaning" in refusal(read_polynomial, text, "s", Unknowns("L", shape))


def test_too_many_terms():
    total = "(" + "+".join(f"l{i}_{k}" for i in range(1, 10) for k in range(1, 7)) + ")"
    assert "1000 terms" in refusal(read_polynomial, f"{total}^2", "s", Unknowns("L", (9, 6)))


FRAGMENTS = [
    *"0123456789" * 2,
    *"sssssszxλjie     \n\n\t..,,;+++---**//^^'[[]]((())){}==:_|\\$%&<>±√π²⁻₁−─⎡⎤\x00",
    *["l1", "l2", "k_1", "L(1,2)", "l_{", "(s+1)", "s^2", "z^-1", "1,200", "1.200", "e99", "   "],
    *["\n-----\n", "\n-\n", " --- ", "\n 2\n", "G(s) = ", "num = ", "den = ", " = 0", ">> ", "y1:"],
    *["tf(", "zpk(", "[1 2],", "[],", "sqrt(", "exp(", "Matrix(", "Poly(", r"\frac", "det(", "..."],
    *["Static gain.", "U/Y = ", r"\begin{bmatrix}", r"\end{bmatrix}", r"\\", "[l1 1; 0 l2]"],
]
SEEDS = [
    "p(s) = s^2 + (l1 + 2)s + 2,5 l2 = 0",
    "D =\n   74 s + 256\n  ---------\n   2\n  s  + 6 s\n\nContinuous-time model.",
    "  54      20\n───── + ─────\ns + 2   s + 4",
    "num = [1 2]; den = [1 3 4]; G = tf(num, den)",
    "zpk([-1], [-1+2i, -1-2i], 2)",
    "[-l1, 1; -0.5 - 2 l2, -2]'",
    "(s + 1)/(s(s + 2))",
]


def fuzzed(rng):
    if rng.random() < 0.4:
        return "".join(rng.choices(FRAGMENTS, k=rng.randint(1, 12)))
    text = rng.choice(SEEDS)
    for _ in range(rng.randint(1, 3)):
        at = rng.randrange(len(text) + 1)
        text = text[:at] + rng.choice(["", rng.choice(FRAGMENTS)]) + text[at + rng.randint(0, 4) :]
    return text


def exercise(text):
    """How many readers give a sound value. The others must refuse, in both languages."""

    def polynomial():
        return all(len(p) == 3 and min(p) >= 0 and x for p, x in terms(text).items())

    def terms(text):
        return read_polynomial(text, "z", L2).value

    def ratio():
        above, below = read_ratio(text, "s").value
        return below[0] == 1 and (above[0] or (above, below) == ((0,), (1,)))

    def matrix():
        rows = read_lettered_matrix(text, (2, 2), L2, "M").value
        return [len(row) for row in rows] == [2, 2]

    sound = 0
    for read in (polynomial, ratio, matrix):
        try:
            assert read()
            sound += 1
        except NotationError as error:
            assert error.message.render("es") != error.message.render("en")
    return sound


def test_fuzzed_text_is_read_or_refused():
    rng = random.Random(13)
    assert sum(exercise(fuzzed(rng)) for _ in range(1000)) > 100


if __name__ == "__main__":  # a longer run: the count, then a seed
    dice = random.Random(sys.argv[2])
    for _ in range(int(sys.argv[1])):
        sample = fuzzed(dice)
        try:
            exercise(sample)
        except Exception as failure:
            print(repr(sample), repr(failure))
