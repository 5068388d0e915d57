"""Which of a problem's keys a list of steps uses, found by working the steps on a specimen."""

from functools import lru_cache
from typing import Any

from grader.exercises.given import Given
from grader.exercises.quantities.working import UNWORKABLE, Working
from grader.exercises.source import Source
from grader.exercises.statement import questions
from grader.exercises.steps import step_named
from grader.exercises.steps.step import Entry

_SPECIMEN = {
    "A": [[0, 1], [-2, -3]],
    "B": [[0], [1]],
    "C": [[1, 0]],
    "story": "A specimen.",
    "period": 0.1,
    "controller_spec": {"settling_time": 4},
    **dict.fromkeys(("Q", "R", "process_noise", "measurement_noise"), 1),
    "noise_input": [[0], [1]],
}
# Each is dropped, in this order, if the steps can do without it.
_WAYS_TO_A_GAIN = (
    ("Q", "R"),
    ("process_noise", "measurement_noise", "noise_input"),
    ("observer_spec",),
    ("controller_spec",),
)
_OPTIONS = {"form": "observable", "to": 2, "frequency": 1, "x0": [1, 1], "time": 1}
# The keys that are read on loading, whatever is asked, by the attributes that hold them.
_HELD_BY = {
    "observer": "observer",
    "disturbance": "disturbance",
    "integral": "integral",
    "needed_period": "period",
    "L": "letters.observer",
    "K": "letters.controller",
}


class _Watched(Given):
    seen: set[str] | None = None

    def __getattribute__(self, name: str) -> Any:
        if name in _HELD_BY and self.seen is not None:
            self.seen.add(_HELD_BY[name])
        return super().__getattribute__(name)


@lru_cache(maxsize=512)
def keys_used(steps: tuple[str, ...], reduced: bool, scaled: bool) -> frozenset[str]:
    """Poles count as `observer_spec` and `controller_spec`, however they are given.

    `reduced` is of the observer, and `scaled` says that its poles are a multiple of the
    controller's.
    """
    mapping = _SPECIMEN | {
        "ask": steps,
        "observer": "reduced" if reduced else "full",
        "observer_spec": {"factor": 3} if scaled else {"settling_time": 1},
    }
    used, failures = _worked(steps, mapping)
    for way in _WAYS_TO_A_GAIN:
        fewer = {key: value for key, value in mapping.items() if key not in way}
        if (without := _worked(steps, fewer))[1] <= failures:
            mapping, used = fewer, without[0]
    return used


def _worked(steps: tuple[str, ...], mapping: dict[str, Any]) -> tuple[frozenset[str], int]:
    """The keys that were read, and how many steps could not be worked."""
    source = Source(mapping)
    given = _Watched(source, {step: {} for step in steps if step != "unobservable-values"})
    given.seen = seen = set[str]()
    source.values.clear()
    key, failures = Working(given), 0
    for name in steps:
        try:
            list(questions([step_named(name)(key, Entry(name, name, options=_OPTIONS))]))
        except UNWORKABLE:  # what it read before it gave up, it still needs
            failures += 1
    return frozenset({*seen, *source.values}), failures
