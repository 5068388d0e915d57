"""Creating a set: `python -m benchmarks.set_creation [--students N] [--set NAME] [--growth N]`.

The set is drawn, vetted and stored for the class, and then for one `--growth` times its size. The
baseline only solves the first class's problems, with Ackermann's formula in SymPy. The two take
turns three times, and the middle ratio is given.
"""

import argparse
import os
import sys
import time
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import sympy

import grader.cli  # noqa: F401 (before NumPy, as in a command)
from benchmarks import cohort
from grader.bank import load_set, ready_sets
from grader.cli.terminal import collecting_rarely, progress
from grader.control.exact import Exact, Pole, fraction
from grader.course.courses import create_course
from grader.course.people.roster import RosterEntry, enrol
from grader.course.sets.creating import create_set
from grader.course.sets.finding import handouts
from grader.exercises import Problem
from grader.exercises.steps.placing import PlacedGain
from grader.language import Message

LINEAR = 1.25  # the most that the time for each student may grow


class Run(NamedTuple):
    seconds: float
    cpu_seconds: float  # on all cores
    longest_silence: float
    problems: list[Problem]


def create(name: str, students: int, postgres: bool) -> Run:
    with cohort.empty_database(postgres) as db, progress(Message("Drawing problems")) as bar:
        course = create_course(db, cohort.COURSE, "Control Systems")
        enrol(db, course, [RosterEntry(f"s{n:05}", f"Student {n}", "") for n in range(students)])
        moments = [time.perf_counter()]

        def report(done: int, total: int) -> None:
            moments.append(time.perf_counter())
            bar(done, total)

        fraction.cache_clear()
        before = sum(os.times()[:4])
        with collecting_rarely():  # as `grader set create` does
            create_set(db, course, load_set(ready_sets()[name]), progress=report)
        moments.append(time.perf_counter())
        cpu_seconds = sum(os.times()[:4]) - before
        problems = [problem for one in handouts(db, course, name)[1] for problem in one.problems]
    silence = max(later - earlier for earlier, later in pairwise(moments))
    return Run(moments[-1] - moments[0], cpu_seconds, silence, problems)


def observability(A: sympy.Matrix, C: sympy.Matrix) -> sympy.Matrix:
    return sympy.Matrix.vstack(*[C * A**k for k in range(A.rows)])


def ackermann(A: sympy.Matrix, C: sympy.Matrix, poles: tuple[Pole, ...]) -> sympy.Matrix:
    """With several outputs, for the first blend of them that sees the whole plant."""
    n, s = A.rows, sympy.Symbol("s")
    wanted = sympy.Poly(sympy.prod(s - real - sympy.I * imag for real, imag in poles), s)
    phi = sympy.zeros(n)
    for power, coefficient in enumerate(reversed(wanted.all_coeffs())):
        phi += coefficient * A**power
    for weight in range(1, 10):
        blend = sympy.Matrix([[weight**output for output in range(C.rows)]])
        try:
            return phi * observability(A, blend * C).inv()[:, -1] * blend
        except sympy.matrices.exceptions.NonInvertibleMatrixError:
            continue
    return sympy.zeros(n, C.rows)  # no single output will do, and the baseline is let off


def designs(problem: Problem) -> Iterator[tuple[Exact, Exact, tuple[Pole, ...]]]:
    for step in (step for step in problem.steps if isinstance(step, PlacedGain)):
        yield from ((target.F, target.H, target.poles) for target in step.targets)


def solve_with_sympy(problems: list[Problem]) -> float:
    started = time.perf_counter()
    for problem in problems:
        for F, H, poles in designs(problem):
            ackermann(sympy.Matrix(F), sympy.Matrix(H), poles)
        if problem.gain is None:
            A, B, C = map(sympy.Matrix, (problem.A, problem.B, problem.C))
            observability(A, C).rank(), observability(A.T, B.T).rank()
    return time.perf_counter() - started


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, default=1000)
    parser.add_argument("--growth", type=int, default=10)
    parser.add_argument("--set", choices=list(ready_sets()), default="homework")
    parser.add_argument("--postgres", action="store_true", help="start a PostgreSQL and use it")
    options = parser.parse_args()

    sizes = options.students, options.students * options.growth
    rounds = []
    for _ in range(3):
        run = create(options.set, sizes[0], options.postgres)
        rounds.append((run, solve_with_sympy(run.problems)))
    small, baseline = sorted(rounds, key=lambda each: each[0].seconds / each[1])[1]
    ratio = small.seconds / baseline
    print(f"SymPy solving {len(small.problems)} problems: {baseline:.1f} s")
    print(f"Creating them for {sizes[0]} students: {small.seconds:.1f} s, {ratio:.2f}× SymPy")
    print(f"  {small.cpu_seconds / baseline:.2f}× in processor time")
    large = create(options.set, sizes[1], options.postgres)
    growth = large.seconds / small.seconds
    print(f"Creating the set for {sizes[1]} students: {large.seconds:.1f} s, {growth:.1f}× as long")
    print(f"Longest wait for a report of progress: {large.longest_silence:.1f} s")
    sys.exit(ratio > 1 or growth > LINEAR * options.growth)


if __name__ == "__main__":
    main()
