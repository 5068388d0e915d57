"""Deadline night: `python -m benchmarks.load [--students N] [--postgres]`.

Every student opens a problem of their own, sends a wrong answer and then the right one, and after
each loads the feedback with all its pictures. A third of the problems have several steps. The same
forms go to a bare route that inserts one row, in alternating rounds so that both meet the same
machine.
"""

import argparse
import os
import re
import sys
from collections import Counter, defaultdict
from dataclasses import dataclass
from statistics import quantiles

from sqlalchemy import select

from benchmarks import cohort
from benchmarks.traffic import Exchange, Server, Tally, running
from grader.accounts.sessions import open_session
from grader.exercises import Problem, Verdict, check
from grader.storage.database import Database
from grader.storage.models.attempts import Attempt
from grader.storage.models.people import Role
from grader.web import create_app

ROUND, WARM_UP = 250, 50  # students
PICTURE = re.compile(r'<img[^>]* src="(/c/[^"]*/answers/[^"]*)"')
STEPS = [
    "observability-matrix",
    "error-polynomial",
    "observer-gain",
    "controller-gain",
    "compensator",
]
RECIPES: list[dict[str, object]] = [
    *({"kind": kind, "order": 3} for kind in ("full", "reduced", "mimo", "full")),
    {"kind": "steps", "order": 3, "ask": STEPS},
    {
        "kind": "steps",
        "order": 3,
        "observer": "reduced",
        "ask": ["partition", "observer-gain", "observer-model"],
    },
]


@dataclass
class Student:
    path: str
    cookies: str
    issued_id: int
    wrong: str
    right: str


def sign_in(db: Database, count: int) -> list[Student]:
    users = {user.id: user for user in cohort.populate(db, count, RECIPES)[Role.STUDENT]}
    cookie = create_app(db.settings, db).config["COOKIE_PREFIX"] + "login"
    students = []
    for user_id, number, issued_id, problem in list(cohort.problems(db)):
        if number == user_id % len(RECIPES) + 1:
            students.append(
                Student(
                    f"/c/{cohort.COURSE}/sets/{cohort.SET}/{number}",
                    f"{cookie}={open_session(db, users[user_id])}",
                    issued_id,
                    wrong_answer(problem, user_id // len(RECIPES)),
                    problem.answer(4),
                )
            )
    return students


def wrong_answer(problem: Problem, turn: int) -> str:
    """A wrong gain, carried through the later steps.

    Half are standard mistakes. The rest fit none, so every diagnosis is tried on them.
    """
    step = problem.observer_step
    assert step is not None
    gains = [*step.mistaken().values()] if turn % 2 else []
    first = turn // 2 % (len(gains) or 1)
    for gain in [*gains[first:], step.expected(step.key) * 2 + 1]:
        result = check(problem, answer := problem.answer_from(step, gain, 4))
        if result.verdict is Verdict.INCORRECT and result.poles:  # so that it has pictures
            break
    return answer


def play(
    students: list[Student], grader: Server, bare: Server, width: int, tallies: dict[str, Tally]
) -> list[tuple[int, str]]:
    """Returns the attempts that were acknowledged."""

    def look(tally: Tally) -> list[Exchange]:
        pages = [Exchange(student.path, student.cookies) for student in students]
        grader.send(pages, width, tally)
        return pages

    acknowledged, pages = [], look(tallies["view a problem"])
    for attempt in ("wrong", "right"):
        posts = []
        for student, page in zip(students, pages, strict=True):
            student.cookies += "".join(
                f"; {c}" for c in re.findall("Set-Cookie: (.*?);", page.head)
            )
            token = re.findall('name="csrf_token" value="(.*?)"', page.body)[0]
            form = {"csrf_token": token, "answer": getattr(student, attempt)}
            posts.append(Exchange(student.path, student.cookies, form))
        inserts = [Exchange("/insert", post.cookies, post.form) for post in posts]
        bare.send(inserts, width, tallies["bare insert"])
        grader.send(posts, width, tallies["submit"])
        acknowledged += [
            (student.issued_id, getattr(student, attempt))
            for student, post in zip(students, posts, strict=True)
            if post.status == 303
        ]
        pages = look(tallies["read feedback"])
        pictures = [
            Exchange(path, page.cookies) for page in pages for path in PICTURE.findall(page.body)
        ]
        grader.send(pictures, width, tallies["load a picture"])
        if attempt == "wrong":  # a page without its pictures would flatter the server
            tallies["read feedback"].errors += sum(not PICTURE.search(p.body) for p in pages)
    return acknowledged


def report(tallies: dict[str, Tally]) -> None:
    print(f"{'':16}{'requests':>9}{'per s':>8}{'p50 ms':>8}{'p99 ms':>8}{'CPU ms':>8}{'errors':>8}")
    for name, tally in tallies.items():
        cuts = quantiles(tally.latencies, n=100)
        print(
            f"{name:16}{len(tally.latencies):9}{tally.throughput:8.0f}{1000 * cuts[49]:8.0f}"
            f"{1000 * cuts[98]:8.0f}{1000 * tally.cpu_each:8.2f}{tally.errors:8}"
        )
    submit, bare = tallies["submit"], tallies["bare insert"]
    print(f"submit / bare throughput: {submit.throughput / bare.throughput:.2f}")
    print(
        f"view / submit throughput: {tallies['view a problem'].throughput / submit.throughput:.2f}"
    )
    print(f"bare / submit CPU time in the workers: {bare.cpu_each / submit.cpu_each:.2f}")
    seconds = sum(tally.seconds for tally in tallies.values() if tally is not bare)
    print(f"students served a second: {len(tallies['view a problem'].latencies) / seconds:.1f}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, default=2000)
    parser.add_argument("--connections", type=int, default=32)
    parser.add_argument("--workers", default=str(min(os.cpu_count() or 1, 4)))
    parser.add_argument("--postgres", action="store_true", help="start a PostgreSQL and use it")
    options = parser.parse_args()
    tallies: dict[str, Tally] = defaultdict(Tally)
    with cohort.empty_database(options.postgres) as db:
        students = sign_in(db, WARM_UP + options.students)
        serve = ("grader", "serve", "--port", "0", "--workers", options.workers)
        with (
            running(db.settings, *serve) as grader,
            running(db.settings, "benchmarks.bare", options.workers) as bare,
        ):
            servers = (grader, bare, options.connections)
            acknowledged = play(students[:WARM_UP], *servers, defaultdict(Tally))
            for first in range(WARM_UP, len(students), ROUND):
                acknowledged += play(students[first : first + ROUND], *servers, tallies)
        with db.reading() as session:
            stored = session.execute(select(Attempt.issued_id, Attempt.answer)).all()
            verdicts = Counter(session.scalars(select(Attempt.verdict)))
    report(tallies)
    missing = set(acknowledged) - set(map(tuple, stored))
    print(f"acknowledged {len(acknowledged)}, stored {dict(verdicts)}, missing {len(missing)}")
    sys.exit(bool(missing or verdicts[None] or any(tally.errors for tally in tallies.values())))


if __name__ == "__main__":
    main()
