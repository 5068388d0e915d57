import os
import subprocess
from collections import Counter
from fractions import Fraction

import numpy as np
import pytest
import scipy.stats

import grader
from grader.bank import draw, fingerprint, generate_many, load_recipe
from grader.bank.dice import Dice
from grader.bank.poles import is_slower
from grader.exercises.quantities.partition import split
from tests.bank.drawn import class_of, floats, rank
from tests.examples import key_of
from tests.programs import python
from tests.quick import fewer

PINNED = [
    (
        {"kind": "full", "seed": 1},
        {"A": [[-4, 1, 1], [-3, 1, 1], [1, -1, -3]], "poles": ["-13+7j", "-13-7j", -18]},
    ),
    (
        {"kind": "reduced", "seed": 2},
        {"A": [[1, -1, -1], [5, -2, 1], [3, 2, -5]], "poles": [-17, -17]},
    ),
    (
        {"kind": "mimo", "seed": 3},
        {"A": [[-2, -1, 0], [2, -5, 0], [4, -2, -4]], "C": [[1, 0, 0], [0, 0, 1]]},
    ),
    (
        {"kind": "full", "seed": 4, "plant": "dc-servo", "domain": "discrete"},
        {
            "A": [[1, 0.01813, 0.0003656], [0, 0.8187, 0.03494], [0, -0.003494, 0.9305]],
            "poles": ["0.04+0.03j", "0.04-0.03j", 0],
        },
    ),
    (
        {"kind": "design", "seed": 5, "domain": "discrete"},
        {"settling_time": 0.66, "damping": 0.6, "controller_poles": [0.84, 0.79, 0.74]},
    ),
    (
        {"kind": "observability", "seed": 6},
        {"A": [[8, -7, 5], [3, -5, 3], [-3, 0, 0]], "C": [[1, -4, 1]]},
    ),
]


def style_of(poles):
    if any(pole.imag for pole in poles):
        return "complex"
    return "distinct" if len(set(poles)) == len(poles) else "repeated"


def data(problem):
    return str([problem.A.tolist(), problem.C.tolist(), problem.target.poles])


@pytest.mark.parametrize(("arguments", "expected"), PINNED)
def test_a_seed_always_draws_the_same_problem(arguments, expected):
    drawn = grader.generate(**arguments).to_mapping()
    assert {key: drawn[key] for key in expected} == expected


def test_a_draw_uses_no_librarys_random_numbers_nor_the_order_of_a_set():
    script = (
        "import random, numpy, grader\n"
        "numpy.random = random.Random = random.random = random.getrandbits = None\n"
        "print(grader.generate('compensator', seed=9))"
    )
    environment = os.environ | {"PYTHONHASHSEED": "4321"}
    printed = subprocess.check_output([python(), "-c", script], env=environment, text=True)
    assert printed.strip() == repr(grader.generate("compensator", seed=9))


def test_the_dice_are_fair():
    dice = Dice("secret", "label")
    pairs = Counter((dice.below(3), dice.below(7)) for _ in range(4200))
    assert len(pairs) == 21
    assert scipy.stats.chisquare(list(pairs.values())).pvalue > 0.01


def test_knowing_a_students_id_and_the_recipe_does_not_give_their_problem():
    recipe = load_recipe({"kind": "full"})
    [real] = draw(recipe, "5f" * 32, ["s1"])
    guesses = ["", "0", "1", "s1", "pilot", "5f" * 31 + "5e"]
    assert real not in [draw(recipe, guess, ["s1"])[0] for guess in guesses]
    assert draw(recipe, "5f" * 32, ["s0", "s1"])[1] == real


@pytest.mark.parametrize("kind", ["full", "reduced", "mimo"])
def test_three_hundred_seeds_are_three_hundred_problems_of_every_pole_style(kind):
    problems = [grader.generate(kind, seed=seed) for seed in range(fewer(300))]
    assert len(set(map(data, problems))) == fewer(300)
    styles = Counter(style_of(problem.target.poles) for problem in problems)
    assert min(styles["distinct"], styles["repeated"], styles["complex"]) > fewer(70)


def test_asking_for_more_problems_keeps_the_first_ones():
    assert generate_many("full", 7, 6)[:3] == generate_many("full", 7, 3)


def test_no_two_students_share_a_gain_even_where_gains_are_few():
    problems = class_of(60, kind="reduced", plant="free-mass")
    assert len({problem.answer() for problem in problems}) == 60


def test_a_latecomer_gets_nobody_elses_gain():
    recipe = load_recipe({"kind": "reduced", "plant": "free-mass"})
    early = draw(recipe, "secret", list("abcdefghij"))
    late = draw(recipe, "secret", list("abcdefghij"), taken=map(fingerprint, early))
    assert len({problem.answer() for problem in early + late}) == 20


