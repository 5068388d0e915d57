"""Right answers with what editors, programs and people put around them."""

from fractions import Fraction

import pytest

import grader
from grader.reading import NotationError, read_answered_poles, read_data, read_matrix

EIG = ">> eig(A-L*C)\n\nans =\n\n  -10.0000\n  -13.0000\n"
PRINTED = "L =\n\n   34.5000\n   -4.0000\n\n"

COLUMN = [
    # Editors
    '<p dir="ltr" style="text-align: left;">L = [34.5; &minus;4]<br></p>',
    "<div><span style='font-family:\"Arial\"'>34,5</span></div><div>&#8722;4</div>",
    "<p>[3.45&times;10<sup>1</sup>; -4]</p>",
    "<p><b>L</b> = [34.5&nbsp;-4]<sup>T</sup></p>",
    "<p>l<sub>1</sub> = 34.5</p>\n<p>l<sub>2</sub> = &ndash;4</p>",
    "<table><tbody><tr>\n<td><p>l1</p></td>\n<td>34.5</td></tr><tr><td>l2</td><td>-4</td></tr>"
    "</tbody></table>",
    "<ol><li>34.5</li><li>-4</li></ol>",
    "<!--StartFragment--><p class=MsoNormal>[34.5 -4]&#x27;<o:p></o:p></p><!--EndFragment-->",
    "<style>p {margin: 0}</style><P>[<s>33</s> 34.5; -4]</P>",
    "<pre><code>&gt;&gt; L\nL =\n  34.5\n  -4</code></pre>",
    "[34.5&amp;nbsp;-4]",
    r"<p>\(\begin{bmatrix}34.5 &amp; -4\end{bmatrix}^T\)</p>",
    '<math><mn>1</mn><annotation encoding="application/x-tex">[34.5; -4]</annotation></math>',
    "<math><mo>[</mo><mtable><mtr><mtd><mn>34.5</mn></mtd></mtr><mtr><mtd><mo>-</mo><mn>4</mn>"
    "</mtd></mtr></mtable><mo>]</mo></math>",
    "**Respuesta:** [34.5; -4]",
    "| gain | value |\n|---|---|\n| l1 | 34.5 |\n| l2 | -4 |",
    # Lists and labels
    "1.- 34.5\n2.- -4",
    "1.- 34,5   2.- -4",
    "1) 34.5, 2) -4",
    "1. 34.5\n2. -4",
    "1. 34.5 2. -4",
    "1: 34.5\n2: -4",
    "(1) 34.5\n(2) -4",
    "a) 34.5\nb) -4",
    "i) 34.5\nii) -4",
    "1º 34,5\n2º -4",
    "* 34.5\n* -4",
    "◦ 34.5\n◦ -4",
    "– l1 = 34.5\n– l2 = -4",
    "- Ganancia 1: 34,5\n- Ganancia 2: -4",
    "1. l1 = 34.5\n2. l2 = -4",
    "l1 = 34.5. l2 = -4.",
    "2. [34.5; -4]",
    "2. (34.5, -4)",
    "2.- [34.5; -4]",
    "2.b) L = [34.5; -4]",
    "(2) L = [34.5; -4]",
    "3. L = [34.5; -4]",
    "3. 1/2 * [69; -8]",
    "Ejercicio 2.1: [34.5; -4]",
    "Pregunta nº 3\n34,5\n-4",
    "Problema 2: 34.5, -4",
    "l1\t34.5\nl2\t-4",
    "l1 34.5 l2 -4",
    "l1\tl2\n34.5\t-4",
    "L\t34.5\n\t-4",
    "Hola, con polos en -10 y -13 me sale [34.5; -4]. ¡Gracias!",
    "L = [34.5; -4] (por Ackermann)",
    "L = [34.5; -4], que coloca los polos en -10 y -13",
    "L = [34.5 -4] traspuesta",
    "L = [34.5; -4]\nNota: usé la forma canónica",
    "34.5\n-4\nUn saludo",
    "l1 = 34.5 aprox., l2 = -4",
    "L(2,:) = -4\nL(1,:) = 34.5",
    "2 - L = [34.5; -4]",
    "2: L = [34.5; -4]",
    "2.1) [34.5; -4]",
    "2.1 L = [34.5; -4]",
    "A) 34.5\nB) -4",
    "a. 34.5\nb. -4",
    "⇒ L (2x1) = [34.5; -4] ✓",
    "R/ [34.5; -4]",
    "l1 vale 34,5 y l2 vale -4",
    "L(2)\t-4\nL(1)\t34.5",
    "34.5 -4 traspuesta",
    "&lt;p&gt;[34.5; -4]&lt;/p&gt;",
    "{{Subscript[l, 1] \\[Rule] 34.5, Subscript[l, 2] -> -4}}",
    "     l1   l2\n0  34.5 -4.0",
    "[A]\n[[34.5]\n[-4]]",
    "l_ 1 = 34.5, l _2 = -4",
    r"L = \binom{34.5}{-4}",
    # Sessions that go on
    "L = [34.5; -4]\neig(A-L*C) = [-10; -13]",
    "Ganancia L = \n [[34.5]\n [-4.]]\nPolos del observador: [-10. -13.]",
    f"{PRINTED}>> sys = ss(A,B,C,0);",
    f"{EIG}>> place(A',C',5*eig(A-B*K))'\nans =\n 34.5\n -4",
    f">> L = acker(A',C',p)'\n\n{PRINTED}{EIG}",
    f"{PRINTED}{EIG}>> poly(A - L*C)\nans =\n 1 23 130\n>> clc",
    f"{PRINTED}{EIG}".replace("\n", "   "),
    f">> L = acker(A',C',p)'\n\n{PRINTED}{EIG}".replace("\n", "   "),
    f"{PRINTED}{EIG}".replace(">> ", ""),
    f"{PRINTED}{EIG}".replace("L", "Ke"),
    f">> L = [34.5; -4];\n{EIG}",
    f"{PRINTED}>> rank(obsv(A,C))\nans =\n 2",
    f"{PRINTED}>> Ao = A - L*C\nAo =\n 1 2\n 3 4\n>> e = eig(Ao)\ne =\n -10\n -13",
    f"A =\n 0 1\n 0 0\n{PRINTED}polos =\n -10\n -13",
    "p = [-10 -13]\nl1 = 34.5\nl2 = -4",
    ">>> p\n[-10, -13]\n>>> print(L)\n[[34.5]\n [-4. ]]\n>>> np.linalg.eigvals(A - L @ C)\n"
    "array([-10., -13.])",
    "In [3]: L\nOut[3]: array([34.5, -4. ])\nIn [4]: eigvals(A-L@C)\nOut[4]: array([-10., -13.])",
    "julia> L = place(A, C, p, :o)\n2×1 Matrix{Float64}:\n 34.5\n -4.0\n\njulia> eigvals(A - L*C)"
    "\n2-element Vector{Float64}:\n -13.0\n -10.0",
    "> L\n     [,1]\n[1,] 34.5\n[2,] -4.0\n> eigen(A - L %*% C)$values\n[1] -13 -10",
    "--> L\n L  = \n   34.5\n  -4.\n--> spec(A-L*C)\n ans  =\n  -10.\n  -13.",
    # Programs
    "ans =\n\n    '[34.5;-4]'",
    "(%o5) matrix([69/2],[-4])",
    "(%i5) L: transpose(K);\n(%o5) matrix([3.45b1],[-4])\n(%i6) eigenvalues(A-L.C);\n"
    "(%o6) [[-13,-10],[1,1]]",
    "(L)\tmatrix(\n\t\t[69/2],\n\t\t[-4]\n\t)",
    "(%o3) [[l1 = 69/2,l2 = -4]]",
    "L: matrix([34.5],[-4])$",
    "        [ 69  ]\n        [ --  ]\n(%o1)   [ 2   ]\n        [     ]\n        [ - 4 ]",
    r"\pmatrix{{{69}\over{2}}\cr -4\cr }",
    "0    34.5\n1    -4.0\nName: L, dtype: float64",
    "      0\n0  34.5\n1  -4.0",
    "       L\nx1  34.5\nx2  -4.0",
    "     L\n1 34.5\n2 -4.0",
    "  l1   l2 \n34.5 -4.0 ",
    "{'l1': np.float64(34.5), 'l2': np.float64(-4.0)}",
    '{"L": [[34.5], [-4]]}',
    "{{34.5`}, {-4.`15.95}}",
    "MatrixForm[{{3.45`*^1}, {-4}}]",
    "L := Matrix(2, 1, {(1, 1) = 69/2, (2, 1) = -4})",
    "Vector[column](2, [34.5, -4], datatype = float[8])",
    "     [34.5]\nL := [    ]\n     [ -4 ]",
    # Calculators
    "[[3.45ᴇ1][⁻4]]",
    "[[69/2]\n [⁻4]]▶Frac",
    "Ans\n[[34.5] [-4]]",
    "MatAns [[69⌟2][-4]]",
    "[34⌟1⌟2; (-)4]",
    "1: [[ '69/2' ] [ -4 ]]",
    # LaTeX
    r"$l _ 1 = 34.5, \quad l _ { 2 } = -4$",
    r"L _ { e } = \left[ \begin{array} { c } { \frac { 69 } { 2 } } \\ { - 4 } \end{array} \right]",
    r"\left\lbrack \begin{array}{c} 3.45 \times 10 ^ { 1 } \\ -4 \end{array}\right\rbrack",
    "l_{1} = 34.5, l_{2} = -4",
]

