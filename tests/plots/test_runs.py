"""The simulated curves, against python-control running the plant and the observer side by side."""

import itertools
import re

import control
import numpy as np
import pytest

import grader
from grader.control.experiment import white_noise
from grader.control.response import Clock
from grader.plots import solution_figures
from tests.plots.looking import assert_described, assert_drawn, curves, texts
from tests.quick import sample

A = np.array([[0, 1, 0], [-2, -1, 1], [0, -1, -4.0]])
B, C = np.array([[0], [0], [4.0]]), np.array([[1.0, 0, 0]])
PLANT = {"kind": "steps", "A": A.tolist(), "B": B.tolist(), "C": C.tolist()}
PERIOD = 0.25
FORMS = [("full", False), ("reduced", False), ("full", True), ("reduced", True), ("current", True)]
LOOPS = [
    (*form, *rest) for form in FORMS for rest in itertools.product((0, 0.5), *[(False, True)] * 2)
]


def figures(**mapping):
    problem = grader.load_problem(PLANT | mapping)
    return {figure.name: figure for figure in solution_figures(problem)}


def matrices(sampled):
    held = control.c2d(control.ss(A, B, C, 0), PERIOD)
    return (held.A, held.B) if sampled else (A, B)


def number(figure, pattern):
    return float(re.search(pattern + r" (-?[\d.]*\d(?:e-?\d+)?)", str(figure.description))[1])


class Loop:
    """From the book's equations. Its state is x, the observer's and ξ, and its inputs r and d."""

    def __init__(self, observer, sampled, D, disturbance, integral):
        self.observer, self.sampled, self.D, self.integral = observer, sampled, D, integral
        self.A, self.B = F, G = matrices(sampled)
        self.Ae, self.Be, self.Ce = F, G, C
        if disturbance:
            self.Ae = np.block([[F, G], [np.zeros((1, 3)), sampled]])
            self.Be, self.Ce = np.vstack([G, 0]), np.hstack([C, [[D]]])
        self.order = len(self.Ae) - (observer == "reduced")
        poles = [0.5, 0.4, 0.3, 0.2] if sampled else [-5, -6, -7, -8]
        slower = [0.8, 0.7, 0.6, 0.65] if sampled else [-2, -3, -4, -2.5]
        poles, slower = poles[: self.order], slower[: 3 + integral]
        self.T = np.vstack([self.Ce, np.eye(len(self.Ae))[1:]])
        self.M = self.T @ self.Ae @ np.linalg.inv(self.T)
        pair = {
            "full": (self.Ae, self.Ce),
            "current": (self.Ae, self.Ce @ self.Ae),
            "reduced": (self.M[1:, 1:], self.M[:1, 1:]),
        }[observer]
        self.L = control.place(pair[0].T, pair[1].T, poles).ravel()
        if integral:
            F, G = np.block([[F, np.zeros((3, 1))], [-C, sampled]]), np.vstack([G, -D])
        self.K = control.place(F, G, slower).ravel()
        closed = control.ss(F - G * self.K, G, np.eye(1, len(F)) - D * self.K, D, sampled or 0)
        self.N = 0 if integral else 1 / closed.dcgain()
        self.figures = figures(
            D=[[D]],
            observer=observer,
            disturbance=disturbance,
            integral=integral,
            poles=poles,
            controller_poles=slower,
            period=PERIOD,
            ask=["sampled-model"] * sampled + ["observer-gain", "controller-gain"],
            **({"T": self.T.tolist()} if observer == "reduced" else {}),
        )

    def signals(self, state, r, d, true):
        """The state's change, then y, u and the estimate's last entry."""
        x, z, xi = state[:3], state[3:-1], state[-1]
        seen, L = x[0] + self.D * d, self.L  # y - Du
        if self.observer == "reduced":
            estimate = np.linalg.solve(self.T, [seen, *(z + L * seen)])
        else:
            estimate = z + L * (seen - self.Ce @ z) * (self.observer == "current")
        fed = np.r_[x, d] if true else estimate
        u = self.N * r - self.K[:3] @ fed[:3] - fed[3:].sum() - self.K[3:].sum() * xi
        change = self.Ae @ estimate + self.Be[:, 0] * u
        if self.observer == "reduced":
            change = (self.T @ change)[1:] - L * (self.T @ change)[0]
        elif self.observer == "full":
            change += L * (seen - self.Ce @ z)
        y = seen + self.D * u
        summed = (self.sampled * xi + r - y) * self.integral
        return np.r_[self.A @ x + self.B[:, 0] * (u + d), change, summed, y, u, estimate[-1]]

    def run(self, times, r, d, observer_state, true=False):
        n = 4 + self.order
        M = np.array([self.signals(unit[:n], *unit[n:], true) for unit in np.eye(n + 2)]).T
        system = control.ss(M[:n, :n], M[:n, n:], M[n:, :n], M[n:, n:], int(self.sampled))
        inputs = np.outer([r, d], np.ones(len(times)))
        return control.forced_response(system, times, inputs, [0, 0, 0, *observer_state, 0]).outputs