def test_a_recipe_too_narrow_for_the_roster_says_so():
    plant = {"A": [[0, 1], [0, 0]], "B": [[0], [1]], "sensor": [{"C": [1, 0]}]}
    with pytest.raises(grader.ProblemError, match=r"too narrow: 30 new .* after \d+\. Widen"):
        class_of(30, kind="full", plant=plant, poles="repeated")


@pytest.mark.parametrize("poles", ["distinct", "repeated", "complex"])
@pytest.mark.parametrize("domain", ["continuous", "discrete"])
def test_a_class_gets_equally_hard_problems(domain, poles):
    problems = class_of(30, kind="full", poles=poles, domain=domain)
    assert {style_of(problem.target.poles) for problem in problems} == {poles}
    assert len({str([one.A != 0, one.B != 0, one.C != 0]) for one in problems}) == 1
    sizes = [np.abs(problem.gain).max() for problem in problems]
    assert max(sizes) <= 16 * min(sizes)


@pytest.mark.parametrize(("domain", "unit"), [("continuous", 1), ("discrete", Fraction(1, 10))])
@pytest.mark.parametrize("kind", ["full", "reduced", "mimo", "per-output"])
def test_hand_friendly_problems_have_small_data_and_short_answers(kind, domain, unit):
    for problem in class_of(15, kind=kind, domain=domain):
        numbers = [*problem.A.flat, *(part for pole in problem.target.poles for part in pole)]
        assert all(x % unit == 0 and abs(x) <= 20 * unit for x in numbers)
        for x in problem.gain.flat:
            assert (100 * x).denominator == 1 or Fraction(f"{float(x):.4g}") == x


def test_computer_aided_problems_are_not_held_to_short_answers():
    problems = class_of(10, kind="full", numbers="computer")
    assert any(x.denominator % 3 == 0 for problem in problems for x in problem.gain.flat)


@pytest.mark.parametrize("plant", ["dense", "companion", "dc-servo"])
def test_some_rank_questions_are_deficient(plant):
    problems = class_of(30, kind="observability", plant=plant)
    ranks = [rank(*floats(problem.A, problem.C)) for problem in problems]
    assert ranks == [key_of(problem, "Wo") for problem in problems]
    assert 5 <= ranks.count(3) <= 25


def test_some_compensators_are_unstable_and_all_have_a_slower_controller():
    stable = []
    for problem in class_of(30, kind="compensator"):
        A, B, C, K, L = floats(problem.A, problem.B, problem.C, key_of(problem, "K"), problem.gain)
        stable.append(np.linalg.eigvals(A - B @ K - L @ C).real.max() < 0)
        assert stable[-1] == key_of(problem, "stable")
        assert min(problem.steps[0].targets[0].poles).real > max(problem.target.poles).real
    assert 5 <= sum(stable) <= 25


def test_a_realizations_input_matrix_cannot_be_copied_from_the_statement():
    for problem in class_of(10, kind="realization"):
        assert (
            split(problem.steps[0].key).realization(problem.gain)[2]
            != split(problem.steps[0].key).Bb
        ).any()


def test_a_transformed_output_is_no_state_and_comes_with_its_T():
    for problem in class_of(5, kind="reduced", transform=True):
        A, T, L = floats(problem.A, np.array(problem.to_mapping()["T"]), problem.gain)
        assert np.count_nonzero(problem.C) > 1
        assert (T[:1] == problem.C).all()
        M = T @ A @ np.linalg.inv(T)
        assert np.poly(M[1:, 1:] - L @ M[:1, 1:]) == pytest.approx(np.poly(problem.target.wanted))


def test_every_draw_gets_the_recipes_grading():
    [problem] = class_of(1, kind="full", tolerance=0.02, digits=3, credit={"sign": 0.1}, title="T")
    assert (problem.tolerance, problem.digits, problem.title.render()) == (0.02, 3, "T")
    assert (
        grader.check(problem, problem.answer_from(problem.observer_step, -problem.gain)).score
        == 0.1
    )


def test_the_exact_test_of_speed_agrees_with_eigenvalues():
    rng = np.random.default_rng(3)
    for _ in range(200):
        A, speed = rng.integers(-5, 6, (4, 4)), Fraction(int(rng.integers(5, 900)), 101)
        sizes = np.abs(np.linalg.eigvals(A))
        assert is_slower(A.astype(object), speed, False) == (sizes.max() < speed)
        assert is_slower(A.astype(object), speed, True) == (sizes[sizes > 1e-4].min() > speed)
