"""Seeded self-contained rows: problems of the three gain kinds, orders 2 to 4, 40% wrong."""

import csv
import random
import sys
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from grader.exercises import ProblemError, problem_from_cells
from grader.reading import read_matrix

WRONG_SHARE = 0.4
_COLUMNS = ("kind", "A", "C", "poles")

Case = tuple[list[str], np.ndarray, list[np.ndarray]]  # cells, the gain, and mistaken gains


def write_rows(path: Path, rows: int, problems: int, distinct: bool) -> None:
    """In random order, with the verdict that each row was made to get in `made`.

    Students who round a gain alike type the same text. With `distinct`, each has a rounding error
    of their own, so that no grader can gain from remembering answers.
    """
    rng = random.Random(2024)
    cases = [_case(rng, ("full", "reduced", "mimo")[index % 3]) for index in range(problems)]
    with path.open("w", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(["id", *_COLUMNS, "answer", "made"])
        for index in range(rows):
            cells, gain, mistaken = rng.choice(cases)
            wrong = rng.random() < WRONG_SHARE
            if wrong and mistaken and rng.random() < 0.5:
                gain = rng.choice(mistaken)
            elif wrong:
                gain = gain + np.reshape([_slip(rng, entry) for entry in gain.flat], gain.shape)
            text = _text(gain, digits=rng.choice((4, 4, 5, 6, 8)))
            if distinct:
                errors = [rng.uniform(-3e-4, 3e-4) for _ in gain.flat]
                text = _text(gain * (1 + np.reshape(errors, gain.shape)), digits=8)
            writer.writerow([index, *cells, text, "wrong" if wrong else "right"])


def _slip(rng: random.Random, entry: float) -> float:
    return rng.choice((-1, 1)) * rng.uniform(0.2, 0.9) * (abs(entry) + 1)


def _case(rng: random.Random, kind: str) -> Case:
    while True:
        n = rng.randint(2, 4)
        A = [[rng.randint(-4, 4) for _ in range(n)] for _ in range(n)]
        if kind == "reduced":
            measured = sorted(rng.sample(range(n), rng.choice((1, 1, min(2, n - 1)))))
            C = [[int(state == chosen) for state in range(n)] for chosen in measured]
        else:
            C = [[rng.randint(-2, 2) for _ in range(n)] for _ in range(1 + (kind == "mimo"))]
        cells = [kind, _text(A), _text(C), _poles(rng, n - len(C) * (kind == "reduced"))]
        try:
            problem = problem_from_cells(dict(zip(_COLUMNS, cells, strict=True)))
        except ProblemError:  # unobservable
            continue
        assert problem.gain is not None
        texts = problem.mistaken_answers().values()
        mistaken = [read_matrix(text, problem.gain.shape).entries.astype(float) for text in texts]
        return cells, problem.gain.astype(float), mistaken


def _poles(rng: random.Random, count: int) -> str:
    style, first = rng.choice(("distinct", "repeated", "complex")), rng.randint(3, 8)
    poles = [str(-first - place * (style != "repeated")) for place in range(count)]
    if style == "complex" and count > 1:
        imag = rng.randint(1, 5)
        poles[:2] = [f"-{first}+{imag}j", f"-{first}-{imag}j"]
    return f"[{', '.join(poles)}]"


def _text(M: Sequence[Sequence[float]] | np.ndarray, digits: int = 6) -> str:
    return "[" + "; ".join(" ".join(f"{x:.{digits}g}" for x in row) for row in M) + "]"


if __name__ == "__main__":
    write_rows(Path(sys.argv[1]), int(sys.argv[2]), int(sys.argv[3]), "distinct" in sys.argv[4:])
