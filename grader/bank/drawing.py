"""Draws a good and different problem for each student, or from a seed."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any

from grader.bank.candidates import propose
from grader.bank.dice import Dice
from grader.bank.library import Folders
from grader.bank.loading import load_recipe
from grader.bank.options import POLE_STYLES
from grader.bank.quality import Flaw, Rejected, fingerprint, grading_flaws, no_good_draw
from grader.bank.recipe import DrawnRecipe, FixedRecipe, Recipe
from grader.exercises import Problem, ProblemError
from grader.language import Message

Progress = Callable[[int, int], None]

_BATCH = 200  # problems graded in one stack
# Drawing stops once it has had this many more failures than its recent successes pay for.
_PATIENCE = 2000
_PATIENCE_PER_SUCCESS = 100
_COST_OF_GRADING = 10  # a failure found only by grading counts as this many


def draw(
    recipe: Recipe,
    secret: str,
    keys: Sequence[str],
    taken: Iterable[Problem | str] = (),
    progress: Progress | None = None,
) -> list[Problem]:
    """A problem for each key, unlike each other and the problems or fingerprints in `taken`.

    Without the secret, no key's problem can be worked out from the others.
    """
    if isinstance(recipe, FixedRecipe):
        return [recipe.problem] * len(keys)
    if recipe.only:
        return [recipe.only] * len(keys)
    return Drawer(recipe, taken).draw(secret, keys, progress)


class Drawer:
    """Remembers what has been drawn, and why draws were thrown away."""

    def __init__(self, recipe: DrawnRecipe, taken: Iterable[Problem | str] = ()) -> None:
        self.recipe = recipe
        self.drawn: list[Problem] = []
        self.flaws = Counter[Flaw]()
        self._used = {one if isinstance(one, str) else fingerprint(one) for one in taken}
        self._patience = _PATIENCE

    def draw(self, secret: str, keys: Sequence[str], progress: Progress | None) -> list[Problem]:
        problems: list[Problem] = []
        for start in range(0, len(keys), _BATCH):
            batch = keys[start : start + _BATCH]
            found = self._fill([Dice(secret, self.recipe.kind, key) for key in batch])
            if found is None:
                raise self._refusal(len(keys))
            problems += found
            if progress:
                progress(len(problems), len(keys))
        return problems

    def _fill(self, dice: Sequence[Dice]) -> list[Problem] | None:
        """One problem from each stream, or None if good new ones have become too rare."""
        found: dict[int, Problem] = {}
        while waiting := [place for place in range(len(dice)) if place not in found]:
            proposals = dict(self._proposals(dice, waiting))
            flaws = grading_flaws([problem for problem, _ in proposals.values()])
            for (place, (problem, mark)), flaw in zip(proposals.items(), flaws, strict=True):
                if flaw:
                    self._used.remove(mark)
                    self._fail(flaw, _COST_OF_GRADING)
                else:
                    found[place] = problem
                    self.drawn.append(problem)
                    self._patience = min(_PATIENCE, self._patience + _PATIENCE_PER_SUCCESS)
            if self._patience <= 0 and len(found) < len(dice):
                return None
        return [found[place] for place in range(len(dice))]

    def _refusal(self, wanted: int) -> ProblemError:
        if not self.flaws[Flaw.REPEATED]:
            return no_good_draw(self.flaws)
        return ProblemError(
            Message(
                "This recipe is too narrow: {wanted} new problems are needed, and it ran out after "
                "{found}. {remedy}",
                wanted=wanted,
                found=len(self.drawn),
                remedy=Flaw.REPEATED.remedy,
            )
        )

    def _proposals(
        self, dice: Sequence[Dice], waiting: list[int]
    ) -> Iterator[tuple[int, tuple[Problem, str]]]:
        """A new problem for each waiting place, for as long as patience lasts."""
        for place in waiting:
            while self._patience > 0:
                try:
                    problem = propose(self.recipe, dice[place])
                except Rejected as rejection:
                    self._fail(rejection.flaw)
                    continue
                if (mark := fingerprint(problem)) in self._used:
                    self._fail(Flaw.REPEATED)
                    continue
                self._used.add(mark)
                yield place, (problem, mark)
                break

    def _fail(self, flaw: Flaw, cost: int = 1) -> None:
        self.flaws[flaw] += 1
        self._patience -= cost


def generate(kind: str, seed: int | str, *, folders: Folders = (), **options: Any) -> Problem:
    """The same problem for the same arguments, on every platform. `options` are a recipe's keys."""
    return generate_many(kind, seed, 1, folders=folders, **options)[0]


def generate_many(
    kind: str,
    seed: int | str,
    count: int,
    *,
    folders: Folders = (),
    progress: Progress | None = None,
    **options: Any,
) -> list[Problem]:
    """Different problems. Unless `poles` names a style, each has a style of its own."""
    keys = {key: value for key, value in options.items() if value is not None} | {"kind": kind}
    folders = tuple(folders)
    recipe, secret = load_recipe(keys, folders), str(seed)
    styled = isinstance(recipe, DrawnRecipe) and recipe.options.pole_count > 1
    if isinstance(recipe, DrawnRecipe) and recipe.options.needs:
        styled = styled and recipe.options.draws_poles
    styles = list(POLE_STYLES) if styled and "poles" not in keys else [""]
    shares = defaultdict(list)
    for number in map(str, range(count)):
        shares[Dice(secret, "style", number).pick(styles)].append(number)

    problems: dict[str, Problem] = {}

    def report(done: int, _of_this_style: int) -> None:
        if progress:
            progress(len(problems) + done, count)

    for style, numbers in shares.items():
        own = load_recipe(keys | {"poles": style}, folders) if style else recipe
        drawn = draw(own, secret, numbers, problems.values(), report)
        problems.update(zip(numbers, drawn, strict=True))
    return [problems[str(number)] for number in range(count)]
