"""What cannot be read, or could be read in two ways, is refused with its cause and place."""

import json

import pytest

from grader import limits
from grader.reading import NotationError, read_data, read_matrix

HERE = "▸"  # marks the place that the refusal must point at


def refusal(text, shape, name="L"):
    with pytest.raises(NotationError) as caught:
        read_matrix(text, shape, name)
    return caught.value


@pytest.mark.parametrize(
    ("text", "shape", "cause"),
    [
        (" \n", (2, 1), "nothing to read"),
        ("L ▸=", (2, 1), "number is missing"),
        ("▸L traspuesta = [1 2; 3 4]", (2, 2), "L or its transpose"),
        ("▸Transpose of L: [1 2; 3 4]", (2, 2), "L or its transpose"),
        ("▸L_T = [1 2; 3 4]", (2, 2), "L or its transpose"),
        ("▸- 6\n- 8", (2, 1), "bullet or a minus"),
        ("▸- 1.5\n- -2", (2, 1), "bullet or a minus"),
        ("▸matrix(c(1, 2), 2, 2)", (2, 2), "do not fill"),
        ("▸matrix(c(1, 2), nrow=0)", (2, 1), "do not fill"),
        ("▸np.reshape([1, 2, 3, 4], (2, 2))", (2, 2), "unclear what matrix"),
        ("▸reshape([1 2; 3 4], 4, 1)", (4, 1), "unclear what matrix"),
        ("▸La traspuesta de L es [1 2; 3 4]", (2, 2), "L or its transpose"),
        ("[[1,5],[2,5]]", (2, 1), "is 2×2"),
        ("[1,▸,2]", (2, 1), "number is missing"),
        ("[1 ▸+; 2]", (2, 1), "number is missing"),
        ("▸[4; 5", (2, 1), "left open"),
        ("▸[4; 5)", (2, 1), "left open"),
        ("4; 5▸]", (2, 1), "never opened"),
        ("[4; 1▸O]", (2, 1), "letter for a digit"),
        ("L =\r\n\r\n  −4\r\n  ½\r\n  1▸l", (3, 1), "letter for a digit"),
        (r"$\begin{bmatrix}\frac{1}{2}\\ 3▸k\end{bmatrix}$", (2, 1), "“k”"),
        ("[1,5; 2▸O]", (2, 1), "“O”"),
        ("[4; 1.2▸.3]", (2, 1), "run together"),
        ("[4; -▸Inf]", (2, 1), "“Inf” is not a number"),
        ("[4; 5] ▸rad/s", (2, 1), "no words or units"),
        ("[4; 5▸%]", (2, 1), "out of place"),
        ("[4; 5 ▸± 1]", (2, 1), "out of place"),
        ("[4; ▸①]", (2, 1), "is not a number"),
        (">> L = ▸acker(A', C', p)'", (2, 1), "not the command"),
        ("▸__import__('os')", (1, 1), "not the command"),
        ("[4; ▸1 - 2j]", (2, 1), "must be real"),
        ("[1e13; ▸1+2i]", (2, 1), "must be real"),
        ("[4; 1▸/(2-2)]", (2, 1), "division by zero"),
        ("[4; 0▸^-1]", (2, 1), "division by zero"),
        ("array([1., ▸..., 9.])", (2, 1), "cut short"),
        ("4\n▸⋮\n5", (2, 1), "cut short"),
        ("L =\n  1/3\n   ▸*\n  2", (2, 1), "format rat"),
        ("L =   1/3     ▸*     2", (1, 1), "format rat"),
        ("[1 2] ▸+ [3 4]", (2, 1), "common factor"),
        ("▸1e4\n[1; 2]", (3, 1), "outside the brackets"),
        ("1 2; 3 4▸'", (2, 2), "in brackets"),
        ("▸3/4/2026", (1, 1), "date"),
        ("⎡ 2⎤\n⎢▸──⎥\n⎣  ⎦", (1, 1), "cannot be read safely"),
        # Two readings
        ("▸1,5,2", (2, 1), "[1.5; 2] or [1; 5.2]"),
        ("[1,05; 2,5]", (2, 2), "yours has 2 entries"),
        ("▸35 000", (2, 1), "thousands"),
        ("▸1e4 * 1.2; 3", (2, 1), "multiply every entry"),
        ("▸1/2 * 3 4", (2, 1), "multiply every entry"),
        ("▸[1.0e+04 * 0.12; 3.5]", (2, 1), "multiply every entry"),
        ("▸1e4 * [1 2]\n[3 4]", (2, 2), "multiply every entry"),
        ("1.2 3 ▸* 1e4", (2, 1), "multiply every entry"),
        (r"3▸\bar{3}", (1, 1), "out of place"),
        ("[1.5×▸10-3; 2]", (2, 1), "raised exponent"),
        ("▸104 ×\n1\n2", (2, 1), "raised exponent"),
        ("2▸^3^2", (1, 1), "Add parentheses"),
        ("1/2▸√3", (1, 1), "Add parentheses"),
        (r"▸1\frac{1}{2}", (1, 1), "more than one way"),
        ("▸'[1 2; 3 4]'", (2, 2), "quote or a transpose"),
        ("▸L1 = [1 2], L2 = [3 4]", (2, 2), "unclear where"),
        # Statements
        ("▸-L = [1; 2]", (2, 1), "Only a name"),
        ("▸A - L * C = [1 2; 3 4]", (2, 2), "Only a name"),
        ("2 ▸L = [1; 2]", (2, 1), "more than one result"),
        ("L = [1; 2]\nL = [▸3; 4]", (2, 1), "more than one result"),
        ("L =\n1\n2\n>> Q*L\nans =\n▸-3\n-4", (2, 1), "more than one result"),
        (">>> a\n1\n>>> b\n▸2", (2, 1), "more than one result"),
        ("L =\n1 2\n3 4\n>> ▸L = L';", (2, 2), "command follows"),
        ("l1 = 1, l2 = 2, ▸L1 = 3", (2, 1), "given twice"),
        ("l1 = 1, l3 = 2", (2, 1), "Entry 2 is missing"),
        # Shapes
        ("[1; 2]", (3, 1), "needs 3 rows of one entry each; yours has 2 entries"),
        ("[1; 2; 3]", (1, 2), "needs 2 entries in one row; yours has 3"),
        ("[1 2]", (1, 1), "single number"),
        ("[1 2; 3 4]", (4, 1), "yours is 2×2"),
        ("[1 2 3 4]", (2, 2), "yours has 4 entries"),
        ("[1 2 3; 4 5 6]", (3, 2), "looks transposed"),
        ("[▸1; 2 3]", (2, 2), "Row 1 has 1 entry, but row 2 has 2"),
        ("[[1,2],[3,4]]", (2, 1), "yours is 2×2"),
        ("np.array([1,5])", (1, 1), "single number"),
        ("[1.5,2,3]", (2, 1), "yours has 3 entries"),
        ("[1,5; 2]", (3, 1), "yours has 2 entries"),
        ("[1 - 2 3]", (3, 1), "subtracts"),
        ("L = 3×1\n1\n2", (2, 1), "announces 3×1"),
        ("Column 1\n1\n2\n▸Column 3\n3\n4", (2, 2), "headings"),
        # Limits
        ("[9▸^9^9^9; 1]", (2, 1), "too large"),
        ("[▸1e101; 1]", (2, 1), "too large"),
        ("▸1e99999999999", (1, 1), "too large"),
        ("1e60▸*1e60/1e60", (1, 1), "too large"),
        ("1.0001▸^(10^50)", (1, 1), "too large"),
        ("▸exp(1e50)", (1, 1), "too large"),
        ("▸1e-101", (1, 1), "too small"),
    ],
)
def test_a_refusal_gives_the_cause_and_the_place(text, shape, cause):
    error = refusal(text.replace(HERE, ""), shape)
    assert cause in str(error.message)
    assert error.position == (text.index(HERE) if HERE in text else None)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1" + " " * limits.MAX_ANSWER_CHARS, "longer than"),
        ("0." + "3" * limits.MAX_NUMBER_DIGITS, "digits"),
        ("(" * (limits.MAX_NESTING + 1) + "1" + ")" * (limits.MAX_NESTING + 1), "nested"),
        ("√" * 500 + "2", "nested"),
        ("1+" * 5000 + "1", "numbers and signs"),
        ("1 " * 500, "more than 144 entries"),
        ("[" + "eye(12) " * 100 + "]", "more than 144 entries"),
    ],
    ids=["length", "digits", "brackets", "roots", "signs", "entries", "blocks"],
)
def test_text_past_a_limit_is_refused(text, cause):
    assert cause in str(refusal(text, (1, 1)).message)


