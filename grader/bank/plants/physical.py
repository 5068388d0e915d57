"""Families with a story: matrices written as expressions of drawn parameters."""

from collections.abc import Mapping
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from grader.bank.dice import Dice
from grader.bank.options import DOMAINS, MANY_OUTPUT_KINDS, Options, Plant
from grader.bank.plants.family import SHARED_KEYS, Family
from grader.bank.plants.parameters import draw_values, read_entry, read_parameters
from grader.bank.plants.placeholders import always_shown, require_defined, with_numbers, with_values
from grader.bank.quality import Flaw, rounded
from grader.bank.table import author_words, choice, listed, located, positive, table
from grader.control.exact import Exact, identity, independent_rows
from grader.control.hold import euler, zero_order_hold
from grader.control.partition import picked_states
from grader.control.system import zeros
from grader.exercises import KINDS, ProblemError
from grader.exercises.plants import Model, read_plant
from grader.exercises.source import Source, localised
from grader.language import Localised, Message
from grader.limits import MAX_ORDER
from grader.reading.formulas import Expression, Values, names_in
from grader.typesetting.words import Markdown, run_on
from grader.typesetting.writing import matrix_text, number_text

PLANT_KEYS = ("story", "equations", "states", "parameters", "A", "B", "C", "D", "G", "sensor")

_KEYS = (*SHARED_KEYS, *PLANT_KEYS, "domain", "period")
_FINEST_FRACTION = 10**8  # printed in full in a rank question, where rounding may change the answer
_TRIALS = 8  # draws of the parameters that tell the order of G

Rows = list[list[Expression]]


class Sensor(NamedTuple):
    row: list[Expression]
    text: Localised | None
    direct: list[Expression] | None = None  # its row of D


