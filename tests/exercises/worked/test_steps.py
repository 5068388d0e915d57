"""Every displayed equation is read back from its LaTeX and worked again with SymPy."""

import re
from collections import defaultdict

import pytest
import sympy
from sympy import Matrix, Symbol

import grader
from grader.exercises.quantities.partition import split
from grader.typesetting.document import Math
from tests.examples import EXAMPLES, key_of, random_examples
from tests.formulas import displayed, exactly, name_of, sides, value
from tests.quick import sample

PROBLEMS = EXAMPLES | {f"random {i}": each for i, each in enumerate(random_examples(3, 28))}
# The plant's equations and the labels of states and rows hold no numbers to work again.
NOT_ARITHMETIC = re.compile(
    r"\\dot|\[k|\\eta|\\hat\{x\}|^x_|^\\mu|r_\{|^\\hat\{B\}_u = B_b - LB_a$"
)


def polynomial_of(poles, s):
    return sympy.expand(sympy.prod(s - pole.real - sympy.I * pole.imag for pole in poles))


def givens(problem):
    """What the statement fixes. A step that says otherwise is wrong."""
    A, C = exactly(problem.A), exactly(problem.C)
    known = {"A": A, "C": C} | {f"C{i + 1}": C[i, :] for i in range(C.rows)}
    if problem.B is not None:
        B = known["B"] = exactly(problem.B)
        known |= {"At": A.T, "Bt": B.T}
    if problem.kind in ("reduced", "realization"):
        T, q = exactly(split(problem.steps[0].key).T), C.rows
        assert T[:q, :] == C
        Z = T * A * T.inv()
        known |= {"T": T, "Aaa": Z[:q, :q], "Aab": Z[:q, q:], "Aba": Z[q:, :q], "Abb": Z[q:, q:]}
        if problem.B is not None:
            known |= {"Ba": (T * B)[:q, :], "Bb": (T * B)[q:, :]}
    return known


def agree(one, other, rounded):
    if one.shape != other.shape:
        return False
    difference = (one - other).expand()
    if not rounded or difference.is_zero_matrix:
        return bool(difference.is_zero_matrix)

    def largest(M):
        return max(abs(c) for x in M.expand() for c in x.as_coefficients_dict().values())

    return largest(difference) <= 1e-3 * largest(one)


class Pencil:
    """Follows a solution, keeping what each step names and failing at one that is false."""

    def __init__(self, problem):
        self.problem, self.fixed = problem, givens(problem)
        self.known = dict(self.fixed)
        self.s = Symbol("z" if problem.discrete else "s")
        self.gains = defaultdict(list)  # by heading
        self.conditions = []  # on the entries of a gain that is not yet found
        self.checked = 0

    def follow(self, document):
        for heading, formula in displayed(document):
            if heading != "Comparing observers" and not NOT_ARITHMETIC.search(formula.latex):
                self.step(heading, formula)
        assert not self.conditions
        return self

    def step(self, heading, formula):
        first, *others = sides(formula)
        if not others:
            return
        if polynomial := re.fullmatch(r"(\\varphi\S*)\([sz]\)", first):
            first = polynomial[1]
        name = "Kt" if first == "K^T" else name_of(first)
        names = self.names(heading, name, others)
        values = [value(side, names) for side in others]
        unknown = re.search(r"l_\{", formula.latex)
        if unknown and not re.match(r"L|[sz]I|\\det", first):
            self.conditions += [value(first, names) - each for each in values]
            return
        if name is None or name in self.fixed:
            values.insert(0, value(first, names))
        else:
            self.define(heading, name, values[0], unknown)
        for each in values[1:]:
            assert agree(values[0], each, r"\approx" in formula.latex), f"{heading}: {formula}"
            self.checked += 1

    def names(self, heading, name, others):
        """With the ones that a sentence defines: unit vectors, rows, and coefficients."""
        known = self.known
        dual = heading == "Controller gain"
        small = "Abb" in known and heading != "Observability"
        F, H = (known[x] for x in (("At", "Bt") if dual else ("Abb", "Aab") if small else "AC"))
        names = {f"e{i + 1}": sympy.eye(F.rows)[:, i] for i in range(F.rows)}
        names |= {f"c{i + 1}": H[i, :] for i in range(H.rows)}
        if name == "W" and "canonical" in heading:
            rising = F.charpoly().all_coeffs()[::-1]
            names |= {f"a{k}": Matrix([c]) for k, c in enumerate(rising)}
        return known | names

    def define(self, heading, name, found, unknown):
        is_gain = re.fullmatch(r"L\d*|K|Kt", name)
        if is_gain and not unknown:
            entries = {Symbol(f"l{i + 1}"): entry for i, entry in enumerate(found)}
            size = max(1, *map(abs, found))
            for condition in self.conditions:
                terms = sympy.Add.make_args(condition[0].expand())
                scale = size * 1e-9 + sum(abs(term.subs(entries)) for term in terms)
                assert abs(condition[0].subs(entries)) <= 2e-5 * scale, (heading, condition)
            self.conditions = []
            self.gains[heading].append((name, found))
        # A rounded copy of a matrix already worked out exactly would spoil later steps.
        if not (name in self.known and is_gain and agree(self.known[name], found, True)):
            self.known[name] = found


