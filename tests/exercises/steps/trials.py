"""Mistakes put to the grader, for the tests and for the accuracy benchmark."""

import warnings
from typing import NamedTuple

import control as ct
import numpy as np
import sympy as sp

import grader
from tests.exercises.steps.blunders import BLUNDERS
from tests.exercises.steps.printing import answers, typed
from tests.exercises.steps.student import Student, entries


class Blunder(NamedTuple):
    name: str
    step: str
    code: str | None
    value: object
    fair: set  # the codes of every mistake that gives this value


def numbers(value):
    """By their places. A transfer function's are its values at some points."""
    if isinstance(value, dict):
        return {(name, at): x for name, M in value.items() for at, x in numbers(M).items()}
    if isinstance(value, ct.TransferFunction):
        return {s: value(s) for s in (0.3 + 0.4j, 0.9 + 0.1j, 2j, 9j)}
    if isinstance(value, sp.MatrixBase):
        return numbers(dict(enumerate(value)))
    if isinstance(value, sp.Expr):
        return {term: float(c) for term, c in sp.expand(value).as_coefficients_dict().items()}
    if isinstance(value, np.polynomial.Polynomial):
        return dict(enumerate(value.coef))
    return dict(np.ndenumerate(np.sort_complex(value.round(4)) if np.ndim(value) == 1 else value))


def alike(one, other):
    """Too near for a tolerance of 1% to be sure of telling them apart."""
    a, b = numbers(one), numbers(other)
    if np.ndim(one) == 1 and len(a) != len(b):
        return False
    gaps = ((a.get(at, 0), b.get(at, 0)) for at in a.keys() | b.keys())
    return all(abs(x - y) <= 0.03 * abs(y) + 1e-3 for x, y in gaps)


def blunders(file):
    """Each one that can be made in this problem, and that changes the answer."""
    student = Student(file)
    for name, step, options in entries(file):
        right, made = student.work(step, options), []

        def work(other, step=step, options=options):
            return other.work(step, options)

        for code, make in BLUNDERS[step](student, work, right, options):
            try:
                with warnings.catch_warnings(action="error", category=RuntimeWarning):
                    value = make()
            except (np.linalg.LinAlgError, ValueError, RuntimeWarning):
                continue  # the student's program would have stopped too
            any_length = step in ("hidden-modes", "unobservable-values") and len(value)
            fits = any_length or not isinstance(right, np.ndarray) or value.shape == right.shape
            if fits and not alike(value, right):
                made.append((code, value))
        for code, value in made:
            yield Blunder(name, step, code, value, {c for c, v in made if alike(v, value)})
        student.keep(step, right)


def marked(file, problem, made):
    """The part that each mistake gets, after the student's own choices and nothing else."""
    right, names, submitted = answers(file, 15), [name for name, _, _ in entries(file)], []
    for blunder in made:
        chosen = {"model", "observer-gain", "controller-gain"} & {
            *names[: names.index(blunder.name)]
        }
        submitted.append(
            {name: right[name] for name in chosen} | {blunder.name: typed(blunder.value, 4)}
        )
    results = grader.check_many((problem, each) for each in submitted)
    return [result.parts[names.index(b.name)] for b, result in zip(made, results, strict=True)]
