"""`grader grade` against an instructor's script, and `grader check` against `import control`.

Usage: python benchmarks/batch.py [--rows N] [--repeat N] [--no-scaling]

Whole processes are timed, in turn. Needs Linux or macOS.
"""

import argparse
import csv
import json
import os
import subprocess
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from statistics import mean
from typing import NamedTuple

ROWS_PER_PROBLEM = 50
GRADER = [sys.executable, "-m", "grader"]
BASELINE = [sys.executable, str(Path(__file__).with_name("batch_baseline.py"))]
SERVO = {"kind": "full", "A": [[0, 1, 0], [0, -1, 1], [0, -1, -10]], "C": [[1, 0, 0]]}

Command = Sequence[str | Path]


class Cost(NamedTuple):
    seconds: float
    megabytes: float  # of the largest process
    cpu_seconds: float  # of all of them


def run(command: Command) -> Cost:
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, command)
    unit = 1 if sys.platform == "darwin" else 1024
    return Cost(
        time.perf_counter() - start, usage.ru_maxrss * unit / 1e6, usage.ru_utime + usage.ru_stime
    )


def in_turn(repeat: int, commands: Sequence[Command]) -> list[tuple[Cost, ...]]:
    rounds = [[run(command) for command in commands] for _ in range(repeat)]
    return list(zip(*rounds, strict=True))


def best_of(repeat: int, *commands: Command) -> list[Cost]:
    """The first round also compiles the modules, so `repeat` should be at least 2."""
    return [min(costs) for costs in in_turn(repeat, commands)]


def mean_of(repeat: int, *commands: Command) -> list[Cost]:
    """For runs of unlike length: only a short one can fall wholly in a quiet moment."""
    return [
        Cost(mean(seconds), max(megabytes), mean(cpu))
        for seconds, megabytes, cpu in (zip(*c, strict=True) for c in in_turn(repeat, commands))
    ]


def make_rows(path: Path, rows: int, *options: str) -> None:
    # In a process of its own: a child's peak memory starts from its parent's.
    problems = max(rows // ROWS_PER_PROBLEM, 1)
    script = Path(__file__).with_name("batch_rows.py")
    run([sys.executable, script, path, str(rows), str(problems), *options])


def verdicts(path: Path) -> str:
    with path.open(newline="", encoding="utf-8-sig") as file:
        counts = Counter((row["made"], row["verdict"]) for row in csv.DictReader(file))
    return ", ".join(f"{count} {made} as {got}" for (made, got), count in sorted(counts.items()))


def line(label: str, cost: Cost, remark: str = "") -> None:
    print(f"{label:34} {cost.seconds:7.2f} s {cost.megabytes:5.0f} MB  {remark}", flush=True)


def main(folder: Path, rows: int, repeat: int, scaling: bool) -> None:
    answers, ours, theirs = (folder / f"{name}.csv" for name in ("answers", "ours", "theirs"))
    grade = [*GRADER, "grade", answers, "-o", ours]
    for label, options in (("all answers distinct", ["distinct"]), ("answers as typed", [])):
        make_rows(answers, rows, *options)
        script, small = best_of(repeat, [*BASELINE, answers, theirs], grade)
        line(f"script, {rows} rows", script, verdicts(theirs))
        line(f"grader grade, {rows} rows", small, verdicts(ours))
        print(
            f"  ratio {small.seconds / script.seconds:.2f}, {label} (at most 0.75, aiming at 0.5)"
        )
        print(f"  {small.cpu_seconds / script.cpu_seconds:.2f} in processor time")
    if scaling:
        more = folder / "more.csv"
        make_rows(more, 10 * rows)
        small, large = mean_of(repeat, grade, [*GRADER, "grade", more, "-o", ours])
        line(f"grader grade, {rows} rows", small)
        line(f"grader grade, {10 * rows} rows", large)
        print(f"  growth {large.seconds / small.seconds:.1f} (at most 11, and under 300 MB)")
    problem = folder / "servo.json"
    problem.write_text(json.dumps(SERVO | {"poles": [-15] * 3}))
    control, right, wrong = best_of(
        2 * repeat,
        [sys.executable, "-c", "import control"],
        [*GRADER, "check", problem, "[34; 290; 101]"],
        ["sh", "-c", '"$@"; test $? = 1', "sh", *GRADER, "check", problem, "[101; 290; 34]"],
    )
    line("import control", control)
    line("grader check, right answer", right)
    line("grader check, wrong answer", wrong)
    print(f"  ratio {max(right, wrong).seconds / control.seconds:.2f} (under 0.5)")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, default=50_000)
    parser.add_argument("--repeat", type=int, default=3)
    parser.add_argument("--no-scaling", action="store_true", help="skip ten times the rows")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        # Both sides run from compiled bytecode, as after `pip install`, whatever this shell says.
        os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
        os.environ["PYTHONPYCACHEPREFIX"] = str(Path(scratch, "bytecode"))
        main(Path(scratch), options.rows, options.repeat, not options.no_scaling)
