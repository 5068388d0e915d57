"""Fuzzes the reader with atheris: `python -m tests.reading.fuzz -max_total_time=60`.

A byte picks a character or a whole fragment of some notation, so that short inputs reach deep.
What it finds goes into test_findings.py.
"""

import sys

FRAGMENTS = [
    *"0123456789" * 4,
    *"    \n\n\t..,,;;--++**//^^''[[]](()){}==::eijxTLl_&@$%#|\\\"<>",
    *"−×√±π½²⁻₁…⎡⎢⎣⎤⎥⎦─■\u00a0\x00",
    *["L = ", "l1=", "l2=", "L(1,2)=", "ans =\n", ">> ", "Out[1]:", "->", "...", "1.0e+04 *\n"],
    *["Column 1\n", "Column 2\n", "Columns 1 through 2\n", "2×1\n", "[,1]", "[1,] ", "10^", "000"],
    *["matrix(c(", ",nrow=2", ",byrow=T", "cbind(", "reshape(", "<", ">"],
    *["sqrt(", "exp(", "array(", "diag(", "eye(", "Rational(", ".T", ".reshape(-1,1)", "e99"],
    *[r"\begin{bmatrix}", r"\end{bmatrix}", r"\frac", r"\sqrt", r"\\", r"\pm", "[  ]\n", "---"],
]
SHAPES = [(1, 1), (2, 1), (1, 3), (2, 2), (3, 2)]


def exercise(text):
    """Each reader gives a sound result or a refusal; any other exception is a finding."""
    from grader.reading import NotationError, read_data, read_matrix, read_number, read_poles
    from grader.reading.reader import read_in_stages

    def matrix(shape):
        reading = read_matrix(text, shape)
        assert reading.entries.shape == shape
        assert reading == read_in_stages(text, shape, "L")
        assert 0 < reading.scale < float("inf")

    readers = [
        lambda: matrix(SHAPES[len(text) % len(SHAPES)]),
        lambda: matrix((2, 1)),
        lambda: read_data(text, "A"),
        lambda: read_poles(text, len(text) % 3 or None),
        lambda: read_number(text),
    ]
    for read in readers:
        try:
            read()
        except NotationError as error:
            assert error.position is None or 0 <= error.position < len(text)
            assert error.message.render("en").isprintable()


def one_input(data):
    text = "".join(FRAGMENTS[byte % len(FRAGMENTS)] for byte in data)
    try:
        exercise(text)
    except Exception:
        print(f"Finding: {text!r}")
        raise


if __name__ == "__main__":
    import atheris

    with atheris.instrument_imports(include=["grader"]):
        import grader.reading  # noqa: F401
    atheris.Setup(sys.argv, one_input)
    atheris.Fuzz()