class PhysicalFamily(Family):
    def __init__(self, source: Mapping[str, Any]) -> None:
        table(source, _KEYS, required=() if "G" in source else ("A",))
        _require_one_way(source)
        self.source = source
        with located("parameters"):
            self._parameters = read_parameters(source.get("parameters", {}))
        with located("domain"):
            self._own_domain = choice(source.get("domain", "continuous"), DOMAINS)
        self.is_transfer = "G" in source
        n, has_D = self._read_transfer() if self.is_transfer else self._read_matrices()
        with located("story"):
            self._story = self._template(source["story"]) if "story" in source else None
        with located("equations"):
            self._equations = self._template(source["equations"]) if "equations" in source else None
        with located("states"):
            states = _one_per_state(source["states"], n) if "states" in source else []
            self._states = tuple(map(author_words, states))
        with located("period"):
            self.period = positive(source["period"]) if "period" in source else None
        self.orders = range(n, n + 1)
        self.domains = tuple(DOMAINS) if self._own_domain == "continuous" else ("discrete",)
        self.has_story = bool(self._story or self._equations)
        self.tells_model = self.has_story and self._tells_model()
        written = source.get("parameters", {}).values()
        self.is_fixed = not any(isinstance(each, list | Mapping) for each in written)
        has_B = self.is_transfer or "B" in source
        self.has_one_loop = self.is_transfer or bool(
            has_B and self._sensors and len(self._B[0]) == 1
        )
        self.other_form = "observable" if self._sensors else "controllable"
        self.usual_outputs = min(n, len(self._sensors)) if "C" in source else 1
        kinds = [
            name
            for name, kind in KINDS.items()
            if len(self._sensors) > (name in MANY_OUTPUT_KINDS)
            and (has_B or not kind.needs_input)
            and not has_D
        ]
        super().__init__(source, kinds)
        self.has_title = not source.keys().isdisjoint(("title", "name", "sensor"))

    def needs_period(self, domain: str) -> bool:
        return domain != self._own_domain

    def most_outputs(self, order: int) -> int:
        return max(1, min(order, len(self._sensors)))

    def draw(self, options: Options, dice: Dice) -> Plant:
        values, needs = draw_values(self._parameters, dice), options.needs
        sensors = self._sensors[: options.outputs]
        if options.may_lose_rank and sensors and not (needs and needs.L.used):
            sensors = dice.sample(self._sensors, options.outputs)
        A, B, C, D = self._model(sensors, values)
        if len(A) not in self.orders:
            raise ArithmeticError
        remarks = []
        if options.period and self.needs_period(options.domain):
            # Rounding a held model would make a hidden mode just visible; Euler keeps the ranks.
            by_euler = options.by_hand or options.may_lose_rank
            hold = euler if by_euler else zero_order_hold
            A, held = hold(A, zeros(len(A), 0) if B is None else B, options.period)
            B = None if B is None else held
            remarks.append(
                Message("It is discretised by Euler's method.")
                if by_euler
                else Message("It is sampled with a zero-order hold.")
            )
        if not (needs and needs.show == "G"):
            # Rounded here so that the plant a student reads is exactly the plant we grade.
            unrounded = _entries(A, B, C, D)
            finest = _FINEST_FRACTION if options.may_lose_rank else 1
            A = _printed(A, finest)
            B, C, D = (None if M is None else _printed(M, finest) for M in (B, C, D))
            if unrounded != _entries(A, B, C, D) and not (needs and needs.show == "story"):
                remarks.append(Message("The matrices are rounded: work with them as printed."))
        T = None
        if options.reduced and C is not None:
            C, T = _measured_states(C, keep_gains=D is not None or "sensor" not in self.source)
        texts = [self._story, *(sensor.text for sensor in sensors)]
        if needs and needs.show == "story":
            texts.insert(1, self._equations)
            if C is not None and "sensor" in self.source:  # a sensor's text does not give its gain
                output = f"y = {matrix_text(C)} x" + ("" if D is None else f" + {matrix_text(D)} u")
                remarks.append(Message("The output is {output}.", output=output))
        story = _told(list(filter(None, texts)), remarks, values)
        states = tuple(
            with_values(name, values) if isinstance(name, Markdown) else name
            for name in self._states
        )
        lettered = self._lettered(needs.parameter, options, values) if needs else None
        return Plant(A, B, C, T, story, states, D, values, lettered)

    def _model(self, sensors: list[Sensor], values: Values) -> Model:
        if self.is_transfer:
            try:
                return self._realized(values)
            except ProblemError:
                raise ArithmeticError from None
        C, D = [sensor.row for sensor in sensors], [s.direct for s in sensors if s.direct]
        A, B_, C_, D_ = (
            np.array([[entry(values) for entry in row] for row in rows], dtype=object)
            for rows in (self._A, self._B, C, D)
        )
        return Model(A, B_ if self._B else None, C_ if C else None, D_ if D_.any() else None)

    def _realized(self, values: Values) -> Model:
        discrete = self._own_domain == "discrete"
        G = with_numbers(str(self.source["G"]), values, "sz"[discrete])
        return read_plant(Source({"G": G}), {}, discrete, None).model

    def _lettered(
        self, letter: str | None, options: Options, values: Values
    ) -> dict[str, list[list[str]]] | None:
        """A and C as they are written, if they hold the letter."""
        if not letter or self.is_transfer or self.needs_period(options.domain):
            return None
        written = {"A": self.source["A"], "C": self._written_C[: options.outputs]}
        if letter not in names_in(str(written).replace("'A'", "").replace("'C'", "")):
            return None

        def cell(entry: Any) -> str:
            if letter in names_in(str(entry)):
                return with_numbers(entry, values, letter)
            return number_text(read_entry(entry, values)(values), 6)

        return {name: [[cell(x) for x in row] for row in M] for name, M in written.items()}

    def _suits_hand(self, order: int, domain: str) -> bool:
        return domain == "continuous" and order <= 4

    def _read_transfer(self) -> tuple[int, bool]:
        """The order, and whether there is a D. A drawn value may happen to lower either."""
        self._sensors, dice, models = [Sensor([], None)], Dice("", "order"), []
        refusal = ProblemError(Flaw.UNDEFINED.remedy)
        for _ in range(_TRIALS):
            try:
                with located("G"):
                    models.append(self._realized(draw_values(self._parameters, dice)))
            except ProblemError as error:
                refusal = error
            except ArithmeticError:
                continue
        if not models:
            raise refusal
        return max(len(model.A) for model in models), any(model.D is not None for model in models)

    def _read_matrices(self) -> tuple[int, bool]:
        source = self.source
        with located("A"):
            n = len(listed(source["A"]))
            if not 2 <= n <= MAX_ORDER:
                raise ProblemError(Message("Write from 2 to {limit} rows.", limit=MAX_ORDER))
            self._A = [self._row(row, n) for row in source["A"]]
        with located("B"):
            B = _column(_one_per_state(source["B"], n)) if "B" in source else []
            inputs = min(max(1, len(B[0])), MAX_ORDER) if B else 1
            self._B: Rows = [self._row(row, inputs) for row in B]
        with located("C" if "C" in source else "sensor"):
            sensors = listed(source["sensor"]) if "sensor" in source else []
            if "C" in source:
                C = listed(source["C"])
                sensors = [{"C": row} for row in (C if isinstance(C[0], list) else [C])]
            self._sensors = [self._sensor(sensor, n) for sensor in sensors]
            self._written_C = [sensor["C"] for sensor in sensors]
        if "D" not in source:
            return n, False
        with located("D"):
            D = _column(listed(source["D"]) if isinstance(source["D"], list) else [source["D"]])
            if not any(x != 0 for row in D for x in row):
                return n, False
            if not B or len(D) != len(sensors):
                raise ProblemError(
                    Message(
                        "D needs B and C, with a row for each output and a column for each input."
                    )
                )
            pairs = zip(self._sensors, D, strict=True)
            self._sensors = [one._replace(direct=self._row(row, inputs)) for one, row in pairs]
        return n, True

    def _tells_model(self) -> bool:
        """An author who wrote the equations, or wrote C and no sensors, is taken at their word."""
        if self._equations or "sensor" not in self.source:
            return True
        assert self._story
        used = set(names_in(str([self.source["A"], self.source.get("B", [])])))
        shown = always_shown(self._story, self._parameters)
        return bool(self._states) and used <= {"pi", "sqrt", *shown}

    def _row(self, row: Any, length: int) -> list[Expression]:
        if not isinstance(row, list) or len(row) != length:
            raise ProblemError(
                Message(
                    "Each row must be a list of length {length}, such as {example}.",
                    length=length,
                    example=str([1] + [0] * (length - 1)),
                )
            )
        return [read_entry(entry, self._parameters) for entry in row]

    def _sensor(self, source: Any, n: int) -> Sensor:
        keys = table(source, ("C", "text"), required=("C",))
        text = self._template(keys["text"]) if "text" in keys else None
        return Sensor(self._row(keys["C"], n), text)

    def _template(self, source: Any) -> Localised:
        template = author_words(source)
        require_defined(template, self._parameters)
        return template