SQUARE = [
    "L(1,:) = [5 1]\nL(2,:) = [-2 3]",
    "L[1, :] = [-2, 3]; L[0, :] = [5, 1]",
    "L(:,1) = [5 -2], L(:,2) = [1 3]",
    "Fila 1: 5 1\nFila 2: -2 3",
    "1) 5 1\n2) -2 3",
    "     0    1\n0  5.0  1.0\n1 -2.0  3.0",
    "    y1   y2\nx1   5    1\nx2  -2    3",
    "<table><tr><td>5</td> <td>1</td></tr><tr><td>-2</td>\n<td>3</td></tr></table>",
    "Lt =\n 5 -2\n 1 3\n>> L = Lt'\nL =\n 5 1\n -2 3\n>> A - L*C\nans =\n -5 0\n 0 -6",
    "matrix([5,1],[-2,3])",
]

ASKED = [
    ("2 [3; 4]", (2, 1), "label or a factor"),
    ("2.1 [3; 4]", (2, 1), "label or a factor"),
    ("- [3; 4]", (2, 1), "bullet or a minus"),
    ("- 1.5", (1, 1), "bullet or a minus"),
    ("Lt\n1 2\n3 4", (2, 2), "its transpose"),
    ("L' es [1 2; 3 4]", (2, 2), "its transpose"),
    ("[1 2; 3 4] por columnas", (2, 2), "its transpose"),
    ("L = [1; 2] y luego W = [3; 4]", (2, 1), "more than one"),
    ("1.-3\n2.-4", (2, 1), "a list's number"),
    ("1 - 3\n2 - 4", (2, 1), "a list's number"),
    ("1- 3   2- 4", (2, 1), "a list's number"),
    ("1. - 70", (1, 1), "a list's number"),
    ("2.- 4\n1.- 3", (2, 1), "out of order"),
    ("- 1.5\n- 2.5", (2, 1), "bullet or a minus"),
    ("Ganancias:\n– 1,5\n– 2,5", (2, 1), "bullet or a minus"),
    ("L =   - 1.5   - 2.5", (2, 1), "bullet or a minus"),
    ("34.50\n(416.67)", (2, 1), "as in accounts"),
    ("(416.67)", (1, 1), "as in accounts"),
    ("[(416.67)]", (1, 1), "as in accounts"),
    ("[(5); (6)]", (2, 1), "as in accounts"),
    ("[[(5)], [(6)]]", (2, 1), "as in accounts"),
    ("[3; (1,200)]", (2, 1), "as in accounts"),
    ("(2) [3; 4]", (2, 1), "label or a factor"),
    ("[12·5; -1·75]", (2, 1), "raised dot"),
    ("12·10", (1, 1), "raised dot"),
    ("0.1(6)", (1, 1), "recur"),
    ("[[1,2] [3,4]]", (2, 2), "rows or columns"),
    ("Lt =\n 1 2\n 3 4", (2, 2), "its transpose"),
    (">> LT = place(A',C',p)\nLT =\n 1 2\n 3 4", (2, 2), "its transpose"),
    (">>> L_trans\narray([[1, 2], [3, 4]])", (2, 2), "its transpose"),
    ("L = [1 2; 3 4] traspuesta", (2, 2), "its transpose"),
    ("L =\n 1 2\n 3 4\n>> L'\nans =\n 1 3\n 2 4", (2, 2), "more than one"),
    ("L =\n 1\n 2\n>> -L\nans =\n -1\n -2", (2, 1), "more than one"),
    ("L =\n 1\n 2\n>> Q*L\nans =\n 5\n 6", (2, 1), "more than one"),
    ("L = [1; 2]\nRespuesta: [3; 4]", (2, 1), "more than one"),
    ("L1  5  -2\nL2  1  3", (2, 2), "not a number"),
    ("l2\tl1\n4\t3", (2, 1), "not a number"),
    ("[3; 4] o [-3; -4]", (2, 1), "not a number"),
    ("[3; 4] con signo menos", (2, 1), "not a number"),
    ("[3; 4] por 1000", (2, 1), "not a number"),
    ("menos [3; 4]", (2, 1), "not a number"),
    ("Ejercicio 2 - [3; 4]", (2, 1), "not a number"),
    ("3 mil", (1, 1), "not a number"),
    ("[1 200; 14 500]", (2, 1), "is 2×2"),
    ("Problema 2: [3; 4; 5]", (2, 1), "has 3 entries"),
    ('[3; <img src="4.png">]', (2, 1), "out of place"),
]


