"""What a sample student types: the standard mistakes, the odd typo, and often the right answer."""

import re
from random import Random

from grader.exercises import Problem

UNREADABLE = "L = [l1; l2]"
_EXPLANATION = r"$\dot e = (A - LC)e \Rightarrow e \to 0$"
_COMMONEST = ("sign", "controller-gain", "plant-ignored", "reversed-order")
_LONG_FRACTION = re.compile(r"(\d+)/(\d{3,})")


def tries(problem: Problem, skill: float, most: int, dice: Random) -> list[str]:
    """In order, up to the first right answer or until the student gives up."""
    if any(step.by_hand for step in problem.steps):
        return [problem.compose(problem.answers(5) | {"written": _EXPLANATION})]
    typed = [UNREADABLE] if dice.random() < 0.06 else []
    wrong = mistakes(problem, dice) if dice.random() > skill else []
    for text in wrong[:most]:
        typed.append(text)
        if dice.random() < 0.2 or len(typed) == most:
            return typed
        if dice.random() < skill:
            break
    return [*typed, problem.answer(digits=5)]


def mistakes(problem: Problem, dice: Random) -> list[str]:
    """Each different wrong answer, the commonest mistakes tending to come first."""
    if problem.lettered:
        return _slips_carried_on(problem, dice)
    made = problem.mistaken_answers()
    ranked = sorted(made, key=lambda code: dice.random() - 0.5 * (code in _COMMONEST))
    return list(dict.fromkeys(_as_typed(made[code]) for code in ranked))


def carried_on(problem: Problem) -> str:
    """A slip in the wanted polynomial, and the gain that follows from it."""
    step = next(step for step in problem.steps if step.name == "wanted-polynomial")
    return problem.answer_from(step, next(iter(step.mistaken().values())), 5)


def _slips_carried_on(problem: Problem, dice: Random) -> list[str]:
    """One slip in each of a few steps, with the later steps worked out from it."""
    slips = [(step, [*step.mistaken().values()][:2]) for step in problem.steps]
    if problem.observer_step and problem.gain is not None:
        slips.append((problem.observer_step, [problem.gain * 2 + 1]))  # one with no name
    chosen = sorted((each for each in slips if each[1]), key=lambda _: dice.random())[:3]
    chosen.sort(key=lambda each: problem.steps.index(each[0]))
    return [problem.answer_from(step, dice.choice(values), 5) for step, values in chosen]


def _as_typed(exact: str) -> str:
    """Nobody types a fraction of a dozen digits."""
    return _LONG_FRACTION.sub(lambda found: f"{int(found[1]) / int(found[2]):.6g}", exact)