def _require_one_way(source: Mapping[str, Any]) -> None:
    for one, other in [("C", "sensor"), *(("G", key) for key in ("A", "B", "C", "D", "sensor"))]:
        if one in source and other in source:
            raise ProblemError(
                Message("'{one}' and '{other}' say the same. Keep one.", one=one, other=other)
            )


def _one_per_state(source: Any, n: int) -> list[Any]:
    if len(entries := listed(source)) != n:
        raise ProblemError(Message("Write {count} entries, one for each row of A.", count=n))
    return entries


def _column(rows: list[Any]) -> list[list[Any]]:
    return [row if isinstance(row, list) else [row] for row in rows]


def _entries(*matrices: Exact | None) -> list[Fraction]:
    return [x for M in matrices if M is not None for x in M.ravel().tolist()]


def _printed(M: Exact, finest: int) -> Exact:
    """M with four digits in each entry whose denominator is above `finest`."""
    long = np.array([[entry.denominator > finest for entry in row] for row in M.tolist()])
    return np.where(long, rounded(M), M)


def _measured_states(C: Exact, keep_gains: bool) -> tuple[Exact, Exact | None]:
    """C without its gains if each sensor watches one state; otherwise C, and a T for it."""
    picks = C if keep_gains else (C != 0).astype(int).astype(object)
    if picked_states(picks):
        return picks, None
    candidates = np.vstack([C, identity(C.shape[1])])
    return C, candidates[independent_rows(candidates)]


def _told(texts: list[Localised], remarks: list[Message], values: Values) -> Localised | None:
    if not texts:
        return None
    story = run_on([*(with_values(text, values) for text in texts), *remarks])
    return localised("story", story.to_mapping())
