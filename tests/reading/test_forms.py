"""Forms that are read. Each table holds one matrix, written in many ways."""

from fractions import Fraction

import pytest

from grader.reading import read_data, read_matrix


def rows(text, shape, name="L"):
    return read_matrix(text, shape, name).entries.tolist()


COLUMN = [
    # Typed
    "[2.5; -40; 7]",
    "[2.5, -40, 7]",
    "[2.5,-40,7]",
    "[ +2.50 ; -40. ; 7e0 ; ]",
    "(2.5, -40, 7)",
    "(2.5 -40 7)'",
    "{2.5; -40; 7}",
    "2.5 -40 7",
    "2.5;-40;7",
    "2.5,\n-40,\n7",
    "2.5\r-40\r7",
    "[2.5; - 40; 7]",
    "[2.5 -40 7].'",
    "[2.5 -40 7]T",
    "[2.5 -40 7]ᵀ",
    "[2.5 -40 7]^{T}",
    "[2.5 -40 ...\n 7]",
    "L = [2.5; -40; 7]; % observer gain",
    "L = [2.5; -40; 7].",
    "L' = [2.5 -40 7]",
    "L := [2.5; -40; 7]",
    "L ≈ [2.5; -40; 7]",
    "Respuesta: Ke = [2.5; -40; 7]",
    "La ganancia es L = [2.5; -40; 7]",
    "The answer is [2.5; -40; 7].",
    "L es 2,5 -40 7",
    "Ganancia del observador (L): [2.5 -40 7]",
    "`[2.5; -40; 7]`",
    "**L = [2.5; -40; 7]**",
    "[[2,5],[-40],[7]]",
    "!   2.5 !\n! - 40. !\n!   7.  !",
    "L = [l1; l2; l3] = [2.5; -40; 7]",
    "[l1; l2; l3] = [2.5; -40; 7]",
    "L = Q * d = [5; -80; 14] / 2 = [2.5; -40; 7]",
    "```matlab\nL = [2.5; -40; 7]\n```",
    "a) L = [2.5 -40 7]ᵗ",
    "• 2.5\n• -40\n• 7",
    "2,5, -40 y 7",
    "2.5, -40, and 7",
    # Source code with a size
    "L <- matrix(c(2.5, -40, 7), ncol = 1)",
    "rbind(2.5, -40, 7)",
    "Vector[column](3, [2.5, -40, 7])",
    "<2.5, -40, 7>",
    "np.array([2.5, -40, 7])[:, None]",
    "Rational{Int64}[5//2, -40, 7]",
    "{{2.5 + 0. I}, {-40. + 1.2*10^-15 I}, {7.}}",
    " L  = [3x1 double]\n   2.5\n  -40.\n   7.",
    # Arithmetic
    "[5/2; -4*10; 3 + 4]",
    "[(6 -1)/2; -(2^2)*10; sqrt(49)]",
    "[2½; -4×10¹; √49]",
    "[25*10^-1; -4 x 10^1; 49^0.5]",
    "[5÷2; -2(15+5); 7exp(0)]",
    "[5; -80; 14]/2",
    "-[-2.5; 40; -7]",
    "1/2 [5; -80; 14]",
    "(1/2)[5 -80 14]'",
    "[25; -400; 70] .* 1e-1",
    "0,5·(5; -80; 14)",
    # Entry by entry
    "l1 = 2.5, l2 = -40, l3 = 7",
    "l3=7 l1=2,5 l2=-40",
    "l₁ = 5/2 = 2.5; l₂ = -40 y l₃ = 7.",
    "L(1) = 2.5\nL(2) = -40\nL(3) = 7",
    "L[0] = 2.5, L[1] = -40, L[2] = 7",
    "l11 = 2.5, l21 = -40, l31 = 7",
    "L: ke1 = 2.5, ke2 = -40, ke3 = 7",
    "l1 =\n\n    2.5000\n\n\nl2 =\n\n   -40\n\n\nl3 =\n\n     7\n",
    "{l1: 5/2, l2: -40, l3: 7}",
    "[{l1: 5/2, l2: -40, l3: 7}]",
    "{{l1 -> 5/2, l2 -> -40, l3 -> 7}}",
    "sol = \n\n  struct with fields:\n\n    l1: 5/2\n    l2: -40\n    l3: 7",
    # Phones, word processors, spreadsheets and forms
    "[2,5; −40; 7]",
    "2,5 –40 7",
    "2,5, -40, 7",
    "[2'5; -40; 7]",
    "[2´5 -40 7]´",
    "\ufeff［２．５；\u00a0－４０；\u200b７］",
    "𝐿=[■(2,5@−40@7)]",
    "L=(■8(2.5&-40&7))^T",
    "2,50E+00\t-4,00E+01\t7,00E+00\r\n",
    '"2.5\n-40\n7"',
    "'2.5; -40; 7",
    "={2.5;-40;7}",
    "<p>L =</p><p>&nbsp;2.5<br>-40<br />7</p>",
    # MATLAB and Octave
    "ans =\n\n    2.5000\n  -40.0000\n    7.0000\n\n>> ",
    ">> L = place(A',C',p)'\n\nL =\n\n    2.5000\n  -40.0000\n    7.0000\n",
    ">> L = place(A',C',p)'  L =      2.5000   -40.0000     7.0000  >>",
    "L = acker(A', C', [-1 -2 -3])'\nL =\n 2.5\n -40\n 7",
    ">> L =\n 2.5\n -40\n 7",
    ">> A = [0 1;\n0 0];\n>> L\nL =\n 2.5\n -40\n 7",
    ">> p = [-1 -2 -3]\np =\n -1 -2 -3\n>> L = f(p)\nL =\n 2.5\n -40\n 7",
    ">> format long\n>> L = [2.5; -40; 7];",
    ">> L = acker(a,c,p)\nWarning: Pole locations are more than 10% in error.\nL =\n2.5 -40 7",
    "octave:12> L\nL =\n\n   2.5000e+00\n  -4.0000e+01\n   7.0000e+00\n",
    "L =\n\n       5/2     \n     -40       \n       7       \n",
    "L =\n\n  Columns 1 through 2\n\n    2.5000  -40.0000\n\n  Column 3\n\n    7.0000\n",
    "L =\n\n   1.0e+02 *\n\n   0.0250 + 0.0000i\n  -0.4000 - 0.0000i\n   0.0700 + 0.0000i\n",
    "L = 1.0e+02 * 0.0250 -0.4000 0.0700",
    "1.0e+02 * 0,0250; -0,4000; 0,0700",
    "L = 3x1\n10² ×\n 0.0250\n -0.4000\n 0.0700",
    "L = 3×1\n102 ×\n 0.0250\n -0.4000\n 0.0700",
    "L = 3×1 10^2 × 0.0250 -0.4000 0.0700",
    "L =\n\n  3×1 single column vector\n\n    2.5000\n  -40.0000\n    7.0000",
    # Scilab, Python, Julia, R, Mathematica
    "--> L\n L  =\n\n    2.5\n  - 40.\n    7.D+00\n",
    " L  =\n    2.5  - 40.    7.  ",
    ">>> L\narray([  2.5, -40. ,   7. ], dtype=float32)\n>>>",
    ">>> L = np.array([[2.5],\n...   [-40],\n...   [7]])",
    "In [4]: L.T\nOut[4]: array([[  2.5, -40. ,   7. ]])",
    "[  2.5+0.j -40. +1.e-15j   7. -0.j]",
    "np.array([2.5, -40, 7]).reshape(-1, 1)",
    "np.matrix('2.5; -40; 7')",
    "sp.Matrix([sp.Rational(5, 2), -40, Fraction(7, 1)])",
    "julia> L\n3-element Vector{Float64}:\n   2.5\n -40.0\n   7.0",
    "3×1 adjoint(::Matrix{Float64}) with eltype Float64:\n   2.5\n -40.0\n   7.0",
    "3×1 Matrix{Rational{Int64}}:\n  5//2\n -40//1\n  7//1",
    "3×1 Matrix{ComplexF64}:\n   2.5 + 0.0im\n -40.0 - 0.0im\n   7.0 + 0.0im",
    "[2.5; -40.0; 7.0;;]",
    "> L\n[1]   2.5 -40.0   7.0",
    "L <- t(c(2.5, -40, 7))",
    "Out[7]= {{5/2}, {-4.*^1}, {Sqrt[49]}}",
    # LaTeX
    r"\[ \mathbf{L} = \left[\begin{array}{c} 2{,}5 \\[2pt] -40 \\ 7 \\ \end{array}\right] \]",
    r"$$L_{e}=\frac12\begin{pmatrix}5 & -80 & 14\end{pmatrix}^{\top}$$",
    r"\begin{bmatrix} \dfrac{5}{2} \\ -4 \times 10^{1} \\ \sqrt{49} \end{bmatrix}",
    r"$\ell_{1} = \frac{5}{2},\quad \ell_2 = -40,\; \ell_3 = 7$",
    "\\begin{aligned} l_1 &= 2.5 \\\\\n l_2 &= -40 \\\\\n l_3 &= 7 \\end{aligned}",
    "    ⎡2.5⎤\nL = ⎢-40⎥\n    ⎣ 7 ⎦",
]

