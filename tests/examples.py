"""Small problems of every kind, chosen to reach each branch of the solutions and the pictures."""

import random

from grader import ProblemError, load_problem
from tests.plants import random_poles

SERVO = {"A": [[0, 1, 0], [0, -1, 1], [0, -1, -10]], "B": [[0], [0], [10]], "C": [[1, 0, 0]]}
MASS = {"A": [[0, 1], [0, 0]], "B": [[0], [1]], "C": [[1, 0]]}
SAMPLED_MASS = {
    "domain": "discrete",
    "period": 0.1,
    "A": [[1, 0.1], [0, 1]],
    "B": [[0.005], [0.1]],
    "C": [[1, 0]],
}
TWO_MASSES = {
    "A": [[0, 0, 1, 0], [0, 0, 0, 1], [-36, 36, -0.6, 0.6], [18, -18, 0.3, -0.3]],
    "B": [[0], [0], [1], [0]],
    "C": [[1, 0, 0, 0], [0, 1, 0, 0]],
}
PENDULUM = {
    "A": [[0, 1, 0, 0], [0, 0, -0.98, 0], [0, 0, 0, 1], [0, 0, 21.56, 0]],
    "B": [[0], [1], [0], [-2]],
    "C": [[1, 0, 0, 0]],
}
BOTH = [[1, 0], [0, 1]]
TWO_SENSORS = [[1, 0, 0], [0, 1, 0]]

_MAPPINGS = {
    "servo": {"kind": "full", **SERVO, "poles": [-15] * 3},
    "mass": {"kind": "full", **MASS, "poles": [-2, -4]},
    "first order": {"kind": "full", "A": [[-1]], "C": [[3]], "poles": [-5]},
    "dense": {
        "kind": "full",
        "A": [[1, 2, -1], [0, -3, 2], [4, 1, 0]],
        "B": [[1], [0], [2]],
        "C": [[2, -1, 3]],
        "poles": [-2, "-3+2j", "-3-2j"],
    },
    "no input": {
        "kind": "full",
        "A": [[0, 1, 0], [0, 0, 1], [-3, -2, -1]],
        "C": [[7, 0, 0]],
        "poles": [-2, "-1+j", "-1-j"],
    },
    "pendulum": {"kind": "full", **PENDULUM, "poles": [-12, -14, "-10+5j", "-10-5j"]},
    "deadbeat": {"kind": "full", **SAMPLED_MASS, "poles": [0, 0]},
    "sampled": {"kind": "full", **SAMPLED_MASS, "poles": ["0.6+0.2j", "0.6-0.2j"]},
    "marginal": {"kind": "full", **SERVO, "poles": [0, "2j", "-2j"]},
    "reduced servo": {"kind": "reduced", **SERVO, "poles": [-15, -15]},
    "reduced mass": {"kind": "reduced", **MASS, "poles": [-2]},
    "reduced sampled": {"kind": "reduced", **SAMPLED_MASS, "poles": [0.5]},
    "two sensors": {"kind": "reduced", **SERVO, "C": TWO_SENSORS, "poles": [-15]},
    "last state": {
        "kind": "reduced",
        "A": [[0, 0, 0], [1, 0, -2], [0, 1, -3]],
        "C": [[0, 0, 1]],
        "poles": [-6, -6],
    },
    "with T": {
        "kind": "reduced",
        **SERVO,
        "C": [[2, 1, 0]],
        "T": [[2, 1, 0], [0, 1, 1], [0, 0, 1]],
        "poles": ["-8+2j", "-8-2j"],
    },
    "middle state": {
        "kind": "realization",
        "A": [[-1, 2, 0], [1, "1/3", 2], [3, 1, -2]],
        "B": [[1, 0], [2, 1], [0, 3]],
        "C": [[0, 1, 0]],
        "poles": ["-7/2+j/3", "-7/2-j/3"],
    },
    "realization with T": {
        "kind": "realization",
        **MASS,
        "C": [[2, 1]],
        "T": [[0, 1]],
        "poles": [-3],
    },
    "mimo not cyclic": {
        "kind": "mimo",
        "A": [[-1, 0, 0], [0, -1, 0], [1, 0, -2]],
        "C": [[0, 1, 0], [0, 0, 1]],
        "poles": [-4, "-3+j", "-3-j"],
    },
    "mimo mixture": {
        "kind": "mimo",
        "A": [[-1, 0], [0, -2]],
        "C": BOTH,
        "poles": [-4, -5],
    },
    "mimo": {"kind": "mimo", **TWO_MASSES, "poles": [-15, -16, "-9+3j", "-9-3j"]},
    "mimo repeated": {"kind": "mimo", **SERVO, "C": TWO_SENSORS, "poles": [-15] * 3},
    "mimo split pair": {"kind": "mimo", **MASS, "C": BOTH, "poles": ["-2+j", "-2-j"]},
    "mimo redundant": {
        "kind": "mimo",
        **MASS,
        "C": [[1, 0], [2, 0], [1, 1]],
        "poles": ["-3+2j", "-3-2j"],
    },
    "per-output": {
        "kind": "per-output",
        **MASS,
        "A": [[0, 1], [-5, -5]],
        "C": BOTH,
        "poles": [[-1, -2], ["-1+j", "-1-j"]],
    },
    "observable": {"kind": "observability", **SERVO},
    "detectable": {
        "kind": "observability",
        "A": [[-5, 0, 0], [0, -2, 0], [0, 0, -4]],
        "B": [[1], [1], [0]],
        "C": [[2, 0, 4]],
    },
    "undetectable": {"kind": "observability", **MASS, "B": [[0], [0]], "C": [[0, 1], [0, 2]]},
    "realization": {"kind": "realization", **MASS, "poles": [-2]},
    "realization, two outputs": {"kind": "realization", **TWO_MASSES, "poles": [-15, -15]},
    "compensator": {"kind": "compensator", **MASS, "poles": [-5, -5], "controller_poles": [-1, -2]},
    "unstable compensator": {
        "kind": "compensator",
        **PENDULUM,
        "poles": [-8, -9, -10, -11],
        "controller_poles": [-2, -3, "-2+j", "-2-j"],
    },
    "two inputs": {
        "kind": "compensator",
        **SAMPLED_MASS,
        "B": BOTH,
        "poles": [0.2, 0.3],
        "controller_poles": [0.7, 0.7],
    },
    "design": {
        "kind": "design",
        **SERVO,
        "settling_time": 0.6,
        "damping": 0.7,
        "controller_poles": [-6, "-2+2j", "-2-2j"],
    },
    "sampled design": {"kind": "design", **SAMPLED_MASS, "settling_time": 1},
}
EXAMPLES = {name: load_problem(mapping) for name, mapping in _MAPPINGS.items()}


