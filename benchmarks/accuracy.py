"""How often right gains are refused, and how well mistakes are named.

Usage: python -m benchmarks.accuracy [--problems N] [--exercises N] [--seed N]

The gains come from python-control and SciPy, not from the grader's own solver.
"""

import argparse
from collections import Counter

import numpy as np
from scipy.optimize import linear_sum_assignment

import grader
from tests.exercises.steps.drawing import any_file
from tests.exercises.steps.printing import answers
from tests.exercises.steps.trials import blunders, marked
from tests.mistakes import design, guesses, naming_counts, problems
from tests.plants import typed


def passes_plain_tolerance(problem, L: np.ndarray) -> bool:
    wanted = np.array(problem.target.wanted)
    achieved = np.linalg.eigvals(
        problem.target.F.astype(float) - L @ problem.target.H.astype(float)
    )
    misses = np.abs(achieved[:, None] - wanted) / np.abs(wanted - problem.discrete)
    return bool(misses[linear_sum_assignment(misses > 0.01)].max() <= 0.01)


def right_gains(seed: int, count: int) -> None:
    pairs, plain = [], 0
    for _, problem in problems(seed, count):
        F, H = problem.target.F.astype(float), problem.target.H.astype(float)
        try:
            L = design(F, H, np.array(problem.target.wanted))
        except ValueError:  # SciPy repeats a pole only as often as there are outputs
            continue
        if grader.check(problem.with_grading({"digits": False}), typed(L)).score < 1:
            continue  # the library's own gain missed, so it is no right answer
        pairs.append((problem, typed(L, 4)))
        plain += passes_plain_tolerance(problem, np.vectorize(lambda x: float(f"{x:.4g}"))(L))
    verdicts = Counter(result.verdict for result in grader.check_many(pairs))
    print(f"{len(pairs)} right gains typed to four digits")
    print(f"  marked wrong by a 1% eigenvalue tolerance  {1 - plain / len(pairs):6.1%}")
    print(f"  marked wrong by the grader                 {verdicts['incorrect']:6}")
    print(f"  asked for more digits                      {verdicts['invalid'] / len(pairs):6.1%}")


def mistakes(seed: int, count: int) -> None:
    counts = naming_counts(seed, count)
    made = Counter()
    for (code, _), times in counts.items():
        made[code] += times
    named = sum(counts[code, code] for code in made)
    print(f"{made.total()} mistakes made on purpose, {named / made.total():.1%} named rightly")
    for code, times in sorted(made.items()):
        print(f"  {code:22} {times:5} {counts[code, code] / times:7.1%}")


def random_gains(seed: int, count: int) -> None:
    for label, whole in (("decimals", False), ("whole numbers", True)):
        results = guesses(seed, count, whole)
        named = np.mean([bool(result.mistake) for result in results])
        score = np.mean([result.score for result in results])
        print(f"{len(results)} wrong guesses in {label}: {named:.2%} named, mean score {score:.3f}")


def steps(seed: int, count: int) -> None:
    """Whole exercises, worked by a student who uses python-control and SymPy."""
    right, made, named, passed = Counter(), Counter(), Counter(), 0
    for number in range(seed * count, (seed + 1) * count):
        problem = grader.load_problem(file := any_file(number))
        for by_hand in (False, True):
            result = grader.check(problem, answers(file, 4, by_hand=by_hand))
            right.update((by_hand, part.verdict) for part in result.parts)
            for part in result.parts:
                if part.verdict == "incorrect":
                    print(f"  exercise {number}, by hand {by_hand}, {part.name}: {part.message}")
        wrong = list(blunders(file))
        for blunder, part in zip(wrong, marked(file, problem, wrong), strict=True):
            made[blunder.step] += 1
            named[blunder.step] += part.mistake in blunder.fair
            passed += part.score == 1
    for by_hand, label in ((False, "typed to four digits"), (True, "rounded at every step")):
        verdicts = {str(verdict): n for (hand, verdict), n in right.items() if hand == by_hand}
        print(f"Right steps of {count} exercises, {label}: {verdicts}")
    share = named.total() / made.total()
    print(f"{made.total()} mistakes in steps, {share:.1%} named rightly, {passed} passed")
    for step, times in sorted(made.items()):
        print(f"  {step:26} {times:5} {named[step] / times:7.1%}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--problems", type=int, default=3000)
    parser.add_argument("--exercises", type=int, default=100)
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    for measure in (right_gains, mistakes, random_gains):
        measure(options.seed, options.problems)
    steps(options.seed, options.exercises)
