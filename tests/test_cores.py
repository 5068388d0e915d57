"""Work on several cores gives what work on one does. Pytest has threads, so these are programs."""

import subprocess
from concurrent.futures import ThreadPoolExecutor

import pytest

from grader import cores
from tests.cli.test_grade import HEADER, POSED
from tests.programs import python
from tests.sheets.lab import as_bytes

JOBS = """
import os, signal
original, steps = os.getpid(), []
def job(name, fault=lambda: None):
    def run(advance):
        if os.getpid() != original:
            fault()
        advance(1)
        return name, os.getpid() == original
    return run
"""


def printed(program, count=2):
    prelude = f"import grader.cli\nfrom grader import cores\ncores.usable = lambda: {count}\n"
    done = subprocess.run([python(), "-c", prelude + program], capture_output=True, text=True)
    assert "Traceback" not in done.stderr
    return done.stdout.strip()


@pytest.mark.parametrize("fault", ["1 / 0", "os.kill(os.getpid(), signal.SIGKILL)"])
def test_a_job_whose_copy_fails_is_run_again_here(fault):
    jobs = f"[job('a'), job('b', lambda: {fault}), job('c')]"
    said = printed(f"{JOBS}\nprint(cores.side_by_side({jobs}, steps.append), sum(steps))")
    assert said == "[('a', True), ('b', True), ('c', False)] 3"


def test_no_copy_outlives_an_error():
    program = """
import os, time
try:
    cores.side_by_side([lambda _: 1 / 0, lambda _: time.sleep(600)])
except ZeroDivisionError:
    try:
        os.wait()
    except ChildProcessError:
        print("none left")
"""
    assert printed(program) == "none left"


def test_a_process_with_threads_is_never_copied():
    with ThreadPoolExecutor(1) as pool:
        assert pool.submit(cores.usable).result() == 1


def test_a_file_is_graded_alike_on_any_number_of_cores(tmp_path):
    answers = [f"[7; {14 + n % 7 * n / 10**5}; {8 + n / 10**7}]" for n in range(4099)] + ["[7]"]
    (tmp_path / "in.csv").write_bytes(as_bytes([HEADER, *(["x", *POSED, a] for a in answers)]))
    program = f"grader.cli.main(['grade', {str(tmp_path / 'in.csv')!r}, '-o', '-'])"
    alone, shared = (printed(program, count) for count in (1, 3))
    assert alone == shared and len(alone.splitlines()) == 4101
    assert all(f",{verdict}," in alone for verdict in ("correct", "incorrect", "invalid"))


def test_a_set_is_drawn_alike_side_by_side_and_in_turn():
    program = """
from collections import defaultdict
from grader.bank import load_recipe
from grader.course import issuing
from grader.storage.models.sets import Item, ProblemSet
issuing._MANY = {many}
kinds, keys, reports = ["full", "reduced", "full"], [str(n) for n in range(60)], []
recipes = (load_recipe(dict(kind=kind, order=2)).to_mapping() for kind in kinds)
items = [Item(number=n, recipe=recipe) for n, recipe in enumerate(recipes)]
needs = [issuing.Need(ProblemSet(secret="s"), item, keys) for item in items]
stock = issuing._stock_up(needs, defaultdict(set), lambda *report: reports.append(report))
print(reports[-1], [stock[need.source] for need in needs])
"""
    in_turn, beside = (printed(program.format(many=many)) for many in (1000, 1))
    assert in_turn == beside and in_turn.startswith("(180, 180) [{'0': Drawn(")