def large(kind, outputs, decimals):
    """A dense problem of the largest order."""
    rng = random.Random(12)

    def matrix(rows, columns):
        return [[f"{rng.uniform(-5, 5):.{decimals}f}" for _ in range(columns)] for _ in range(rows)]

    picked = [[int(state == 2 * i) for state in range(12)] for i in range(outputs)]
    reduced = kind == "reduced"
    return load_problem(
        {
            "kind": kind,
            "A": matrix(12, 12),
            "B": matrix(12, 1),
            "C": picked if reduced else matrix(outputs, 12),
            "poles": [-10 - i // 2 for i in range(12 - outputs * reduced)],
        }
    )


def random_examples(seed, count, largest=5):
    """Sparse plants, as those are the ones with repeated modes and outputs that add nothing."""
    rng, found = random.Random(seed), []
    kinds = ["full", "mimo", "reduced", "realization", "per-output", "compensator", "observability"]
    while len(found) < count:
        try:
            mapping = _random_mapping(rng, kinds[len(found) % len(kinds)], rng.randint(1, largest))
            found.append(load_problem(mapping))
        except ProblemError:  # unobservable, mostly
            continue
    return found


def _random_mapping(rng, kind, n):
    def matrix(rows, columns):
        entries = [0, 0, 0, 1, 1, -1, -2, 3, 0.5]
        return [[rng.choice(entries) for _ in range(columns)] for _ in range(rows)]

    discrete = rng.random() < 0.3
    q = {"full": 1, "mimo": rng.randint(2, 3)}.get(kind) or rng.randint(1, 2)
    mapping = {
        "kind": kind,
        "domain": "discrete" if discrete else "continuous",
        "A": matrix(n, n),
        "B": matrix(n, rng.randint(1, 2)),
        "C": matrix(q, n),
        "poles": random_poles(rng, n, discrete),
    }
    if kind in ("reduced", "realization"):
        T = matrix(n, n)
        mapping |= {"C": T[:q], "T": T, "poles": random_poles(rng, n - q, discrete)}
        if rng.random() < 0.6:
            del mapping["T"]
            picked = rng.sample(range(n), min(q, n))
            mapping["C"] = [[int(state == i) for state in range(n)] for i in picked]
    elif kind == "per-output":
        mapping["poles"] = [random_poles(rng, n, discrete) for _ in range(q)]
    elif kind == "compensator":
        mapping["controller_poles"] = random_poles(rng, n, discrete)
    elif kind == "observability":
        del mapping["poles"]
    return mapping


def key_of(problem, box):
    """The right value of one field."""
    return next(step.expected(step.key) for step in problem.steps if step.box == box)
