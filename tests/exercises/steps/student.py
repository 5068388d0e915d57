"""A student who works a problem's file with python-control, SciPy and SymPy, and not with ours.

Each step is the method of its name. The observer is written once, as the equations that run it,
and its matrices are read off by feeding those equations the rows of an identity.
"""

import copy
from functools import reduce
from itertools import combinations

import control as ct
import numpy as np
import scipy.linalg
import scipy.optimize
import scipy.signal
import sympy as sp


def entries(file):
    """The file's `ask`, as (name, step, options)."""
    tables = [{"step": each} if isinstance(each, str) else each for each in file["ask"]]
    return [(each.get("name", each["step"]), each["step"], file | each) for each in tables]


def signals(*sizes):
    return np.split(np.eye(sum(sizes)), np.cumsum(sizes)[:-1])


def place(F, H, poles):
    """L for F - LH. What the output never shows keeps its poles, and gets an arbitrary gain."""
    poles, hidden = list(poles), scipy.linalg.null_space(ct.obsv(F, H), 1e-13)
    if hidden.size:
        for mode in np.linalg.eigvals(hidden.T @ F @ hidden):
            poles.remove(min(poles, key=lambda pole: abs(pole - mode)))
        seen = scipy.linalg.null_space(hidden.T)
        free = hidden @ np.ones((hidden.shape[1], len(H)))
        return seen @ place(seen.T @ F @ seen, H @ seen, poles) + free
    if len(H) == 1:
        return np.reshape(ct.acker(F.T, H.T, poles), (-1, 1))
    return ct.place(F.T, H.T, poles).T


def ratio(system):
    return ct.tf(
        *(np.ravel(part).real for part in scipy.signal.ss2tf(*ct.ssdata(system))), system.dt
    )


