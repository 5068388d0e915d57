import pytest

from grader.exercises.needs import keys_used

FIGURES = {"observer_spec", "controller_spec", "Q", "R", "process_noise", "period"}


@pytest.mark.parametrize(
    ("steps", "scaled", "needed"),
    [
        ("plant-poles observable error-matrix", False, set()),
        ("sampled-model observer-model", False, {"period", "observer_spec"}),
        ("observer-gain", True, {"observer_spec", "controller_spec"}),
        ("compensator", False, {"observer_spec", "controller_spec"}),
        ("kalman-gain compensator", False, {"process_noise", "controller_spec"}),
        ("lqr-gain reference-gain", False, {"Q", "R"}),
    ],
)
def test_steps_need_only_what_they_build_on(steps, scaled, needed):
    assert keys_used(tuple(steps.split()), False, scaled) & FIGURES == needed
