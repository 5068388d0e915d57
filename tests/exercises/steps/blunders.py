"""Mistakes made on purpose: the student's own working, with one thing in it done wrong.

`BLUNDERS` has, for each step, a function that yields a mistake's code and how to make it.
"""

import control as ct
import numpy as np
import sympy as sp
from numpy.linalg import inv
from numpy.polynomial import Polynomial

from tests.exercises.steps.student import place, ratio

BLUNDERS = {}


def of(*steps):
    return lambda blunders: BLUNDERS.update(dict.fromkeys(steps, blunders))


def _miscopied(M):
    """Only where the rest of it shows some work."""
    wrong = np.array(M)
    wrong.flat[np.abs(M).argmax()] *= 1.3
    return wrong if len(set(np.abs(M).round(3).flat) - {0, 1}) > 2 else M


def _other_discrete_observer(me, work):
    if me.dt and me.observer != "reduced":
        other, code = (
            ("full", "predictor") if me.observer == "current" else ("current", "current-estimator")
        )
        yield code, lambda: work(me.but(observer=other))


@of("model", "canonical-form")
def _realization(me, work, right, options):
    yield "transposed", lambda: right | {"A": right["A"].T}
    yield "feedthrough-ignored", lambda: right | {"D": 0 * right["D"]}
    if "form" in options:
        for form in ("controllable", "observable", "modal"):
            yield (
                "other-form",
                lambda form=form: (
                    me.canonical_form({"form": form}) if form != options["form"] else right
                ),
            )
    if options.get("form", "controllable" if "G" in options else "modal") != "modal":
        A, side = right["A"].copy(), "B" if options.get("form") == "observable" else "C"
        (A.T if side == "B" else A)[0] *= -1
        yield "expansion-sign", lambda: right | {"A": A}
        yield "reversed-order", lambda: right | {side: np.flip(right[side])}
    elif "form" not in options:
        yield "one-entry", lambda: right | {"A": _miscopied(right["A"])}


@of("transfer-function")
def _transfer_function(me, work, right, options):
    yield "plus-for-minus", lambda: work(me.but(A=-me.A))
    yield "transposed", lambda: work(me.but(A=me.A.T))
    yield "feedthrough-ignored", lambda: work(me.but(D=0 * me.D))
    yield "sign", lambda: -right


@of("plant-poles")
def _plant_poles(me, work, right, options):
    yield "mirrored-poles", lambda: -right
    yield "wrong-matrix", lambda: np.diag(me.A)


@of("sampled-model")
def _sampled_model(me, work, right, options):
    yield "euler", lambda: me.sampled_model(options, "euler")
    yield "euler", lambda: me.sampled_model(options, "tustin")
    yield "entrywise-power", lambda: right | {"A": np.exp(me.A * options["period"])}
    yield "term-missing", lambda: right | {"B": right["A"] @ me.B}
    yield "term-missing", lambda: right | {"B": me.B}


@of("transformation")
def _transformation(me, work, right, options):
    yield "inverse", lambda: inv(right)
    yield "transposed", lambda: right.T
    for form in {"controllable", "observable", "modal"} - {options["form"]}:
        yield "other-form", lambda form=form: me.transformation({"form": form})


@of("observability-matrix")
def _observability_matrix(me, work, right, options):
    A, B, C = me.observed
    yield "transposed", lambda: ct.obsv(A.T, C)
    yield "entrywise-power", lambda: np.vstack([C, *(C @ A**k for k in range(1, len(A)))])
    yield "wrong-matrix", lambda: ct.ctrb(A, B).T
    yield "one-entry", lambda: _miscopied(right)


@of("controllability-matrix")
def _controllability_matrix(me, work, right, options):
    A, B = me.controlled
    yield "transposed", lambda: ct.ctrb(A.T, B)
    yield "entrywise-power", lambda: np.hstack([B, *(A**k @ B for k in range(1, len(A)))])
    yield "integrator-sign", lambda: work(me.but(integrator=-1))
    yield "one-entry", lambda: _miscopied(right)


@of("observable", "controllable")
def _rank(me, work, right, options):
    yield None, lambda: right - 1  # a number this small tells nothing of how it was found