def test_text_at_the_limits_is_read():
    nested = "(" * limits.MAX_NESTING + "1e100" + ")" * limits.MAX_NESTING
    assert read_matrix(nested.ljust(limits.MAX_ANSWER_CHARS), (1, 1)).numerators == (10**100,)


def test_unrelated_denominators_do_not_multiply_up():
    bottoms = [10**15 + k for k in range(144)]
    reading = read_matrix(" ".join(f"1/{bottom}" for bottom in bottoms), (12, 12))
    assert reading.denominator < 10**80
    for entry, bottom in zip(reading.entries.flat, bottoms, strict=True):
        assert abs(entry * bottom - 1) * 10**58 < 1


def test_the_place_is_spelled_out_in_both_languages():
    message = refusal("L =\r\n\r\n  −4\r\n  1O", (2, 1)).message
    assert message.render("en").endswith("See line 4, character 4: “O”.")
    assert message.render("es").endswith("Mira la línea 4, carácter 4: «O».")


def test_a_shape_error_uses_the_name_asked_for():
    assert str(refusal("[1 2]", (1, 3), "K").message).startswith("K needs 3 entries")


def test_a_message_is_safe_to_store_and_print():
    said = refusal("[1; \x00\ud800\x1b{x}]", (2, 1)).message
    assert str(said).isprintable()
    assert "\\u0000" not in json.dumps(said.to_json())


@pytest.mark.parametrize(
    ("text", "cause"),
    [("[0,5, 1]", "ambiguous"), ("[1 2; 3]", "Row 2"), ("[" + "1 " * 12 + "1]", "more than 12")],
)
def test_data_of_unknown_shape_are_refused_too(text, cause):
    with pytest.raises(NotationError, match=cause):
        read_data(text, "C")
