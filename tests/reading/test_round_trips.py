"""Properties: forms combine freely, and the short cut equals the stages."""

from decimal import Decimal
from fractions import Fraction

from hypothesis import given, settings
from hypothesis import strategies as st

from grader.control.exact import Pole, exact
from grader.reading import NotationError, read_matrix, read_poles
from grader.reading.plain import read_plain, read_plain_poles
from grader.reading.poles import read_pole_grid
from grader.reading.reader import read_in_stages
from grader.typesetting.writing import matrix_math, matrix_text, poles_text
from tests.quick import fewer

seeded = settings(derandomize=True, max_examples=fewer(250), deadline=None, database=None)

shapes = st.tuples(st.integers(1, 4), st.integers(1, 3))
decimals = st.builds(
    lambda digits, places: Decimal(digits).scaleb(-places),
    st.integers(-99999, 99999),
    st.sampled_from([0, 1, 2, 4]),
)
fractions = st.builds(Fraction, st.integers(-(10**6), 10**6), st.integers(1, 1000))


def matrices(entries):
    return shapes.flatmap(
        lambda shape: st.lists(
            st.lists(entries, min_size=shape[1], max_size=shape[1]),
            min_size=shape[0],
            max_size=shape[0],
        )
    )


# Opening, between entries, between rows, closing.
BRACKETED = [
    ("[", " ", "; ", "]"),
    ("[", ", ", ";\n ", "]"),
    ("[[", ", ", "], [", "]]"),
    ("[[ ", "  ", "]\n [ ", "]]"),
    ("{{", ", ", "}, {", "}}"),
    ("[■(", "&", "@", ")]"),
    (r"\begin{pmatrix}", " & ", r" \\ ", r"\end{pmatrix}"),
]
BARE = [("", "\t", "\n", ""), ("\n\n   ", "    ", "\n   ", "\n"), ("", " ", ";", "")]


@st.composite
def writings(draw):
    M = draw(matrices(decimals))
    layout = draw(st.sampled_from(BRACKETED + BARE))
    transposed = layout in BRACKETED and draw(st.booleans())
    shift = draw(st.sampled_from([0, 0, 4, -2]))
    style, mark = draw(st.sampled_from("fE")), draw(st.sampled_from(".,"))
    suffix = draw(st.sampled_from(["", "", " + 0i"]))
    opening, gap, row_break, closing = layout
    body = row_break.join(
        gap.join(format(x, style).replace(".", mark) + suffix for x in row)
        for row in (zip(*M, strict=True) if transposed else M)
    )
    text = opening + body + closing + (draw(st.sampled_from(["'", "’", "^T"])) * transposed)
    if shift:
        text = f"1.0e{shift:+03} *" + ("\n" if layout in BARE else " ") + text
    text = draw(st.sampled_from(["", "L = ", "ans =\n", ">> K_e\nK_e = "])) + text
    for plain, other in [("-", "−"), (" ", "\u00a0"), ("\n", "\r\n")]:
        text = text.replace(plain, other) if draw(st.booleans()) else text
    return text, [[Fraction(x.scaleb(shift)) for x in row] for row in M]


@seeded
@given(writings())
def test_any_mix_of_forms_reads_back(writing):
    text, M = writing
    assert read_matrix(text, (len(M), len(M[0]))).entries.tolist() == M


@seeded
@given(matrices(fractions))
def test_our_own_text_and_latex_read_back(rows):
    M = exact(rows)
    for text in (matrix_text(M), matrix_math(M).latex):
        assert read_matrix(text, M.shape).entries.tolist() == rows


@seeded
@given(st.lists(st.tuples(fractions, fractions), min_size=1, max_size=4))
def test_our_own_poles_read_back(parts):
    poles = [pole for a, b in parts for pole in {Pole(a, b), Pole(a, -b)}]
    for count in (None, len(poles)):
        assert sorted(read_poles(poles_text(poles), count)[0]) == sorted(poles)


@seeded
@given(matrices(decimals), st.data())
def test_an_entry_too_many_or_too_few_is_never_read(M, data):
    shape = len(M), len(M[0])
    row = data.draw(st.sampled_from(M))
    row.append(Decimal(7)) if data.draw(st.booleans()) else row.pop()
    opening, gap, row_break, closing = data.draw(st.sampled_from(BRACKETED + BARE))
    text = opening + row_break.join(gap.join(map(str, row)) for row in M) + closing
    try:
        reading = read_matrix(text, shape)
    except NotationError:
        reading = None
    assert reading is None


plain_numbers = st.builds(
    "{}{}{}".format,
    st.sampled_from(["", "-"]),
    st.integers(0, 10**17 - 1),
    st.just("")
    | st.integers(1, 10**17 - 1).map("/{}".format)
    | st.builds(
        "{}{}".format,
        st.just("") | st.text("0123456789", min_size=1, max_size=20).map(".{}".format),
        st.sampled_from(["", "e0", "e+04", "e-7", "e19", "e-19"]),
    ),
)


PLAIN = [
    ("[", " ", "; ", "]"),
    ("[", ", ", ";", "]"),
    ("[[", ", ", "], [", "]]"),
    ("", " ", "; ", ""),
    ("L =\r\n\r\n  ", "   ", "\r\n  ", "\r\n"),
]


@seeded
@given(matrices(plain_numbers), st.sampled_from(PLAIN), shapes)
def test_the_short_cut_equals_the_stages(M, layout, other_shape):
    opening, gap, row_break, closing = layout
    text = opening + row_break.join(gap.join(row) for row in M) + closing
    shape = len(M), len(M[0])
    assert read_plain(text, shape) or "/" in text  # long denominators are left to the stages
    for typed in (text, gap.join(text.rsplit(row_break, 1))):
        for wanted in (shape, shape[::-1], other_shape, None):
            if quick := read_plain(typed, wanted):
                assert quick == read_in_stages(typed, wanted, "L")


imaginary_parts = st.sampled_from(["", "+j", "-i"]) | st.builds(
    lambda sign, size: f"{sign}{size.lstrip('-')}j", st.sampled_from("+-"), plain_numbers
)


@seeded
@given(
    st.lists(st.tuples(plain_numbers, imaginary_parts).map("".join), min_size=1, max_size=4),
    st.sampled_from([" ", ", "]),
)
def test_the_short_cut_for_poles_equals_the_stages(words, gap):
    text = f"[{gap.join(words)}]"
    for count in (None, len(words)):
        assert [read_plain_poles(text, count)] == read_pole_grid(text, count).values
