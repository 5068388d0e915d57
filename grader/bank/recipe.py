"""One problem of a set: the same for everyone, or a rule for drawing one per student."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, ClassVar

from grader.bank.options import DOMAINS, NUMBER_STYLES, POLE_STYLES, Options
from grader.bank.plants.family import Family
from grader.exercises import Problem
from grader.language import Message, join, plural

POLE_KEYS = ("poles", "controller_poles")


@dataclass(frozen=True, slots=True)
class FixedRecipe:
    fixed: ClassVar[bool] = True
    problem: Problem

    @property
    def kind(self) -> str:
        return self.problem.kind

    def to_mapping(self) -> dict[str, Any]:
        return self.problem.to_mapping()

    def summary(self) -> Message:
        return Message("The same problem for everyone, of order {order}", order=len(self.problem.A))


@dataclass(frozen=True)
class DrawnRecipe:
    """Two recipes are equal when they have the same keys and values."""

    identity: str
    text: str = field(compare=False)  # the mapping, as JSON
    family: Family = field(compare=False)
    options: Options = field(compare=False)
    shared: Mapping[str, Any] = field(compare=False)  # keys that every draw starts from
    only: Problem | None = field(default=None, compare=False)  # if it leaves nothing to chance

    @property
    def fixed(self) -> bool:
        return self.only is not None

    @property
    def kind(self) -> str:
        return self.options.kind

    @property
    def draws_speed(self) -> bool:
        """Whether anything is drawn that must suit the plant's speed."""
        if not (needs := self.options.needs):
            return "poles" not in self.shared
        drawn_L = needs.L.placed and "poles" not in self.shared
        return drawn_L or needs.K.placed or needs.asks("estimate", "noise-gain")

    def to_mapping(self) -> dict[str, Any]:
        """With every default spelt out and the family inlined, so that it outlives both."""
        mapping: dict[str, Any] = json.loads(self.text)
        return mapping

    def summary(self) -> Message:
        if self.only:
            return FixedRecipe(self.only).summary()
        options = self.options
        parts = [Message("{plant}, order {order}", plant=self.family.title, order=options.order)]
        if options.outputs > 1:
            parts.append(Message("{count} outputs", count=options.outputs))
        if options.needs:
            parts.append(plural("{count} step", "{count} steps", len(options.needs.asked)))
        if options.draws_poles and "poles" not in self.shared:
            parts.append(POLE_STYLES[options.poles])
        return join([*parts, DOMAINS[options.domain], NUMBER_STYLES[options.numbers]], ", ")


Recipe = FixedRecipe | DrawnRecipe
