"""What every plant family offers, and the families that are only a shape of matrix."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from grader.bank.dice import Dice
from grader.bank.options import DOMAINS, NUMBER_STYLES, Options, Plant
from grader.bank.plants.forms import FORMS, Numbers, draw_form, draw_rank_question
from grader.bank.plants.parameters import read_range
from grader.bank.table import choice, listed, located, table, whole_number, words
from grader.exercises import KINDS, ProblemError
from grader.language import Message
from grader.limits import MAX_ORDER

SHARED_KEYS = ("name", "title", "kinds", "numbers")

_ENTRIES = range(-1000, 1001)


class Family(ABC):
    """A source of plants. `source` is its file's table, which is how it is stored."""

    orders: range
    domains: tuple[str, ...] = tuple(DOMAINS)
    period: Fraction | None = None
    can_transform = False
    has_one_loop = True  # it has a transfer function from one input to its first output
    has_story = False
    has_title = True
    tells_model = False  # its story gives every number that the matrices need
    is_transfer = False  # it is written as G
    is_fixed = False  # it has no parameter to draw
    usual_outputs = 1
    other_form = "observable"  # a canonical form that its plants are not in already

    def __init__(self, source: Mapping[str, Any], possible_kinds: list[str]) -> None:
        self.source = source
        self.name = str(source.get("name", "plant"))
        with located("title"):
            self.title = words(source.get("title", self.name))
        with located("kinds"):
            kinds = listed(source.get("kinds", [*possible_kinds, "steps"]))
            chosen = [choice(kind, [*possible_kinds, "steps"]) for kind in kinds]
            self.kinds = tuple(kind for kind in chosen if kind != "steps")  # which suit any family
        with located("numbers"):
            self._numbers = (
                choice(source["numbers"], NUMBER_STYLES) if "numbers" in source else None
            )

    def default_numbers(self, order: int, domain: str) -> str:
        return self._numbers or ("hand" if self._suits_hand(order, domain) else "computer")

    def needs_period(self, domain: str) -> bool:
        return False

    @abstractmethod
    def most_outputs(self, order: int) -> int: ...

    @abstractmethod
    def draw(self, options: Options, dice: Dice) -> Plant:
        """ArithmeticError if the values drawn make no plant."""

    @abstractmethod
    def _suits_hand(self, order: int, domain: str) -> bool: ...


class AbstractFamily(Family):
    orders = range(2, MAX_ORDER + 1)
    can_transform = True

    def __init__(self, source: Mapping[str, Any]) -> None:
        table(source, (*SHARED_KEYS, "form", "entries", "couplings", "gains"), ("entries",))
        with located("form"):
            self._form = choice(source["form"], FORMS)
        # The observable canonical form would answer the rank question by its name.
        unasked = "observability" if self._form == "canonical" else None
        super().__init__(source, [kind for kind in KINDS if kind != unasked])
        self.other_form = "controllable" if self._form == "canonical" else "observable"
        self._values = Numbers(
            _whole_numbers(source, "entries", least=2),
            _whole_numbers(source, "couplings"),
            _whole_numbers(source, "gains"),
        )

    def most_outputs(self, order: int) -> int:
        return order

    def draw(self, options: Options, dice: Dice) -> Plant:
        draw = draw_rank_question if options.may_lose_rank else draw_form
        return draw(self._form, self._values, options, dice)

    def _suits_hand(self, order: int, domain: str) -> bool:
        return order <= (3 if domain == "discrete" else 4)


def _whole_numbers(source: Mapping[str, Any], key: str, least: int = 1) -> list[int]:
    with located(key):
        values = source.get(key, [1])
        if isinstance(values, Mapping):
            low, step, count = read_range(values)
            steps = (low + step * k for k in range(min(count, len(_ENTRIES) + 1)))
            values = [int(value) if value.denominator == 1 else value for value in steps]
        numbers = [n for value in listed(values) if (n := whole_number(value, _ENTRIES))]
        if len(set(numbers)) < least:
            raise ProblemError(
                Message("There is too little to choose from. Add numbers other than 0.")
            )
        return numbers
