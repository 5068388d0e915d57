"""A step that asks for several matrices, each of which is marked and carried by itself."""

from abc import abstractmethod
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from typing import Any, NamedTuple

from grader.control.exact import Exact
from grader.exercises.answers.field import Copied
from grader.exercises.answers.matrices import MatrixField, SeveralField
from grader.exercises.quantities.working import Quantity, Working
from grader.exercises.steps.scripts import printed
from grader.exercises.steps.step import Entry, Slip, Step
from grader.exercises.worked.software import Line
from grader.language import Message
from grader.typesetting.document import Document
from grader.typesetting.writing import symbol


class Member(NamedTuple):
    name: str
    latex: str
    quantity: Quantity[Exact]
    hint: Message
    slips: Callable[[Working], Iterable[Slip]] = lambda w: ()
    aliases: str = ""
    may_be_zero: bool = False  # a wrong zero here spares later steps no work


class Piece(Step):
    """One of the matrices. Its step speaks for it in the statement and the solution."""

    def __init__(self, key: Working, entry: Entry, member: Member) -> None:
        super().__init__(key, entry)
        self.member, self.yields = member, member.quantity
        self.label = Message("{number}", number=symbol(member.latex))

    @cached_property
    def field(self) -> MatrixField:
        name, latex = self.member[:2]
        rows, columns = self.expected(self.key).shape
        return MatrixField(name, symbol(latex), self.label, (rows, columns), self.member.aliases)

    def is_trivial(self, typed: Any, copied: Copied) -> bool:
        # A small matrix has the numbers of B or C by chance, and a block is copied by right.
        whole = [numbers for numbers in copied if len(numbers) > 2 or self.field.shape[1] > 1]
        square = self.field.shape[0] == self.field.shape[1]
        return not self.member.may_be_zero and super().is_trivial(typed, whole if square else ())

    def hint(self) -> Message:
        return self.member.hint

    def slips(self, w: Working) -> Iterable[Slip]:
        return self.member.slips(w)

    def question(self) -> Document:
        return ()

    def worked(self) -> Document:
        return ()

    def script(self) -> list[Line]:
        return []


class Several(Step):
    @abstractmethod
    def members(self) -> Sequence[Member]: ...

    @cached_property
    def pieces(self) -> Sequence[Piece]:
        return [Piece(self.key, Entry(self.entry.step, m.name), m) for m in self.members()]

    @cached_property
    def field(self) -> SeveralField:
        members = tuple(piece.field for piece in self.pieces)
        return SeveralField(self.box, members[0].symbol, self.label, members=members)

    def expected(self, w: Working) -> dict[str, Exact]:
        return {piece.name: piece.expected(w) for piece in self.pieces}

    def hint(self) -> Message:
        return self.pieces[0].hint()

    def mistaken(self) -> dict[str, Any]:
        key, each = self.expected(self.key), [piece.mistaken() for piece in self.pieces]
        return {
            mistake: {
                name: own.get(mistake, key[name]) for name, own in zip(key, each, strict=True)
            }
            for slips in each
            for mistake in slips
        }

    def printing(self) -> list[Line]:
        return [line for piece in self.pieces for line in printed(piece.name, piece.name)]


def names(field: SeveralField) -> Message:
    """How to lay out the answer."""
    return Message(
        "Give each on its own line, after its name: {names}",
        names=", ".join(f"{member.name} = …" for member in field.members),
    )