SQUARE = [
    "[2.5 0; -3 1.25]",
    "[2.5, 0\n -3, 1.25]",
    "[2.5, 0,\n -3, 1.25]",
    "[2.5 -3; 0 1.25]'",
    "L' = [2.5 -3; 0 1.25]",
    "L^T = K = [2.5 -3; 0 1.25]",
    "K = L' = [2.5 -3; 0 1.25]",
    "L = K' = [2.5 0; -3 1.25]",
    "np.transpose([[2.5, -3], [0, 1.25]])",
    "[2,5 0; -3 1,25]",
    "[[2,5, 0], [-3, 1,25]]",
    "2,5\t0\r\n-3\t1,25\r\n",
    "2.5,0\n-3,1.25",
    "2.5 0 -3 1.25",
    "[[2.5 0] [-3 1.25]]",
    "[[2.5,0][-3,1.25]]",
    "[[2.5,\n  0],\n [-3,\n  1.25]]",
    "[[2.5; -3] [0; 1.25]]",
    "[[2.5 -3]', [0 1.25]']",
    "((2.5, 0), (-3, 1.25))",
    "L =\n \n[5/2,   0]\n[ -3, 5/4]\n",
    "|2.5 0|\n|-3 1.25|",
    "l11 = 2.5, l12 = 0, l21 = -3, l22 = 1.25",
    "L(2,2) = 1.25; L(1,1) = 2.5; L(2,1) = -3; L(1,2) = 0;",
    "L2 = [0; 1.25], L1 = [2.5 -3]'",
    "L =  1.0e-01 *  Column 1  25  -30  Column 2  0  12.5",
    " L  =\n\n   column 1\n\n   2.5\n  -3.\n\n   column 2\n\n   0.\n   1.25",
    "     [,1] [,2]\n[1,]  2.5 0.00\n[2,] -3.0 1.25",
    "[,1] [,2] [1,] 2.5 0.00 [2,] -3.0 1.25",
    "     [,1]\n[1,]  2.5\n[2,] -3.0\n     [,2]\n[1,] 0.00\n[2,] 1.25",
    "2×2 Matrix{Float64}:  2.5  0.0 -3.0  1.25",
    "Transpose[{{5/2, -3}, {0, 5/4}}] // MatrixForm",
    "[■(2,5&0@−3&1,25)]",
    # Each program fills a matrix in its own order.
    "matrix(c(2.5,-3,0,1.25), nrow=2)",
    "matrix(c(2.5, 0,\n         -3, 1.25),\n  2, 2, byrow = TRUE)",
    "matrix(c(2.5, -3, 0, 1.25), byrow = F, ncol = 2)",
    "t(matrix(c(2.5, 0, -3, 1.25), 2))",
    "rbind(c(2.5,0), c(-3,1.25))",
    "cbind(c(2.5,-3), c(0,1.25))",
    "reshape([2.5 -3 0 1.25], 2, 2)",
    "np.array([2.5, 0, -3, 1.25]).reshape(2, 2)",
    "Matrix(2, 2, [5/2, 0, -3, 5/4])",
    "Matrix(2, 2, [[2.5, 0], [-3, 1.25]])",
    "<<2.5, -3> | <0, 1.25>>",
    "Lt = [2.5 -3; 0 1.25]\nL = [2.5 0; -3 1.25]",
    "\\begin{bmatrix}\n  2,5 & 0 \\\\\n  - 3 & 1 + 0,25\n\\end{bmatrix}",
]


