"""Responses, Bode magnitudes and the noisy experiment, against SciPy and python-control."""

import control
import numpy as np
import pytest
import scipy.linalg
import scipy.signal

from grader.control.comparison import Method
from grader.control.exact import exact, floats
from grader.control.experiment import experiment
from grader.control.response import Clock, free_response, simulate
from grader.control.system import System, magnitudes
from grader.exercises.comparison import comparison_of
from tests.examples import EXAMPLES

NAMES = ["servo", "dense", "with T", "deadbeat", "reduced sampled", "mimo", "two sensors"]
SYSTEM = System(*map(exact, ([[0, 0.5], [-0.75, -0.25]], [[1, 0], [2, -1]], [[1, 3]], [[0, 2]])))


def test_a_continuous_simulation_holds_each_input():
    clock, inputs = Clock.lasting(9, False), np.random.default_rng(1).normal(size=(301, 2))
    _, expected, _ = scipy.signal.lsim(
        tuple(map(floats, SYSTEM)), inputs, clock.times, [1, -2], interp=False
    )
    assert simulate(SYSTEM, exact([[1], [-2]]), inputs, clock)[:, 0] == pytest.approx(expected)


@pytest.mark.parametrize("step", [1, 3])
def test_a_discrete_simulation_may_skip_samples(step):
    inputs = np.random.default_rng(2).normal(size=(20, 2))
    every = np.repeat(inputs, step, axis=0)
    _, expected, _ = scipy.signal.dlsim((*map(floats, SYSTEM), 1), every, x0=[1, -2])
    found = simulate(SYSTEM, exact([[1], [-2]]), inputs, Clock(step, 20, True))
    assert found == pytest.approx(expected[::step])


def test_a_stiff_free_response_is_the_matrix_exponential():
    M, clock = exact([[-1e4, 1], [-3e6, -2]]), Clock.lasting(0.05, False)
    expected = [scipy.linalg.expm(floats(M) * t) @ [1, 1] for t in clock.times[::30]]
    assert free_response(M, exact([[1], [1]]), clock)[::30] == pytest.approx(np.array(expected))


def test_units_that_differ_by_hundreds_of_digits_change_only_the_scale():
    M = exact(np.random.default_rng(3).integers(-4, 4, (6, 6)).tolist())
    units = exact([[10 ** (40 * i)] for i in range(6)])
    found = free_response(units * M / units.T, units, Clock(0.5, 4, False))
    expected = scipy.linalg.expm(1.5 * floats(M)) @ np.ones(6)
    assert found[-1] / floats(units)[:, 0] == pytest.approx(expected)


@pytest.mark.parametrize("name", NAMES)
def test_each_estimator_has_the_poles_and_magnitudes_it_claims(name):
    comparison = comparison_of(EXAMPLES[name])
    discrete, frequencies = comparison.plant.discrete, np.array([0.05, 0.7, 3])
    for each in comparison.estimators(comparison.plant.unmeasured()[0]):
        system = control.ss(*map(floats, each.system), discrete)
        assert np.poly(system.A) == pytest.approx(np.poly(list(map(complex, each.poles))), abs=1e-9)
        points = np.exp(1j * frequencies) if discrete else 1j * frequencies
        expected = np.abs(system(points, squeeze=False)[0])
        found = magnitudes(each.system, each.poles, frequencies, discrete)
        assert found == pytest.approx(expected, abs=1e-9)


@pytest.mark.parametrize(
    ("name", "state", "applies"),
    [("servo", 1, True), ("servo", 2, False), ("servo", 0, False), ("dense", 1, False)],
)
def test_a_filtered_derivative_is_offered_only_for_a_derivative_of_y(name, state, applies):
    methods = [each.method for each in comparison_of(EXAMPLES[name]).estimators(state)]
    assert (Method.FILTER in methods) == applies


def test_the_experiment_is_the_plant_feeding_each_estimator():
    comparison = comparison_of(EXAMPLES["mass"])
    outcome = experiment(comparison, 1)
    times = outcome.clock.times
    u = outcome.step * np.where(np.arange(len(times)) < len(times) // 2, 1, -1)

    def response(transfer, start=0):
        return scipy.signal.lsim(transfer, u, times, start, interp=False)[1]

    assert outcome.truth == pytest.approx(1 + response(([1], [1, 0])))
    # Less the speed, the filter 2s/(s + 2) of the position leaves e' = -2e + u.
    error = np.exp(-2 * times) + response(([1], [1, 2]))
    run = outcome.runs[-1]
    assert run.bias == pytest.approx(np.sqrt(np.mean(error[len(times) // 2 :] ** 2)))
    assert run.noise == pytest.approx(np.sqrt(np.mean((run.error - error) ** 2)))
    assert run.noise == pytest.approx(2 * outcome.deviation, rel=0.15)  # its gain when fast


@pytest.mark.parametrize("name", ["mass", "reduced mass", "servo", "reduced servo"])
def test_full_order_passes_less_noise_and_only_the_filter_is_biased(name):
    full, reduced, filtered = experiment(comparison_of(EXAMPLES[name]), 1).runs
    assert full.noise < reduced.noise / 2
    assert filtered.bias > 100 * max(full.bias, reduced.bias)