@pytest.mark.parametrize("case", sample(LOOPS), ids=str)
def test_the_loop_answers_a_step_and_a_disturbance_as_the_book_says(case):
    loop, (observer, _, D, disturbance, _) = Loop(*case), case
    step = loop.figures["step"]
    times = curves(step)["With the observer"][:, 0]
    start = -number(step, "error of") * np.ones(loop.order)
    if observer == "current":  # the prediction whose correction is that estimate
        start = np.linalg.solve(np.eye(loop.order) - np.outer(loop.L, loop.Ce), start)
    for name, true in (("With the observer", False), ("With the true state", True)):
        for panel, expected in enumerate(loop.run(times, 1, 0, start, true)[:2]):
            assert curves(step, panel)[name][:, 1] == pytest.approx(expected, abs=1e-5)
    assert curves(step, 0)["With the observer"][-1, 1] == pytest.approx(1, abs=0.02)

    assert ("disturbance" in loop.figures) == disturbance
    if disturbance:
        drawn = loop.figures["disturbance"]
        times, estimate = curves(drawn)["Estimate"].T
        start = np.zeros(loop.order)
        if observer == "reduced":  # the estimate starts at 0, although D shows d at once
            start = -loop.L * D
        elif observer == "current":
            start = np.linalg.solve(np.eye(4) - np.outer(loop.L, loop.Ce), -loop.L * D)
        y, _, expected = loop.run(times, 0, 1, start)
        assert estimate == pytest.approx(expected, abs=1e-5)
        assert curves(drawn, 1)[""][:, 1] == pytest.approx(y, abs=1e-5)
    for figure in loop.figures.values():
        assert_described(figure)
        assert_drawn(figure, "es")


@pytest.mark.parametrize(("observer", "sampled"), [("full", 0), ("full", 1), ("current", 1)])
def test_the_kalman_filter_and_a_placed_observer_meet_the_same_noise(observer, sampled):
    poles, entry = [0.5, 0.4, 0.3] if sampled else [-5, -6, -7], np.array([[0.5], [1], [0]])
    figure = figures(
        observer=observer,
        period=PERIOD,
        poles=poles,
        process_noise=2,
        measurement_noise=0.1,
        noise_input=entry.tolist(),
        ask=["sampled-model"] * sampled + ["kalman-gain"],
    )["kalman"]
    F, current = matrices(sampled)[0], observer == "current"
    kalman, P, _ = (control.dlqe if sampled else control.lqe)(F, entry, C, 2, 0.1)
    times = curves(figure, 0)[""][:, 0]
    w, v = white_noise(np.diag([2, 0.1]), Clock(times[1], len(times), bool(sampled))).T
    for panel, L in enumerate([kalman, control.place(F.T, C.T, poles).T]):
        estimate = np.hstack([0 * F, np.eye(3)])
        correction = np.linalg.solve(F, L) * current  # L is the predictor's gain
        estimate = estimate + correction @ np.hstack([C, -C])
        both = control.ss(
            np.block([[F, 0 * F], [L @ C, F - L @ C]]),
            np.block([[entry, 0 * L], [0 * entry, L]]),
            np.eye(6)[1] - estimate[1],
            [[0, -correction[1, 0]]],
            sampled,
        )
        both = both if sampled else control.c2d(both, times[1])
        noise = [w, np.r_[0, v[:-1]] if current else v]
        expected = control.forced_response(both, inputs=noise).outputs.ravel()
        assert curves(figure, panel)[""][:, 1] == pytest.approx(expected, abs=1e-6)
    if current:
        P = P - np.linalg.solve(F, kalman) @ C @ P
    assert number(figure, "settles at") == pytest.approx(P[1, 1] ** 0.5, rel=5e-3)
    assert number(figure, "Placed.*settles at") > P[1, 1] ** 0.5


@pytest.mark.parametrize(("step", "discrete"), [(0.01, False), (1, True)])
def test_the_noise_has_its_covariance(step, discrete):
    covariance = np.array([[2, 0.6], [0.6, 0.5]])
    samples = white_noise(covariance, Clock(step, 5000, discrete))
    assert np.cov(samples.T) * step == pytest.approx(covariance, rel=0.1)


def test_the_samples_lie_on_the_plants_own_response():
    drawn = curves(figures(D=[[2]], period=PERIOD, ask=["sampled-model"])["sampling"])
    plant = control.ss(A, B, C, 2)
    euler = control.c2d(plant, PERIOD, "euler")
    for name, system in (("Plant", plant), ("Sampled model", plant), ("Euler's rule", euler)):
        times, values = drawn[name].T
        assert values == pytest.approx(control.step_response(system, times).outputs, abs=1e-8)


NOISE = {"process_noise": 1, "measurement_noise": 1}
BOTH = {"poles": [-5, -6, -7], "controller_poles": [-1, -2, -3]}


@pytest.mark.parametrize(
    ("mapping", "names"),
    [
        (BOTH | {"ask": ["plant-poles", "observable"]}, ""),
        (BOTH | {"ask": ["controller-gain"]}, "poles step"),
        (BOTH | {"ask": ["compensator"]}, "diagram poles error step"),
        (BOTH | {"ask": ["compensator"], "controller_poles": [1, -2, -3]}, "diagram poles error"),
        (
            BOTH | {"ask": ["closed-loop-poles"], "C": [[0, 1, 0], [1, 0, 0]]},
            "diagram poles error step",
        ),
        ({"observer_spec": {"settling_time": 1}, "ask": ["wanted-poles"]}, "poles"),
        (NOISE | {"ask": ["kalman-gain"]}, "diagram poles error kalman"),
        (
            NOISE | {"ask": ["kalman-gain"], "disturbance": True},
            "diagram poles error kalman disturbance",
        ),
    ],
)
def test_a_solution_has_the_pictures_of_what_it_designs(mapping, names):
    found = figures(**mapping)
    assert list(found) == names.split()
    for figure in found.values():
        assert_described(figure)
        assert_drawn(figure, "en")


def test_the_diagram_uses_the_problems_letters():
    letters = {"observer": "Ke", "controller": "F"}
    diagram = figures(**BOTH, letters=letters, ask=["compensator"])["diagram"]
    assert {"Ke", "−F"} <= set(texts(diagram))
    assert not re.search(r"\b[LK]\b", " ".join([*texts(diagram), str(diagram.description)]))