@pytest.mark.parametrize("text", COLUMN)
def test_a_column_is_read(text):
    assert rows(text, (3, 1)) == [[2.5], [-40], [7]]


@pytest.mark.parametrize("text", SQUARE)
def test_a_matrix_is_read(text):
    assert rows(text, (2, 2)) == [[2.5, 0], [-3, 1.25]]


@pytest.mark.parametrize(
    ("text", "shape", "expected", "note"),
    [
        ("[1,5; 2,5]", (2, 2), "[1 5; 2 5]", None),
        ("[1,5; 2,5]", (2, 1), "[1.5; 2.5]", "1,5 was read as 1.5."),
        ("1,5,2,5", (2, 1), "[1.5; 2.5]", "Commas were read as decimal marks."),
        ("1,5 2", (3, 1), "[1; 5; 2]", "Each comma was read as separating two entries."),
        ("1,234", (1, 1), "[1.234]", "1,234 was read as 1.234."),
        ("1,234", (2, 1), "[1; 234]", None),
        ("1,234.5; 2,000", (2, 1), "[1234.5; 2000]", "1,234.5 was read as 1234.5."),
        ("1,234,567; 8", (2, 1), "[1234567; 8]", "1,234,567 was read as 1234567."),
        ("1.234,5; 8", (2, 1), "[1234.5; 8]", "1.234,5 was read as 1234.5."),
        ("1/0,5; 8", (2, 1), "[2; 8]", "0,5 was read as 0.5."),
        ("35\u202f000; 8", (2, 1), "[35000; 8]", None),
        ("[1; 2]", (1, 2), "[1 2]", None),
        ("1 2 3 4 5 6", (3, 2), "[1 2; 3 4; 5 6]", "row by row as 3×2"),
        (">> L\nL = 5", (1, 1), "[5]", "commands were left out"),
        ("Problem 2: L = 5", (1, 1), "[5]", "“Problem 2:” was left out."),
        ("2×2 Diagonal{Int64, Vector{Int64}}:\n 1  ⋅\n ⋅  2", (2, 2), "[1 0; 0 2]", None),
        ("[1e3*2; 5]", (2, 1), "[2000; 5]", None),
        ("1.2 × 10^3; 5", (2, 1), "[1200; 5]", None),
        ("10^2 * 3 + 1", (1, 1), "[301]", None),
        ("L = 1/3 ≈ 0.333", (1, 1), "[1/3]", "different rounding"),
        ("5 % by hand", (1, 1), "[5]", "Comments were left out."),
        ("-2^2", (1, 1), "[-4]", None),
    ],
)
def test_the_shape_settles_the_reading_and_a_note_says_how(text, shape, expected, note):
    reading = read_matrix(text, shape)
    assert reading[:3] == read_matrix(expected, shape)[:3]
    assert [note in str(said) for said in reading.notes] == ([True] if note else [])


