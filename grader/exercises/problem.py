"""What every kind of exercise has: a plant, a grading rule, a statement and a way to conclude."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any, ClassVar, Self

from grader.control.design import DEFAULT_DIGITS, DEFAULT_TOLERANCE
from grader.control.exact import Exact
from grader.exercises import fields as parts
from grader.exercises.fields import Field
from grader.exercises.gains import Trial
from grader.exercises.mistakes import MISTAKES
from grader.exercises.result import Result
from grader.exercises.source import ProblemError, Source, localised, quoted, real_number, unknown
from grader.language import Localised, Message
from grader.typesetting.document import Block, Bullets, Document, Equations, Paragraph
from grader.typesetting.writing import matrix_equation, number_text, symbol

Answer = Mapping[str, Any]  # each field's value, as read

_DOMAINS = {
    "continuous": "continuous",
    "discrete": "discrete",
    "continuo": "continuous",
    "discreto": "discrete",
}
_MOST_DIGITS = 15
_COMMON_KEYS = (
    *("kind", "domain", "period", "A", "B", "C"),
    *("title", "story", "states", "tolerance", "digits", "credit"),
)


class Problem(ABC):
    """A problem that is known to be possible. It never changes once loaded."""

    kind: ClassVar[str]
    label: ClassVar[Message]
    own_keys: ClassVar[tuple[str, ...]] = ()
    needs_input: ClassVar[bool] = False

    def __init__(self, source: Source) -> None:
        keys = (*_COMMON_KEYS, *self.own_keys)
        # `grader generate --key` adds a solution, and its output is a problem file.
        for key in sorted(source.mapping.keys() - {*keys, "solution"}, key=str):
            what = Message("A '{kind}' problem has no key {key}.", kind=self.kind, key=quoted(key))
            raise unknown(what, key, keys)
        self._source = source
        self.domain = _domain(source)
        self.discrete = self.domain == "discrete"
        source.values.update(kind=self.kind, domain=self.domain)
        self.period = source.number("period")
        self.A, self.B, self.C = _plant(source, self.needs_input)
        self.title, self.story = source.words("title"), source.words("story")
        self.states = _states(source, len(self.A))
        self.tolerance = float(source.number("tolerance", up_to=0.5) or DEFAULT_TOLERANCE)
        self.digits = _digits(source)
        self.credit = _credit(source)

    def to_mapping(self) -> dict[str, Any]:
        """The whole problem as JSON or TOML holds it; `load_problem` reads it back."""
        return self._source.to_mapping()

    def with_grading(self, grading: Mapping[str, Any]) -> Self:
        """The same problem under another tolerance, digits or credit."""
        if not grading:
            return self
        mapping = {**self.to_mapping(), **grading}
        if self.credit and isinstance(grading.get("credit"), Mapping):
            mapping["credit"] = {**self.credit, **grading["credit"]}
        return type(self)(Source(mapping))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Problem) and self.to_mapping() == other.to_mapping()

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _hash(self) -> int:
        return hash((self.kind, *self.A.flat, *self.C.flat))

    def __repr__(self) -> str:
        return f"load_problem({self.to_mapping()!r})"

    def statement(self) -> Document:
        blocks: list[Block] = [Paragraph(self.story)] if self.story else []
        if self.states:
            names = (symbol(f"x_{{{number}}}") for number in range(1, len(self.A) + 1))
            blocks.append(
                Bullets(
                    tuple(
                        Message("{label}: {text}", label=name, text=state)
                        for name, state in zip(names, self.states, strict=True)
                    )
                )
            )
        matrices = {"A": self.A, "B": self.B, "C": self.C}
        formulas = (matrix_equation(symbol(n), M) for n, M in matrices.items() if M is not None)
        return (*blocks, Paragraph(self._model()), Equations(tuple(formulas)), *self.question())

    def _model(self) -> Message:
        if not self.discrete:
            state, output = symbol(r"\dot{x} = Ax + Bu"), symbol("y = Cx")
            return Message("The plant is {state}, {output}, with", state=state, output=output)
        state, output = symbol("x[k+1] = Ax[k] + Bu[k]"), symbol("y[k] = Cx[k]")
        if self.period is None:
            return Message("The plant is {state}, {output}, with", state=state, output=output)
        return Message(
            "The plant, sampled every {period} s, is {state}, {output}, with",
            period=number_text(self.period),
            state=state,
            output=output,
        )

    def data(self) -> dict[str, Any]:
        """The numbers that the statement gives, by their names in code."""
        matrices = {"A": self.A, "B": self.B, "C": self.C}
        return {name: M for name, M in matrices.items() if M is not None}

    def compose(self, texts: Mapping[str, str]) -> str:
        """One answer from each field's text."""
        return parts.compose(self.fields, texts)

    def split(self, text: str) -> dict[str, str]:
        return parts.split(self.fields, text)

    def trials(self, answer: Answer) -> list[Trial]:
        """The gains in an answer, to be judged in a stack with everyone else's."""
        return []

    @property
    @abstractmethod
    def fields(self) -> tuple[Field, ...]: ...

    @abstractmethod
    def question(self) -> Document: ...

    @abstractmethod
    def rule_sentence(self) -> Message: ...

    @abstractmethod
    def conclude(self, answer: Answer, judged: Sequence[Result]) -> Result:
        """The result, given one for each of the answer's trials."""

    @abstractmethod
    def answer(self, digits: int | None = None) -> str:
        """The key, exact or to so many significant digits."""

    @abstractmethod
    def mistaken_answers(self) -> dict[str, str]:
        """The answer that each standard mistake gives, where it differs from the key."""