class Student:
    """`own` holds the answers so far, which later steps build on."""

    settling, damped, feedback, integrator, to_z = 4, True, -1, 1, staticmethod(np.exp)

    def __init__(self, file, coordinates=None):
        self.file, self.own, self.observer = file, {}, file.get("observer", "full")
        self.dt = file.get("period", 1) if file.get("domain") == "discrete" else 0
        if "G" in file:
            s = sp.Symbol("z" if self.dt else "s")
            parts = sp.fraction(sp.together(sp.sympify(file["G"], rational=True)))
            coefficients = (np.array(sp.Poly(part, s).all_coeffs(), float) for part in parts)
            plant = ct.ss(*scipy.signal.tf2ss(*coefficients))
            if coordinates is not None:
                plant = ct.similarity_transform(plant, coordinates)
            self.A, self.B, self.C, self.D = ct.ssdata(plant)
        elif "parameter" not in file:
            self.A, self.B, self.C = (np.array(file[name], float) for name in "ABC")
            self.D = np.array(file.get("D", 0 * self.C @ self.B), float)

    def but(self, **changes):
        other = copy.copy(self)
        other.__dict__.update({"own": dict(self.own), **changes})
        return other

    def having(self, step, value):
        return self.but(own=self.own | {step: value})

    def work(self, step, options):
        return getattr(self, step.replace("-", "_"))(options)

    def keep(self, step, value):
        self.own[step] = value
        if step == "sampled-model":
            self.dt = self.file["period"]
            self.own = {name: x for name, x in self.own.items() if "poles" not in name}
        chose = step == "canonical-form" and "G" in self.file and "model" not in self.own
        if chose or step in ("model", "sampled-model"):
            self.__dict__.update(value)

    def __getitem__(self, step):
        return self.own[step] if step in self.own else self.work(step, self.file)

    # The plant

    @property
    def plant(self):
        return ct.ss(self.A, self.B, self.C, self.D, self.dt)

    @property
    def observed(self):
        """A, B and C, with any disturbance as the last state."""
        if not self.file.get("disturbance"):
            return self.A, self.B, self.C
        x, d, u = signals(*self.B.shape, self.B.shape[1])
        moved = np.vstack([self.A @ x + self.B @ (u + d), d * bool(self.dt)])
        return moved @ np.vstack([x, d]).T, moved @ u.T, np.hstack([self.C, self.D])

    @property
    def controlled(self):
        if not self.file.get("integral"):
            return self.A, self.B
        x, xi, u = signals(len(self.A), *self.D.shape)
        summed = xi * bool(self.dt) - self.integrator * (self.C @ x + self.D @ u)
        moved = np.vstack([self.A @ x + self.B @ u, summed])
        return moved @ np.vstack([x, xi]).T, moved @ u.T

    def model(self, options):
        if "G" in options and "form" in options:
            return self.canonical_form(options)
        return dict(zip("ABCD", ct.ssdata(self.plant), strict=True))

    def transfer_function(self, options):
        return ratio(self.plant)

    def plant_poles(self, options):
        return self.plant.poles()

    def sampled_model(self, options, method="zoh"):
        sampled = ct.c2d(self.plant, options["period"], method)
        return {"A": sampled.A, "B": sampled.B}

    def transformation(self, options):
        if options["form"] == "modal":
            return scipy.linalg.cdf2rdf(*np.linalg.eig(self.A))[1]
        form = options["form"].replace("controllable", "reachable")
        return np.linalg.inv(ct.canonical_form(self.plant, form)[1])

    def canonical_form(self, options):
        moved = ct.similarity_transform(self.plant, self.transformation(options), inverse=True)
        specks = (np.where(abs(M) > 1e-9 * abs(M).max(), M, 0) for M in ct.ssdata(moved))
        return dict(zip("ABCD", specks, strict=True))

    def observability_matrix(self, options):
        return ct.obsv(*self.observed[::2])

    def controllability_matrix(self, options):
        return ct.ctrb(*self.controlled)

    def observable(self, options):
        return int(np.linalg.matrix_rank(self.observability_matrix(options), rtol=1e-13))

    def controllable(self, options):
        return int(np.linalg.matrix_rank(self.controllability_matrix(options), rtol=1e-13))

    def hidden_modes(self, options):
        """By the test of Popov, Belevitch and Hautus."""
        A, _, C = self.observed
        least = lambda s: scipy.linalg.svdvals(np.vstack([s * np.eye(len(A)) - A, C]))[-1]  # noqa: E731
        return np.array([s for s in np.linalg.eigvals(A) if least(s) < 1e-10], complex)

    def unobservable_values(self, options):
        A, C = (sp.Matrix(options[name]) for name in "AC")
        Wo = sp.Matrix.vstack(*(C * A**k for k in range(A.rows)))
        minors = [Wo[list(rows), :].det() for rows in combinations(range(Wo.rows), A.rows)]
        common = sp.Poly(sp.gcd_list(minors), sp.Symbol(options["parameter"]))
        return np.array([float(root) for root in dict.fromkeys(common.real_roots())], complex)

    # The poles

    def _specified(self, spec, count, reference):
        if "factor" in spec:
            slowest = sorted(reference(), key=lambda p: -abs(p) if self.dt else -p.real)[:count]
            s = spec["factor"] * (np.log(slowest) / self.dt if self.dt else np.array(slowest))
            s = [p if np.isclose(s, p.conjugate()).any() else p.real for p in s]
        else:
            zeta = spec.get("damping")
            if "overshoot" in spec:
                peak = lambda z: 100 * np.exp(-np.pi * z / np.sqrt(1 - z * z)) - spec["overshoot"]  # noqa: E731
                zeta = scipy.optimize.brentq(peak, 0.01, 0.99)
            wn = spec.get("natural_frequency") or self.settling / (zeta * spec["settling_time"])
            s = np.roots([1, 2 * zeta * wn, wn**2])
            s = s if self.damped else s.real + 1j * wn * np.sign(s.imag)
            s = list(s) if count > 1 else [s[0].real]
        s = np.array(s + [spec.get("others", 0) * max(np.real(s))] * (count - len(s)), complex)
        return self.to_z(s * self.dt) if self.dt else s

    def wanted_controller_poles(self, options):
        if "controller_poles" in options:
            return np.array([complex(pole) for pole in options["controller_poles"]])
        count = len(self.controlled[0])
        return self._specified(options["controller_spec"], count, self.plant.poles)

    def wanted_poles(self, options):
        if "poles" in options:
            return np.array([complex(pole) for pole in options["poles"]])
        count, spec = len(self.pair[0]), options["observer_spec"]
        return self._specified(spec, count, lambda: self["wanted-controller-poles"])

    def wanted_polynomial(self, options):
        return np.polynomial.Polynomial(np.poly(self["wanted-poles"]).real[::-1])

    # The observer

    @property
    def T(self):
        """C, and then the states without the first that each of its rows gives a weight to."""
        C = self.observed[2]
        rest = np.delete(np.eye(C.shape[1]), (abs(C) > 1e-9).argmax(axis=1), axis=0)
        return np.array(self.file["T"], float) if "T" in self.file else np.vstack([C, rest])

    def partition(self, options):
        A, a, b = self.T @ self.observed[0] @ np.linalg.inv(self.T), *self._halves
        return {"Aaa": A[a, a], "Aab": A[a, b], "Aba": A[b, a], "Abb": A[b, b]}

    @property
    def _halves(self):
        return slice(len(self.C)), slice(len(self.C), None)

    @property
    def pair(self):
        A, _, C = self.observed
        if self.observer == "reduced":
            return self["partition"]["Abb"], self["partition"]["Aab"]
        return A, C @ A if self.observer == "current" else C

    def error_matrix(self, options):
        (F, H), letter = self.pair, options.get("letters", {}).get("observer", "L")[0].lower()
        index = (lambda i, j: i + 1) if len(H) == 1 else (lambda i, j: f"{i + 1}{j + 1}")
        L = sp.Matrix(*H.T.shape, lambda i, j: sp.Symbol(f"{letter}{index(i, j)}"))
        return sp.Matrix(F) + self.feedback * L * sp.Matrix(H)

    def error_polynomial(self, options):
        E = self["error-matrix"]
        exact = E.xreplace({x: sp.Rational(float(x)) for x in E.atoms(sp.Float)})
        return sp.expand(exact.charpoly("z" if self.dt else "s").as_expr())

    @property
    def poles(self):
        own = self.own.get("wanted-polynomial")
        return self["wanted-poles"] if own is None else own.roots()

    def ackermann_matrix(self, options):
        F = self.pair[0]
        return reduce(np.matmul, [F - pole * np.eye(len(F)) for pole in self.poles]).real

    def observer_gain(self, options):
        return place(*self.pair, self.poles)

    def kalman_gain(self, options):
        A, _, C = self.observed
        noise = [options.get("noise_input", np.eye(len(A))), C]
        noise += [options["process_noise"], options["measurement_noise"]]
        L, P, _ = (ct.dlqe if self.dt else ct.lqe)(A, *map(np.array, noise))
        if self.observer == "current":
            return P @ C.T @ np.linalg.inv(C @ P @ C.T + noise[-1])
        return L

    @property
    def L(self):
        return self["kalman-gain" if "process_noise" in self.file else "observer-gain"]

    def _estimate(self, w, measured):
        """From the observer's own state, and y - Du."""
        if self.observer == "reduced":
            return np.linalg.solve(self.T, np.vstack([measured, w + self.L @ measured]))
        return w + self.L @ (measured - self.observed[2] @ w) * (self.observer == "current")

    def _advance(self, estimate, u, measured):
        """The derivative of the observer's own state, or its next sample."""
        A, B, C = self.observed
        copied = A @ estimate + B @ u
        if self.observer == "reduced":
            a, b = (self.T[half] @ copied for half in self._halves)
            return b + self.feedback * self.L @ a
        return copied - self.feedback * self.L @ (measured - C @ estimate) * (
            self.observer == "full"
        )

    @property
    def estimator(self):
        """From [u; y] to the estimate."""
        w, u, y = signals(len(self.L), *self.D.T.shape)
        estimate = self._estimate(w, y - self.D @ u)
        moved, both = self._advance(estimate, u, y - self.D @ u), np.vstack([u, y]).T
        return ct.ss(moved @ w.T, moved @ both, estimate @ w.T, estimate @ both, self.dt)

    def observer_model(self, options):
        w, u, y = signals(len(self.L), *self.D.T.shape)
        if self.observer == "current":
            moved = self._estimate(self._advance(w, u, y), y)
        else:
            moved = np.hstack([self.estimator.A, self.estimator.B])
        return {"Ahat": moved @ w.T, "By": moved @ y.T, "Bu": moved @ u.T}

    def observer_output(self, options):
        return {"Chat": self.estimator.C, "Dy": self.estimator.D[:, -len(self.C) :]}

    def observer_transfer(self, options):
        source, to = options.get("from", "y"), options["to"]
        column = int(source[1:] or 1) - 1 + self.B.shape[1] * (source[0] == "y")
        return ratio(self.estimator[to - 1, column])

    def noise_gain(self, options):
        s = 1j * options["frequency"]
        return abs(self.observer_transfer(options)(np.exp(s * self.dt) if self.dt else s))

    def simulated(self, options):
        """The state and its estimate at the end."""
        (A, _, C), x0 = self.observed, np.array(options["x0"], float)[:, None]
        x, w = signals(len(A), len(self.L))
        estimate = self._estimate(w, C @ x)
        moved = np.vstack([A @ x, self._advance(estimate, 0 * self.B.T @ x[: len(self.A)], C @ x)])
        start, time = (
            np.vstack([x0, -self.L @ C @ x0 * (self.observer == "reduced")]),
            options["time"],
        )
        if self.observer == "current":  # from an estimate of zero, the next prediction is zero
            start, time = np.vstack([A @ x0, 0 * x0]), time - 1
        flow = np.linalg.matrix_power(moved, time) if self.dt else scipy.linalg.expm(moved * time)
        return x @ flow @ start, estimate @ flow @ start

    def estimate(self, options):
        return self.simulated(options)[1]

    # The loop

    def controller_gain(self, options):
        A, B = self.controlled
        return place(A.T, B.T, self["wanted-controller-poles"]).T

    def lqr_gain(self, options):
        return (ct.dlqr if self.dt else ct.lqr)(*self.controlled, options["Q"], options["R"])[0]

    def _control(self, estimate, xi):
        n, K = len(self.A), self["lqr-gain" if "R" in self.file else "controller-gain"]
        cancelled = estimate[n:] if self.file.get("disturbance") else 0
        return -K @ np.vstack([estimate[:n], xi]) - cancelled

    @property
    def _integrators(self):
        return len(self.controlled[0]) - len(self.A)

    def controller(self, fed=1):
        """From [r; y] to u, where r is added to u. The observer gets `fed` times u."""
        m, q = self.B.shape[1], len(self.C)
        w, xi, u, r, y = signals(len(self.L), self._integrators, m, m, q)
        measured = y - fed * self.D @ u
        estimate = self._estimate(w, measured)
        summed = xi * bool(self.dt) - self.integrator * y[: len(xi)]
        moved = np.vstack([self._advance(estimate, fed * u, measured), summed])
        law = self._control(estimate, xi) + r
        # With D, u stands on both sides of its own law.
        solved = np.linalg.solve(np.eye(m) - law @ u.T, law - law @ u.T @ u)
        moved = moved + moved @ u.T @ solved
        state, both = np.vstack([w, xi]).T, np.vstack([r, y]).T
        return ct.ss(moved @ state, moved @ both, solved @ state, solved @ both, self.dt)

    @property
    def loop(self):
        """From r to y."""
        m, q = self.B.shape[1], len(self.C)
        return ct.feedback(self.plant * self.controller(), np.eye(m + q)[:, m:], sign=1)[:, :m]

    def reference_gain(self, options):
        return np.linalg.inv(np.atleast_2d(self.loop.dcgain()))

    def compensator(self, options):
        return -ratio(self.controller()[0, 1])

    def compensator_poles(self, options):
        own = self.own.get("compensator")
        return self.controller().poles() if own is None else np.roots(own.den[0][0])

    def closed_loop_poles(self, options):
        return self.loop.poles()

    def closed_loop_matrix(self, options):
        (A, B, C), n = self.observed, len(self.A)
        x, xi, e = signals(n, self._integrators, len(self.L))
        T = self.T if self.observer == "reduced" else np.eye(len(A))
        state = np.eye(len(A), n) @ x
        estimate = state - np.linalg.inv(T)[:, -len(e) :] @ e
        u = self._control(estimate, xi)
        moved = A @ state + B @ u
        error = moved - self._estimate(self._advance(estimate, u, C @ state), C @ moved)
        summed = xi * bool(self.dt) - (C @ state + self.D @ u)[: len(xi)]
        return np.vstack([moved[:n], summed, T[-len(e) :] @ error])
