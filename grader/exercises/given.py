"""What a problem's file gives, read and checked: the plant, the conventions and the grading."""

import re
from collections.abc import Mapping
from fractions import Fraction
from typing import Any, NamedTuple, TypeVar

from grader.control.forms import FORMS
from grader.control.rule.design import DEFAULT_DIGITS, DEFAULT_TOLERANCE
from grader.exercises.mistakes import MISTAKES
from grader.exercises.plants import Model, read_plant
from grader.exercises.source import ProblemError, Source, localised, quoted, real_number, unknown
from grader.language import Localised, Math, Message
from grader.typesetting.writing import symbol

T = TypeVar("T")

OBSERVERS = ("full", "reduced", "current")

_DOMAINS = {
    "continuous": "continuous",
    "discrete": "discrete",
    "continuo": "continuous",
    "discreto": "discrete",
}
_MOST_DIGITS = 15
# The other letters stand for something else in a statement or a solution.
_GAIN_LETTERS = "FGHJKLM"
_LETTER = f"[{_GAIN_LETTERS}{_GAIN_LETTERS.lower()}][a-z0-9]{{0,3}}"


class Letter(NamedTuple):
    """What a book calls a gain."""

    name: str  # as typed and as a variable: Ke

    @property
    def latex(self) -> str:
        return self.name if len(self.name) == 1 else f"{self.name[0]}_{{{self.name[1:]}}}"

    @property
    def math(self) -> Math:
        return symbol(self.latex)


class Given:
    """`asked` holds the options of each step that is asked, by the step's own name."""

    def __init__(
        self, source: Source, asked: Mapping[str, Mapping[str, Any]], observer: str = "full"
    ) -> None:
        self.source, self.asked = source, asked
        self.domain = _domain(source)
        self.discrete = self.domain == "discrete"
        source.values.update(domain=self.domain)
        self.period = source.number("period")
        self.form = source.choice("form", FORMS)
        self.plant = read_plant(source, asked, self.discrete, self.form)
        self.model: Model = self.plant.model
        self.order = len(self.model.A)
        self.title, self.story = source.words("title"), source.words("story")
        self.states = _states(source, self.order)
        self.tolerance = float(source.number("tolerance", up_to=0.5) or DEFAULT_TOLERANCE)
        self.digits = _digits(source)
        self.credit = _credit(source)
        self.guess_penalty = source.flag("guess_penalty")
        self.observer = source.choice("observer", OBSERVERS) or observer
        self.disturbance = bool(source.flag("disturbance"))
        self.integral = bool(source.flag("integral"))
        self.L, self.K = _letters(source)
        self.read_by_steps: set[str] = set()  # the keys that matter, known once they are loaded

    @property
    def reduced(self) -> bool:
        return self.observer == "reduced"

    @property
    def lists_steps(self) -> bool:
        """Whether the file lists its own steps, and is not one of the ready kinds."""
        return "ask" in self.source

    @property
    def plant_is_hidden(self) -> bool:
        """Whether the student finds the matrices."""
        return self.asks("model") or (self.plant.G is not None and self.asks("canonical-form"))

    def asks(self, *steps: str) -> bool:
        return any(step in self.asked for step in steps)

    def needed_period(self) -> Fraction:
        return needed(self.period, "period")


def needed(value: T | None, key: str) -> T:
    if value is None:
        raise ProblemError(Message("The key '{key}' is missing. Add it.", key=key))
    return value


def _domain(source: Source) -> str:
    in_z = re.fullmatch(r"[^sz]*+z[^s]*+", str(source.mapping.get("G")))
    name = source.mapping.get("domain", "discrete" if in_z else "continuous")
    if not isinstance(name, str) or name.strip().lower() not in _DOMAINS:
        what = Message("There is no domain {name}.", name=quoted(name))
        raise unknown(what, name, ("continuous", "discrete"))
    return _DOMAINS[name.strip().lower()]


def _letters(source: Source) -> tuple[Letter, Letter]:
    if "letters" not in source:
        return Letter("L"), Letter("K")
    table = source.values["letters"] = source.raw("letters")
    own = {}
    if isinstance(table, Mapping):
        own = {key: re.sub("[_{} ]", "", str(name)) for key, name in table.items()}
    # Books that give one gain the other's usual letter swap the two.
    swapped = own.get("observer") == "K" or own.get("controller") == "L"
    letters = dict(zip(("observer", "controller"), "KL" if swapped else "LK", strict=True)) | own
    if (
        not isinstance(table, Mapping)
        or len(letters) > 2
        or len(set(letters.values())) < 2
        or not all(re.fullmatch(_LETTER, name) for name in letters.values())
    ):
        raise ProblemError(
            Message(
                "'letters' gives the gains two names, as in {example}. Each is one of {letters}, "
                "in either case, with an index of up to three small letters or digits.",
                example='{ observer = "Ke", controller = "F" }',
                letters=", ".join(_GAIN_LETTERS),
            )
        )
    return Letter(letters["observer"]), Letter(letters["controller"])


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