def _domain(source: Source) -> str:
    name = source.mapping.get("domain", "continuous")
    if not isinstance(name, str) or name.strip().lower() not in _DOMAINS:
        what = Message("There is no domain {name}.", name=quoted(name))
        raise unknown(what, name, ("continuous", "discrete"))
    return _DOMAINS[name.strip().lower()]


def _plant(source: Source, needs_input: bool) -> tuple[Exact, Exact | None, Exact]:
    A = source.matrix("A")
    n = len(A)
    B = source.matrix("B", rows=n) if needs_input or "B" in source else None
    C = source.matrix("C", columns=n)
    if A.shape != (n, n):
        raise ProblemError(
            Message("A must be square, but it is {rows}×{columns}.", rows=n, columns=A.shape[1])
        )
    if B is not None and len(B) != n:
        raise ProblemError(
            Message("B needs one row for each of the {n} states; it has {rows}.", n=n, rows=len(B))
        )
    if C.shape[1] != n:
        raise ProblemError(
            Message(
                "C needs one column for each of the {n} states; it has {columns}.",
                n=n,
                columns=C.shape[1],
            )
        )
    return A, B, C


def _states(source: Source, n: int) -> tuple[Localised, ...]:
    if "states" not in source:
        return ()
    names = source.values["states"] = source.raw("states")
    if not isinstance(names, list | tuple) or len(names) != n:
        raise ProblemError(Message("'states' must list a name for each of the {n} states.", n=n))
    return tuple(localised("states", name) for name in names)


def _digits(source: Source) -> int | None:
    if "digits" not in source:
        return DEFAULT_DIGITS
    digits = source.raw("digits")
    if isinstance(digits, str):  # as typed in a sheet or a form
        typed = {str(count): count for count in range(_MOST_DIGITS + 1)}
        digits = {**typed, "false": False, "off": False}.get(digits.strip().lower())
    if digits not in (False, *range(2, _MOST_DIGITS + 1)):
        raise ProblemError(
            Message(
                "'digits' must be a whole number from 2 to {most}, or false to judge by the "
                "poles alone.",
                most=_MOST_DIGITS,
            )
        )
    source.values["digits"] = int(digits) or False
    return int(digits) or None


def _credit(source: Source) -> dict[str, float]:
    if "credit" not in source:
        return {}
    table = source.raw("credit")
    wrong = ProblemError(
        Message("'credit' must give mistakes a share from 0 to 1, as in credit.sign = 0.5.")
    )
    if not isinstance(table, Mapping):
        raise wrong
    for code in table:
        if code not in MISTAKES:
            raise unknown(Message("There is no mistake {code}.", code=quoted(code)), code, MISTAKES)
    credit = {code: float(real_number("credit", share)) for code, share in table.items()}
    if not all(0 <= share <= 1 for share in credit.values()):
        raise wrong
    source.values["credit"] = credit
    return credit