def rows(text, shape):
    return read_matrix(text, shape).entries.tolist()


@pytest.mark.parametrize("text", COLUMN)
def test_a_column_is_found(text):
    assert rows(text, (2, 1)) == [[34.5], [-4]]


@pytest.mark.parametrize("text", SQUARE)
def test_a_matrix_is_found(text):
    assert rows(text, (2, 2)) == [[5, 1], [-2, 3]]


@pytest.mark.parametrize(("text", "shape", "cause"), ASKED)
def test_a_doubt_is_put_to_the_student(text, shape, cause):
    with pytest.raises(NotationError) as caught:
        read_matrix(text, shape)
    assert cause in str(caught.value.message)


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("416.(6)", "1250/3"),
        ("-416,(6)", "-1250/3"),
        ("416.6\u0305", "1250/3"),
        ("0.16\u0305", "1/6"),
        ("0.1\u03052\u0305", "4/33"),
        (r"$416.\overline{6}$", "1250/3"),
        ("416.666...", "1250/3"),
        ("0,33…", "1/3"),
        ("416,6 periódico", "1250/3"),
        ("3.1415…", "3.1415"),
        ("1.- 70", "70"),
        ("1. 70", "70"),
        ("0    70.0\ndtype: float64", "70"),
        ("L = - 1.5", "-1.5"),
        ("1 - 3", "-2"),
        ("2·10³", "2000"),
        ("2·10^3", "2000"),
        ("0.5·3", "1.5"),
        ("1.250.000", "1250000"),
        ("1'200.5", "1200.5"),
    ],
)
def test_a_number_is_read(text, value):
    assert rows(text, (1, 1)) == [[Fraction(value)]]