@of("hidden-modes")
def _hidden_modes(me, work, right, options):
    A = me.observed[0]
    yield "mirrored-poles", lambda: -right
    yield (
        "wrong-matrix",
        lambda: work(me.but(A=me.A.T, C=me.B.T, file={})) if not len(right) else right,
    )
    if len(right):
        yield (
            "wrong-matrix",
            lambda: np.array([s for s in np.linalg.eigvals(A) if abs(s - right).min() > 1e-6]),
        )


@of("unobservable-values")
def _unobservable_values(me, work, right, options):
    A, B = (sp.Matrix(options[name]).T for name in "AB")
    yield "incomplete", lambda: right[1:]
    yield "mirrored-poles", lambda: -right
    yield "wrong-matrix", lambda: me.unobservable_values(options | {"A": A, "C": B})


@of("wanted-poles", "wanted-controller-poles")
def _wanted_poles(me, work, right, options):
    yield "settling-formula", lambda: work(me.but(settling=3))
    yield "settling-formula", lambda: work(me.but(settling=4.6))
    yield "damped-frequency", lambda: work(me.but(damped=False))
    yield "wrong-domain", lambda: work(me.but(to_z=lambda sT: sT / me.dt))
    yield "euler", lambda: work(me.but(to_z=lambda sT: 1 + sT))
    yield "mirrored-poles", lambda: -right


@of("wanted-polynomial")
def _wanted_polynomial(me, work, right, options):
    yield "mirrored-poles", lambda: Polynomial(np.poly(-me.poles).real[::-1])
    yield "term-missing", lambda: Polynomial(np.poly(me.poles.real)[::-1])
    if len(right) > 3:
        yield "one-coefficient", lambda: right + Polynomial([0, 0.3 * right.coef[1]])


@of("partition")
def _partition(me, work, right, options):
    A, q = me.observed[0], len(me.C)
    cut = {"Aaa": A[:q, :q], "Aab": A[:q, q:], "Aba": A[q:, :q], "Abb": A[q:, q:]}
    yield "wrong-partition", lambda: cut
    yield "wrong-partition", lambda: right | {"Aab": right["Aba"].T, "Aba": right["Aab"].T}


@of("error-matrix", "error-polynomial")
def _error_algebra(me, work, right, options):
    me = me.but(own={name: x for name, x in me.own.items() if name != "error-matrix"})
    yield "sign", lambda: work(me.but(feedback=1))
    yield from _other_discrete_observer(me, work)
    if isinstance(right, sp.Expr):
        yield "plus-for-minus", lambda: work(me.having("error-matrix", -me["error-matrix"]))
        lower = (right - sp.Symbol("z" if me.dt else "s") ** len(me.pair[0])).as_ordered_terms()
        term = max(lower, key=lambda t: abs(t.as_coeff_Mul()[0]))
        yield "expansion-sign", lambda: right - 2 * term


@of("ackermann-matrix")
def _ackermann_matrix(me, work, right, options):
    F, c = me.pair[0], np.poly(me.poles).real
    yield "entrywise-power", lambda: np.polyval(c, F)
    yield "term-missing", lambda: right - c[-1] * np.eye(len(F))
    yield "transposed", lambda: right.T
    yield "one-entry", lambda: _miscopied(right)


@of("observer-gain")
def _observer_gain(me, work, right, options):
    yield "sign", lambda: -right
    yield from _other_discrete_observer(me, work)
    if len(me.C) == 1 and not len(me["hidden-modes"]):
        yield "mirrored-poles", lambda: place(*me.pair, -me.poles)
        yield "reversed-order", lambda: right[::-1]


@of("observer-model")
def _observer_model(me, work, right, options):
    F, H = me.pair
    yield "sign", lambda: right | {"Ahat": F + me.L @ H}
    if me.observer == "reduced":
        yield "term-missing", lambda: right | {"By": right["By"] - right["Ahat"] @ me.L}
    if not me.file.get("disturbance"):
        yield "feedthrough-ignored", lambda: work(me.but(D=0 * me.D))
    yield from _other_discrete_observer(me, work)


@of("observer-output")
def _observer_output(me, work, right, options):
    yield "other-coordinates", lambda: {name: me.T @ M for name, M in right.items()}
    yield "term-missing", lambda: right | {"Dy": right["Dy"] - right["Chat"] @ me.L}