@pytest.fixture
def unrounded(monkeypatch):
    """Prints every number in full, so that each step can be held to exact equality."""
    monkeypatch.setattr("grader.exercises.worked.formulas._too_long", lambda *_: False)


@pytest.mark.usefixtures("unrounded")
@pytest.mark.parametrize("name", sample(PROBLEMS))
def test_every_step_is_true_and_every_method_places_the_poles(name):
    problem = PROBLEMS[name]
    pencil = Pencil(problem).follow(grader.solve(problem).document)
    assert pencil.checked >= 2
    if problem.kind == "observability":
        return
    known, s = pencil.fixed, pencil.s
    F, H = (known["Abb"], known["Aab"]) if "Abb" in known else (known["A"], known["C"])
    by_hand = [heading for heading in pencil.gains if re.search("Method|By hand", heading)]
    if problem.kind == "per-output":
        assert len(by_hand) == 3 * H.rows
    else:
        assert len(by_hand) == 3 if H.rows == 1 else by_hand
    for heading in by_hand:
        letter, L = pencil.gains[heading][-1]
        row = int(letter[1:] or 0) - 1
        closed, poles = (F - L * H, problem.target.poles) if row < 0 else (F - L * H[row, :], None)
        wanted = polynomial_of(poles or problem.steps[0].targets[row].poles, s)
        assert closed.charpoly(s).as_expr() == wanted, heading
    if problem.kind != "per-output":
        assert pencil.gains[by_hand[-1]][-1][1] == exactly(problem.gain)
    if problem.kind == "compensator":
        closed = F - known["B"] * pencil.known["K"]
        assert closed.charpoly(s).as_expr() == polynomial_of(problem.steps[0].targets[0].poles, s)


@pytest.mark.parametrize("name", ["pendulum", "unstable compensator", "mimo", "middle state"])
def test_a_shortened_number_is_close_and_marked(name, request):
    problem = EXAMPLES[name]
    shown = [formula for _, formula in displayed(grader.solve(problem).document)]
    request.getfixturevalue("unrounded")
    whole = [formula for _, formula in displayed(grader.solve(problem).document)]
    for short, long in zip(shown, whole, strict=True):
        assert ("≈" in short.plain) == (sides(short) != sides(long))
        if "≈" in short.plain and r"\hat{x}" not in short.latex:
            assert agree(value(sides(long)[-1], {}), value(sides(short)[-1], {}), rounded=True)


def test_the_pencil_notices_the_handouts_misprint():
    problem = EXAMPLES["servo"]
    document = [
        Math(block.latex.replace("{11 l_{1} +  l_{2} + 11 }", "{l_{1} + l_{2} + 11}"), "")
        if isinstance(block, Math)
        else block
        for block in grader.solve(problem).document
    ]
    with pytest.raises(AssertionError, match="Method 1"):
        Pencil(problem).follow(document)


@pytest.mark.usefixtures("unrounded")
@pytest.mark.parametrize("name", [n for n, p in PROBLEMS.items() if p.kind == "observability"])
def test_row_operations_do_what_they_say_and_find_the_rank(name):
    problem = PROBLEMS[name]
    solution, M = grader.solve(problem), None
    for _, formula in displayed(solution.document):
        rows = [int(row) - 1 for row in re.findall(r"r_\{(\d+)\}", formula.latex)]
        if formula.plain.startswith("W"):
            M = value(sides(formula)[-1], {})
            label = formula.plain[:2]
            stated = re.search(rf"rank\sof\s{label}\sis\s(\d+)", solution.text())
            assert M.rank() == (int(stated[1]) if stated else 0)
        elif "↔" in formula.plain:
            M.row_swap(*rows)
        elif rows:
            named = {f"r{i + 1}": M[i, :] for i in range(M.rows)}
            M[rows[0], :] = value(formula.latex.split(r"\leftarrow")[1], named)
        elif formula.plain.startswith("N"):
            N, A, C = value(sides(formula)[1], {}), exactly(problem.A), exactly(problem.C)
            assert all((C * A**k * N).is_zero_matrix for k in range(A.rows))
            assert N.rank() == A.rows - key_of(problem, "Wo")
        else:
            shown = value(sides(formula)[1], {})
            assert shown in (M, M.rref()[0][: M.rank(), :])
