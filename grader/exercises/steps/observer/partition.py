"""The four blocks of a plant that is split for a reduced-order observer."""

from collections.abc import Iterator, Sequence
from functools import partial

from grader.control.exact import Exact, inverse
from grader.control.placement import is_observable
from grader.exercises.quantities.partition import BLOCKS, split
from grader.exercises.quantities.plant import discrete, observed, observed_names, outputs
from grader.exercises.quantities.working import Working
from grader.exercises.source import ProblemError
from grader.exercises.steps import scripts
from grader.exercises.steps.several import Member, Several, names
from grader.exercises.steps.step import Entry, Slip
from grader.exercises.worked.formulas import equation, grid
from grader.exercises.worked.ranks import observability_check
from grader.exercises.worked.software import Line
from grader.exercises.worked.task import Task, law
from grader.language import Message
from grader.typesetting.document import Document, Equations, Heading, Paragraph
from grader.typesetting.writing import symbol


class Blocks(Several):
    label = Message("Partition")
    needs = (split,)

    def __init__(self, key: Working, entry: Entry) -> None:
        require_reduced(key)
        super().__init__(key, entry)

    def members(self) -> Sequence[Member]:
        hint = Message(
            "The first index tells the rows and the second the columns: a for what is measured, "
            "b for the rest."
        )
        return [
            Member(
                name,
                f"A_{{{name[1:]}}}",
                block,
                hint,
                partial(_slips, name),
                rf"A_?\{{?(?:{name[1:]}|{name[1:].translate(str.maketrans('ab', '12'))})\}}?",
                may_be_zero=name != "Abb",
            )
            for name, block in BLOCKS.items()
        ]

    def question(self) -> Document:
        task = Message("Write the four blocks of the partitioned state matrix.")
        return Paragraph(task), Paragraph(names(self.field))

    def worked(self) -> Document:
        return worked_partition(self.key)

    def script(self) -> list[Line]:
        return [*scripts.partitioned(self.key), *self.printing()]


def require_reduced(w: Working) -> None:
    if not w.given.reduced:
        raise ProblemError(Message('It is for a reduced-order observer. Add observer = "reduced".'))


def _slips(name: str, w: Working) -> Iterator[Slip]:
    advice = Message(
        "This is another block of the matrix. Put the measured states first, in its rows and in "
        "its columns, and then cut."
    )
    A, q = observed(w).A, outputs(w)

    def cut(a: slice, b: slice) -> Exact:
        return A[tuple({"a": a, "b": b}[index] for index in name[1:])]

    yield Slip("wrong-partition", advice, lambda: cut(slice(q), slice(q, None)))
    yield Slip("wrong-partition", advice, lambda: cut(slice(-q, None), slice(-q)))
    if name[1] != name[2]:
        yield Slip("wrong-partition", advice, lambda: BLOCKS["A" + name[:0:-1]](w).T)


def smaller_design(w: Working, task: Task) -> Document:
    """The opening of a reduced-order gain's solution."""
    A, _, C = observed(w)
    whole = Task(A, C, (), discrete(w), *observed_names(w)[::2])
    idea = Message(
        "The equation of {measured} holds {rest} only through {seen}, which therefore acts as its "
        "measurement. An observer built on it has the error {dynamics}: a full-order design with "
        "{F} in place of {A} and {H} in place of {C}. From here on, {Wo} is the observability "
        "matrix of this smaller pair.",
        Wo=symbol("W_o"),
        measured=symbol("x_a"),
        rest=symbol("x_b"),
        seen=symbol("A_{ab}x_b"),
        dynamics=law("e", f"(A_{{bb}} - {task.l}A_{{ab}})e@", task.discrete),
        F=symbol(task.f),
        A=symbol("A"),
        H=symbol(task.h),
        C=symbol("C"),
    )
    observable = is_observable(A, C)
    first = Heading(Message("Observability")), *(observability_check(whole) if observable else ())
    return (
        *(first if observable and not w.given.asks("observable") else ()),
        *(
            ()
            if w.given.asks("partition")
            else (Heading(Message("The partition")), *worked_partition(w))
        ),
        Heading(Message("The smaller design")),
        Paragraph(idea),
        *(observability_check(task) if observable else ()),
    )


def worked_partition(w: Working) -> Document:
    blocks = split(w)
    named = {f"A_{{{name[1:]}}}": block(w) for name, block in BLOCKS.items()}
    inputs = {"B_a": blocks.Ba, "B_b": blocks.Bb}
    return (
        *_coordinates(w),
        Paragraph(Message("The plant then falls into blocks:")),
        Equations(
            (
                law("x_a", "A_{aa}x_a@ + A_{ab}x_b@ + B_a u@", discrete(w)),
                law("x_b", "A_{ba}x_a@ + A_{bb}x_b@ + B_b u@", discrete(w)),
            )
        ),
        Equations(
            tuple(equation(name, M) for name, M in {**named, **inputs}.items() if M is not None)
        ),
    )


def _coordinates(w: Working) -> Document:
    order, T, q = split(w).order, split(w).T, outputs(w)
    (A, B, _), (a, b, _) = observed(w), observed_names(w)
    moved = [equation(f"T{a}T^{{-1}}", T @ A @ inverse(T))]
    if B is not None:
        moved.append(equation(f"T{b}", T @ B))
    if order is None:
        sentence = Message(
            "The output is not a set of states, so first change to the coordinates {change}, in "
            "which it is:",
            change=symbol("[x_a; x_b] = Tx"),
        )
        both = Equations((equation("T", T), equation("T^{-1}", inverse(T))))
        return Paragraph(sentence), both, Equations(tuple(moved))
    parts = [
        equation(name, grid([[f"x_{{{state + 1}}}"] for state in states]))
        for name, states in (("x_a", order[:q]), ("x_b", order[q:]))
    ]
    divided = Paragraph(Message("Split the state into what is measured and what is not:"))
    if list(order) == sorted(order):
        return divided, Equations(tuple(parts))
    sentence = Message(
        "Put the rows and the columns of {A} in that order, which is what {T} does:",
        A=symbol(a),
        T=symbol("T"),
    )
    return (
        divided,
        Equations(tuple(parts)),
        Paragraph(sentence),
        Equations((equation("T", T), *moved)),
    )
