"""The registry of steps. A step's module is imported only when a problem asks for it."""

from functools import cache
from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from grader.exercises.steps.step import Step

# In the order that a course teaches them.
STEPS = {
    "model": "plant.model.PlantModel",
    "transfer-function": "plant.transfer_function.TransferFunction",
    "plant-poles": "plant.poles.PlantPoles",
    "sampled-model": "plant.sampled_model.SampledModel",
    "canonical-form": "plant.canonical_form.CanonicalForm",
    "transformation": "plant.transformation.Transformation",
    "observability-matrix": "plant.rank_matrices.ObservabilityMatrix",
    "controllability-matrix": "plant.rank_matrices.ControllabilityMatrix",
    "observable": "plant.ranks.ObservableRank",
    "controllable": "plant.ranks.ControllableRank",
    "hidden-modes": "plant.hidden_modes.HiddenModes",
    "unobservable-values": "plant.unobservable_values.UnobservableValues",
    "wanted-poles": "observer.wanted_poles.WantedPoles",
    "wanted-polynomial": "observer.wanted_polynomial.WantedPolynomial",
    "partition": "observer.partition.Blocks",
    "error-matrix": "observer.error_algebra.ErrorMatrix",
    "error-polynomial": "observer.error_algebra.ErrorPolynomial",
    "ackermann-matrix": "observer.ackermann_matrix.AckermannMatrix",
    "observer-gain": "observer.gain.ObserverGain",
    "observer-model": "observer.model.ObserverModel",
    "observer-output": "observer.output.ObserverOutput",
    "observer-transfer": "observer.transfer.ObserverTransfer",
    "noise-gain": "observer.noise_gain.NoiseGain",
    "estimate": "observer.estimate.Estimate",
    "kalman-gain": "observer.kalman_gain.KalmanGain",
    "wanted-controller-poles": "observer.wanted_poles.WantedControllerPoles",
    "controller-gain": "loop.controller_gain.ControllerGain",
    "lqr-gain": "loop.lqr_gain.LqrGain",
    "reference-gain": "loop.reference_gain.ReferenceGain",
    "compensator": "loop.compensator.Compensator",
    "compensator-poles": "loop.compensator_poles.CompensatorPoles",
    "closed-loop-matrix": "loop.closed_loop_matrix.ClosedLoopMatrix",
    "closed-loop-poles": "loop.closed_loop_poles.ClosedLoopPoles",
    "written": "written.Written",
}

# Those that only the ready kinds ask.
_OF_KINDS = {
    "output-gains": "observer.output_gains.OutputGains",
    "specified-gain": "observer.specified_gain.SpecifiedGain",
    "observer-possible": "plant.ranks.ObserverPossible",
    "realization-matrix": "observer.realization_matrix.RealizationMatrix",
    "separated-poles": "loop.closed_loop_poles.SeparatedPoles",
    "compensator-stable": "loop.compensator_poles.CompensatorStable",
}


@cache
def step_named(name: str) -> type["Step"]:
    module, _, member = (STEPS | _OF_KINDS)[name].rpartition(".")
    found: type[Step] = getattr(import_module(f"{__name__}.{module}"), member)
    return found