def test_the_shape_settles_what_it_can():
    assert rows("[[1, 2, 3] [4, 5, 6]]", (3, 2)) == [[1, 4], [2, 5], [3, 6]]
    assert rows("[[1, 2, 3] [4, 5, 6]]", (2, 3)) == [[1, 2, 3], [4, 5, 6]]
    assert rows("[1 2 3; 4 5 6] transposed", (3, 2)) == [[1, 4], [2, 5], [3, 6]]
    assert rows("1.  3.\n2.  4.", (2, 2)) == [[1, 3], [2, 4]]
    assert rows("[35; 12 000]", (2, 1)) == [[35], [12000]]
    assert rows(" L  =\n  - 1.5\n  - 2.5", (2, 1)) == [[-1.5], [-2.5]]


def test_poles_may_be_what_eig_printed():
    assert [pole.real for pole in read_answered_poles(EIG, 2)[0]] == [-10, -13]


def test_a_problem_file_is_asked_nothing():
    assert read_data("[(2) 2·3]", "A").tolist() == [[2, 6]]


@pytest.mark.parametrize(
    ("text", "verdict"),
    [
        ("<p>L = 2</p><p>Ahat = &minus;2</p><p>B<sub>y</sub> = -4<br>Bu = 1</p>", "correct"),
        ("Problema 3:\n1.- L = 2\n2.- Ahat = -2\n3.- By = -4\n4.- Bu = 1", "correct"),
        ("L = 2\nAhat = - 2\nBy = - 4\nBu = 1", "correct"),
        ("-L = 2\nAhat = -2\nBy = -4\nBu = 1", "invalid"),
        ("1. 2\n2. -2\n3. -4\n4. 1", "correct"),
        ("- 2\n- -2\n- -4\n- 1", "invalid"),
    ],
)
def test_an_answer_in_parts_is_pasted_too(text, verdict):
    plant = {"A": [[0, 1], [0, 0]], "B": [0, 1], "C": [1, 0]}
    problem = grader.load_problem({"kind": "realization", **plant, "poles": [-2]})
    assert grader.check(problem, text).verdict == verdict
