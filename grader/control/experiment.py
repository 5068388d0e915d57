"""The estimators of one state, run side by side on the same noisy measurement.

The state starts at 1 and every estimator at 0. The input steps up, and halfway through, down.
"""

import math
import random
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from grader.control.comparison import Comparison, Estimator, Method, Plant
from grader.control.exact import Floats, floats, identity
from grader.control.response import Clock, decay_rate, simulate, telling_duration
from grader.control.system import System, zeros

_SEED = 1964
_SWING = 3.0  # how far the input moves the state
_NOISE = 0.12  # in the noisiest estimate, against the first error of 1
_FEWEST_SAMPLES = 60


class Run(NamedTuple):
    method: Method
    error: Floats
    noise: float  # RMS of the part of the error that the noise causes
    bias: float  # RMS of the rest, over the second half


@dataclass(frozen=True)
class Experiment:
    clock: Clock
    truth: Floats
    step: float
    deviation: float  # of the white noise added to each output
    runs: list[Run]


def experiment(comparison: Comparison, state: int) -> Experiment:
    plant, estimators = comparison.plant, comparison.estimators(state)
    (n, p), q = plant.B.shape, len(plant.C)
    clock = _clock(comparison)
    half = clock.instants // 2
    start = identity(n)[:, [state]]

    alone = System(plant.A, plant.B, start.T, zeros(1, p))
    wave = np.where(np.arange(clock.instants) < half, 1.0, -1.0)[:, None] * np.ones(p)
    forced = simulate(alone, 0 * start, wave, clock)[:, 0]
    step = round_factor(_SWING, float(np.abs(forced).max()))
    truth = simulate(alone, start, step * wave, clock)[:, 0]

    white = np.hstack([np.zeros((clock.instants, p)), _gaussian(clock.instants, q)])
    noises = [
        simulate(each.system, zeros(len(each.poles), 1), white, clock)[:, 0] for each in estimators
    ]
    deviation = round_factor(_NOISE, max(map(_rms, noises)))

    runs = []
    for each, noise in zip(estimators, noises, strict=True):
        both = np.vstack([start, zeros(len(each.poles), 1)])
        clean = simulate(_error_system(plant, each, state), both, step * wave, clock)[:, 0]
        noise = deviation * noise
        runs.append(Run(each.method, clean - noise, _rms(noise), _rms(clean[half:])))
    return Experiment(clock, truth, step, deviation, runs)


def white_noise(covariance: Floats, clock: Clock) -> Floats:
    """An instant a row, the same on every call. In continuous time, its mean over each step."""
    values, vectors = np.linalg.eigh(covariance / (1 if clock.discrete else clock.step))
    root = vectors * np.sqrt(values.clip(0)) @ vectors.T
    samples: Floats = _gaussian(clock.instants, len(covariance)) @ root
    return samples


def steady_covariance(system: System, covariance: Floats, discrete: bool) -> Floats:
    """Of the output of a stable system with no D, driven by white noise: Lyapunov's equation."""
    A, B, C, _ = map(floats, system)
    unit = np.eye(len(A))
    change = (
        np.kron(A, A) - np.kron(unit, unit) if discrete else np.kron(A, unit) + np.kron(unit, A)
    )
    P = np.linalg.solve(change, -(B @ covariance @ B.T).ravel()).reshape(A.shape)
    found: Floats = C @ P @ C.T
    return found


def _gaussian(rows: int, columns: int) -> Floats:
    generator = random.Random(_SEED)  # unlike NumPy's, the same in every version
    return np.array([[generator.gauss() for _ in range(columns)] for _ in range(rows)])


def _clock(comparison: Comparison) -> Clock:
    A, _, _, discrete = comparison.plant
    settling = telling_duration(map(complex, comparison.observers[0].poles), discrete)
    duration = max(2 * settling, _FEWEST_SAMPLES * discrete)
    growth = max(-decay_rate(pole, discrete) for pole in np.linalg.eigvals(floats(A)))
    if growth * duration > 3:  # stop before an unstable plant has run out of the picture
        duration = min(max(3 / growth, settling), 30 / growth)
    return Clock.lasting(max(duration, 4 * discrete), discrete)


def _error_system(plant: Plant, estimator: Estimator, state: int) -> System:
    """From u to x - x̂, with the estimator fed by the plant."""
    A, B, C, _ = plant
    F, G, H, J = estimator.system
    n, p = B.shape
    return System(
        np.block([[A, zeros(n, len(F))], [G[:, p:] @ C, F]]),
        np.vstack([B, G[:, :p]]),
        np.hstack([identity(n)[[state]] - J[:, p:] @ C, -H]),
        -J[:, :p],
    )


def round_factor(wanted: float, size: float) -> float:
    """A one-digit factor that brings `size` near `wanted`."""
    return float(f"{wanted / size:.0e}") if 1e-250 < size < math.inf else 1.0


def _rms(signal: Floats) -> float:
    return math.hypot(*signal) / math.sqrt(len(signal))