@pytest.mark.parametrize(
    ("text", "scale"),
    [
        ("[1; 2]", 1),
        ("[1e4; 2*10^4]", 1),
        ("1.0e+04 *\n 0.1\n 0.2", 1e4),
        ("L = 2×1\n10⁻³ ×\n1\n2", 1e-3),
        ("-1e4 * [1 2]'", 1e4),
        ("[1; 2] / 8", 0.125),
        ("l1 = 1, l2 = 2", 1),
    ],
)
def test_a_common_factor_is_reported(text, scale):
    assert read_matrix(text, (2, 1)).scale == scale


def test_numbers_are_exact_and_irrational_ones_good_to_many_digits():
    (tenth,), (third,), (root,) = rows("[0.1; 1/3; 2√3]", (3, 1))
    assert (tenth, third) == (Fraction(1, 10), Fraction(1, 3))
    assert abs(root**2 - 12) < Fraction(1, 10**55)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("[0,1;-2,-3]", [[0, 1], [-2, -3]]),
        ("[0 1; -2,5 -3]", [[0, 1], [-2.5, -3]]),
        ("[0,5 1; 1,5 2]", [[0.5, 1], [1.5, 2]]),
        ("A = [[0, 1], [-2, -3]]", [[0, 1], [-2, -3]]),
        ("1 0 0", [[1, 0, 0]]),
        ("diag([-5 -2])", [[-5, 0], [0, -2]]),
        ("eye(2)", [[1, 0], [0, 1]]),
    ],
)
def test_data_keep_the_shape_they_were_typed_in(text, expected):
    assert read_data(text, "A").tolist() == expected
