"""Random problem files, each of which asks as many steps as its plant allows."""

import random

import control as ct
import numpy as np

from grader.exercises.steps import STEPS
from grader.limits import MAX_STEPS

TIMES = ("continuous", "discrete", "sampled")
FEATURES = (
    *("D", "disturbance", "integral", "letters", "outputs", "inputs"),
    *("detectable", "stabilizable", "G", "story", "specified", "optimal", "parameter"),
)
_APART = (
    {"G", "story"},
    *({"G", other} for other in ("outputs", "inputs", "detectable", "stabilizable")),
    *({one, other} for one in ("detectable", "stabilizable") for other in ("specified", "optimal")),
    *({one, other} for one in ("detectable", "stabilizable") for other in ("outputs", "inputs")),
    {"detectable", "stabilizable"},
    {"detectable", "disturbance"},
    {"stabilizable", "integral"},
    {"inputs", "disturbance"},
    {"outputs", "integral"},
    {"specified", "optimal"},
    {"specified", "outputs"},  # python-control places no pole more often than there are outputs
    {"specified", "inputs"},
)


def any_file(seed):
    rng, features = random.Random(f"features {seed}"), set()
    for feature in rng.sample(FEATURES[:-1], rng.randint(0, 3)):
        if not any(pair <= features | {feature} for pair in _APART):
            features.add(feature)
    time = TIMES[seed % 3]
    observers = ["full", *["reduced"] * ("optimal" not in features), *["current"] * (seed % 3 > 0)]
    if seed % 25 == 24:
        features = {"parameter"}
    return draw(seed, time, rng.choice(observers), *features, order=rng.randint(2, 4))


def draw(seed, time, observer, *features, order=3):
    rng, has = random.Random(seed), set(features).__contains__
    if has("parameter"):
        return _with_parameter(rng, order)
    n = (
        max(order, 3)
        if any(map(has, ("outputs", "inputs", "detectable", "stabilizable")))
        else order
    )
    period = rng.choice([0.1, 0.2, 0.25])
    A, B, C, D, hidden = _plant(rng, n, time == "discrete", has)
    file = {"kind": "steps", "observer": observer, "A": A.tolist(), "B": B.tolist()}
    file |= {"C": C.tolist(), **({"D": D.tolist()} if has("D") else {})}
    file |= {"domain": "discrete"} if time == "discrete" else {}
    file |= {"period": period} if time != "continuous" else {}
    file |= {key: True for key in ("disturbance", "integral") if has(key)}
    if has("letters"):
        file["letters"] = {"observer": rng.choice(["Ke", "H", "G"]), "controller": "F"}
    if has("story"):
        file |= {"story": "A machine.", "states": [f"state {i}" for i in range(n)]}
    if has("G"):
        parts = ct.ss2tf(A, B, C, D).num[0][0], np.poly(A)
        s = "z" if time == "discrete" else "s"
        terms = (" + ".join(f"({c:.6f})*{s}**{k}" for k, c in enumerate(p[::-1])) for p in parts)
        file = {key: x for key, x in file.items() if key not in "ABCD"}
        file["G"] = "({}) / ({})".format(*terms)
    (q, m), whole = D.shape, n + has("disturbance")
    if observer == "reduced" and has("disturbance") and has("D") and not has("G"):
        file["T"] = np.vstack(
            [np.hstack([C, D]), np.delete(np.eye(whole), C.argmax(1), 0)]
        ).tolist()
    observed, controlled = whole - q * (observer == "reduced"), n + q * has("integral")
    if has("optimal"):
        file |= {"Q": np.diag(rng.choices([1, 2, 10], k=controlled)).tolist()}
        file |= {"R": (rng.choice([0.5, 4]) * np.eye(m)).tolist()}
        file |= {"noise_input": np.diag(rng.choices([1, 2], k=whole)).tolist()}
        file |= {"process_noise": (rng.choice([2, 3]) * np.eye(whole)).tolist()}
        file |= {"measurement_noise": (rng.choice([0.1, 0.25]) * np.eye(q)).tolist()}
    elif has("specified"):
        pair = {"damping": 0.6, "natural_frequency": 4}, {"settling_time": 1.5, "overshoot": 15}
        file["controller_spec"] = {
            "settling_time": rng.choice([2, 3]),
            "overshoot": 10,
            "others": 3,
        }
        file["observer_spec"] = rng.choice([{"factor": 2}, *pair]) | {"others": 2}
        if "factor" in file["observer_spec"] and observed <= controlled:
            del file["observer_spec"]["others"]
    else:
        kept = [np.exp(mode * period) if time == "sampled" else mode for mode in hidden]
        for key, count, feature in (
            ("poles", observed, "detectable"),
            ("controller_poles", controlled, "stabilizable"),
        ):
            own = kept * has(feature)
            repeats = not (has("outputs") or has("inputs"))
            file[key] = _poles(rng, count - len(own), time, repeats) + [f"{p:.12g}" for p in own]
    return file | {"ask": _ask(rng, file, time, has, whole)}


