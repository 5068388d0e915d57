"""The plant split for a reduced-order observer, into what is measured and what is not."""

from dataclasses import replace

import numpy as np

from grader.control.exact import Exact, SingularError, identity, independent_rows, inverse, rank
from grader.control.partition import Partition, partition, picked_states, reordering
from grader.exercises.quantities.plant import observed, observed_names
from grader.exercises.quantities.poles import observer_order
from grader.exercises.quantities.working import Quantity, Working
from grader.exercises.source import ProblemError, Source
from grader.language import Math, Message
from grader.typesetting.document import Document, Equations, Paragraph
from grader.typesetting.writing import matrix_equation, symbol


def chooses_coordinates(w: Working) -> bool:
    return w.given.plant.G is not None and w.given.plant_is_hidden


@Quantity
def coordinates(w: Working) -> Exact:
    """T, with [xa; xb] = T·x."""
    observer_order(w)
    C = observed(w).C
    n, measured = C.shape[1], picked_states(C)
    if measured is None and rank(C) < len(C):
        raise ProblemError(Message("One row of C repeats what the others measure. Remove it."))
    if chooses_coordinates(w):
        if "T" in w.given.source:
            raise ProblemError(
                Message("The student chooses the coordinates, so no T can fit them. Remove 'T'.")
            )
        weighted = C * (abs(C) > abs(C).max() / 10**9)  # software leaves specks for zeros
        return np.vstack([C, np.delete(identity(n), independent_rows(weighted.T), axis=0)])
    if "T" in w.given.source:
        return _given_coordinates(w.given.source, C)
    if measured is None:
        raise ProblemError(
            Message(
                "The rows of C do not each pick one state with a 1, so the gain depends on a "
                "change of coordinates. Add T: a square matrix whose first rows are C."
            )
        )
    return reordering(measured, n)


def _given_coordinates(source: Source, C: Exact) -> Exact:
    """Books write T either way round, and C shows which was meant."""
    q, n = C.shape
    T = source.matrix("T", columns=n)
    if T.shape == (n - q, n):
        return np.vstack([C, T])
    if T.shape == (n, n) and (T[:q] == C).all():
        return T
    if T.shape == (n, n) and (np.eye(q, n, dtype=int) == C @ T).all():
        return inverse(T)
    raise ProblemError(
        Message(
            "T does not fit C. Give a {n}×{n} matrix whose first rows are C, or one for which "
            "C·T = [I 0].",
            n=n,
        )
    )


@Quantity
def split(w: Working) -> Partition:
    A, B, C = observed(w)
    try:
        return partition(A, B, coordinates(w), len(C))
    except SingularError:
        raise ProblemError(
            Message("T has no inverse. Choose its rows independent of each other and of C.")
        ) from None


def _block(name: str) -> Quantity[Exact]:
    return Quantity(lambda w: getattr(split(w), name))


BLOCKS = {name: _block(name) for name in ("Aaa", "Aab", "Aba", "Abb")}


def blocks(w: Working) -> Partition:
    """With the student's own blocks, if they gave any."""
    if not w.took(*BLOCKS.values()):
        return split(w)
    Aaa, Aab, Aba, Abb = (block(w) for block in BLOCKS.values())
    return replace(split(w), Aaa=Aaa, Aab=Aab, Aba=Aba, Abb=Abb)


@split.statement
def _split(w: Working) -> Document:
    order, q = split(w).order, len(observed(w).C)
    if chooses_coordinates(w):
        sentence = Message(
            "The measured part of the state is {measured}. The part to estimate, {rest}, is your "
            "own states in their order, without the first one that your {C} gives a weight to.",
            measured=symbol("x_a = Cx"),
            rest=symbol("x_b"),
            C=symbol("C"),
        )
        return (Paragraph(sentence),)
    if order:
        sentence = Message(
            "The measured part of the state is {measured} and the part to estimate is {rest}.",
            measured=_states("x_a", order[:q]),
            rest=_states("x_b", order[q:]),
        )
        return (Paragraph(sentence),)
    sentence = Message(
        "The output is not a set of states, so work in the coordinates {change}. There "
        "{measured} is measured and {rest} is to be estimated, and the blocks are those of "
        "{plant}, with",
        change=symbol("[x_a; x_b] = Tx"),
        measured=symbol("x_a = y" if w.given.model.D is None else "x_a = y - Du"),
        rest=symbol("x_b"),
        plant=symbol(f"T{observed_names(w)[0]}T^{{-1}}"),
    )
    return Paragraph(sentence), Equations((matrix_equation(symbol("T"), split(w).T),))


def _states(name: str, states: tuple[int, ...]) -> Math:
    listed = "; ".join(f"x_{{{state + 1}}}" for state in states)
    return symbol(f"{name} = {listed}" if len(states) == 1 else f"{name} = [{listed}]")