@of("observer-transfer")
def _observer_transfer(me, work, right, options):
    other = ("u1", "y1")[options["from"][0] == "u"]
    yield "wrong-signal", lambda: me.observer_transfer(options | {"from": other})
    yield "wrong-signal", lambda: me.observer_transfer(options | {"to": options["to"] % 2 + 1})
    yield "sign", lambda: -right
    yield from _other_discrete_observer(me, work)


@of("noise-gain")
def _noise_gain(me, work, right, options):
    yield "wrong-units", lambda: 20 * np.log10(right)
    yield (
        "wrong-units",
        lambda: me.noise_gain(options | {"frequency": 2 * np.pi * options["frequency"]}),
    )
    yield "wrong-signal", lambda: me.noise_gain(options | {"to": options["to"] % 2 + 1})
    yield "wrong-domain", lambda: abs(me.observer_transfer(options)(1j * options["frequency"]))


@of("estimate")
def _estimate(me, work, right, options):
    state = me.simulated(options)[0]
    yield "error-for-estimate", lambda: state - right
    yield "error-for-estimate", lambda: state
    if me.dt:
        yield "wrong-signal", lambda: me.estimate(options | {"time": options["time"] + 1})
    yield from _other_discrete_observer(me, work)


@of("kalman-gain")
def _kalman_gain(me, work, right, options):
    Q, R = (np.array(options[key]) for key in ("process_noise", "measurement_noise"))

    def under(Q, R):
        return me.kalman_gain(options | {"process_noise": Q, "measurement_noise": R})

    yield "swapped-weights", lambda: under(R[0, 0] * np.eye(len(Q)), Q[0, 0] * np.eye(len(R)))
    yield "squared-noise", lambda: under(Q**2, R**2)
    yield "term-missing", lambda: me.kalman_gain(options | {"noise_input": np.eye(len(Q))})
    yield from _other_discrete_observer(me, work)
    if not me.file.get("disturbance"):
        yield "wrong-domain", lambda: work(me.but(dt=int(not me.dt), observer="full"))


@of("controller-gain", "lqr-gain")
def _feedback_gain(me, work, right, options):
    yield "sign", lambda: -right
    if me.file.get("integral"):
        yield "integrator-sign", lambda: work(me.but(integrator=-1))
    elif options["step"] == "lqr-gain":
        yield "wrong-domain", lambda: work(me.but(dt=int(not me.dt)))
    if options["step"] == "lqr-gain":
        yield "term-missing", lambda: right if me.dt else options["R"] @ right
    elif len(right) == 1 and me["controllable"] == right.size:
        yield "reversed-order", lambda: right[:, ::-1]


@of("reference-gain")
def _reference_gain(me, work, right, options):
    yield "inverse", lambda: inv(right)
    yield "sign", lambda: -right
    yield "wrong-matrix", lambda: inv(np.atleast_2d(me.plant.dcgain()))


@of("compensator")
def _compensator(me, work, right, options):
    yield "sign", lambda: -right
    yield "term-missing", lambda: -ratio(me.controller(fed=0)[0, 1])
    yield "expansion-sign", lambda: -ratio(me.controller(fed=-1)[0, 1])
    yield "integrator-sign", lambda: work(me.but(integrator=-1))
    yield from _other_discrete_observer(me, work)


@of("compensator-poles")
def _compensator_poles(me, work, right, options):
    yield "mirrored-poles", lambda: -right
    yield "wrong-matrix", lambda: me.estimator.poles()
    yield "expansion-sign", lambda: me.controller(fed=-1).poles()


@of("closed-loop-matrix")
def _closed_loop_matrix(me, work, right, options):
    n = len(me.controlled[0])
    flip = np.diag([1] * n + [-1] * (len(right) - n))
    yield "other-coordinates", lambda: flip @ right @ flip
    yield "term-missing", lambda: (right + flip @ right @ flip) / 2
    yield "one-entry", lambda: _miscopied(right)
    if me.observer == "full":
        yield "other-coordinates", lambda: _plant_first(me.loop.A, me)


def _plant_first(M, me):
    """python-control puts the controller's states first, and ours has any integrator last."""
    w, xi, x = np.split(np.arange(len(M)), [len(me.L), len(M) - len(me.A)])
    order = np.concatenate([x, xi, w])
    return M[np.ix_(order, order)]


@of("closed-loop-poles")
def _closed_loop_poles(me, work, right, options):
    yield "mirrored-poles", lambda: -right
    yield "wrong-matrix", lambda: np.concatenate([me.plant.poles(), me.controller().poles()])