def _plant(rng, n, discrete, has):
    """Far enough from losing a rank that a gain is not huge, and with no repeated pole."""
    q, m, hides = 1 + has("outputs"), 1 + has("inputs"), has("detectable") or has("stabilizable")
    while True:
        A, B, D = (
            np.reshape(rng.choices([0, 0, 1, 1, -1, 2, -2, -3, 0.5, -1.5], k=r * c), (r, c))
            for r, c in ((n, n), (n, m), (q, m))
        )
        A, D = np.round(A * 0.4, 6) if discrete else A, D * has("D")
        C = np.eye(n)[rng.sample(range(n - hides), q)]
        if hides:
            A[-1, -1] = 0.7 if discrete else -2
            if has("detectable"):
                A[:-1, -1] = 0
            else:
                A[-1, :-1], B[-1] = 0, 0
        poles = np.linalg.eigvals(A)
        zero = np.block([[A - discrete * np.eye(n), B], [C, D]])
        tests = [
            ct.obsv(A, C)[:, : n - has("detectable")],
            ct.ctrb(A, B)[: n - has("stabilizable")],
            zero,
            A,
        ]
        tests += [B, C]
        apart = np.abs(poles[:, None] - poles + np.eye(n)).min() > 0.1
        with np.errstate(all="ignore"):
            worst = max(map(np.linalg.cond, tests))
        if apart and D.any() == has("D") and worst < 100:
            return A, B, C, D, [A[-1, -1]] * hides


def _poles(rng, count, time, repeats):
    discrete = time != "continuous"
    choices = [0.1, 0.2, 0.3, 0.4, 0.5, 0.6] if discrete else [-2.5, -3, -4, -5, -6, -8]
    poles = rng.choices(choices[:3], k=count) if repeats and rng.random() < 0.3 else []
    poles = poles or rng.sample(choices, count)
    if count > 1 and rng.random() < 0.5:
        upper = complex(poles[0], 0.25 if discrete else 2)
        poles[:2] = upper, upper.conjugate()
    return [str(pole).strip("()") for pole in poles]


def _ask(rng, file, time, has, states):
    optimal, several = has("optimal"), has("outputs") or has("inputs")
    reduced, hides = file["observer"] == "reduced", has("detectable") or has("stabilizable")
    source = rng.choice(["y2" if has("outputs") else "y", "u2" if has("inputs") else "u"])
    unmeasured = [i + 1 for i, c in enumerate(np.sum(file.get("C", [[0, 0]]), 0)) if not c]
    to, form = rng.choice(unmeasured), rng.choice(["controllable", "observable", "modal"])
    x0 = rng.choices([1, 2, -1, 3], k=states)
    options = {
        "canonical-form": {"form": form},
        "transformation": {"form": form},
        "observer-transfer": {"from": source, "to": to},
        "noise-gain": {
            "from": "y" + "1" * has("outputs"),
            "to": to,
            "frequency": rng.choice([3, 10]),
        },
        "estimate": {"x0": x0, "time": 0.5 if time == "continuous" else 3},
    }
    left_out = {
        "model": not (has("G") or has("story")),
        "sampled-model": time != "sampled",
        "transfer-function": several or has("G"),
        "compensator": several,
        "unobservable-values": True,
        "reference-gain": has("integral") or has("inputs") != has("outputs"),
        **dict.fromkeys(["canonical-form", "transformation"], several or hides),
        **dict.fromkeys(["wanted-poles", "wanted-controller-poles"], not has("specified")),
        **dict.fromkeys(["partition", "observer-output"], not reduced),
        **dict.fromkeys(["kalman-gain", "lqr-gain"], not optimal),
        **dict.fromkeys(["wanted-polynomial", "ackermann-matrix"], optimal),
        **dict.fromkeys(["observer-gain", "controller-gain"], optimal),
    }
    steps = [step for step in STEPS if step != "written" and not left_out.get(step)]
    for step, before in (
        ("wanted-controller-poles", "wanted-poles"),
        ("kalman-gain", "observer-model"),
    ):
        if step in steps:
            steps.remove(step)
            steps.insert(steps.index(before), step)
    for step in rng.sample(_SPARE, max(len(steps) - MAX_STEPS, 0)):
        steps.remove(step)
    return [{"step": step, **options[step]} if step in options else step for step in steps]


_SPARE = ("plant-poles", "observable", "controllable", "hidden-modes", "controllability-matrix")


def _with_parameter(rng, n):
    """A companion plant, which loses observability where a zero meets a pole."""
    poles = rng.sample([-1, -2, -3, -4, -5, 2], n)
    A = np.vstack([np.eye(n)[1:], -np.poly(poles)[:0:-1]]).astype(int).tolist()
    C, B = [["k", rng.choice([1, 2]), *[0] * (n - 2)]], [[0]] * (n - 2) + [[1], ["k"]]
    return {
        "kind": "steps",
        "A": A,
        "B": B,
        "C": C,
        "parameter": "k",
        "ask": ["unobservable-values"],
    }
