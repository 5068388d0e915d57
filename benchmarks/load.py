"""Deadline night: `python -m benchmarks.load [--students N] [--postgres]`.

Every student opens a problem of their own, sends a wrong answer, reads the feedback and sends the
right one. The same forms go to a bare route that inserts one row, in alternating rounds so that
both meet the same machine.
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
from grader.storage.database import Database
from grader.storage.models.attempts import Attempt
from grader.storage.models.people import Role
from grader.typesetting.writing import matrix_text
from grader.web import create_app

ROUND, WARM_UP = 250, 50  # students
PICTURE_SAMPLE = 50  # one student in so many fetches the pictures
PICTURE_CONNECTIONS = 4  # the server turns away a crowd of them


@dataclass
class Student:
    path: str
    cookies: str
    issued_id: int
    wrong: str
    right: str


def sign_in(db: Database, count: int) -> list[Student]:
    users = {user.id: user for user in cohort.populate(db, count)[Role.STUDENT]}
    cookie = create_app(db.settings, db).config["COOKIE_PREFIX"] + "login"
    students = []
    for user_id, number, issued_id, problem in list(cohort.problems(db)):
        if number == user_id % len(cohort.RECIPES) + 1:
            assert problem.gain is not None
            # Half are standard mistakes. The rest fit none, so every diagnosis is tried on them.
            wrong = [*problem.mistaken_answers().values()] if user_id % 2 else []
            wrong = wrong or [matrix_text(problem.gain * 2 + 1, 4)]
            students.append(
                Student(
                    f"/c/{cohort.COURSE}/sets/{cohort.SET}/{number}",
                    f"{cookie}={open_session(db, users[user_id])}",
                    issued_id,
                    wrong[user_id // 2 % len(wrong)],
                    problem.answer(4),
                )
            )
    return students


def play(
    students: list[Student], grader: Server, bare: Server, width: int, tallies: dict[str, Tally]
) -> list[tuple[int, str]]:
    """Returns the attempts that were acknowledged."""
    acknowledged = []
    for attempt in ("wrong", "right"):
        views = [Exchange(student.path, student.cookies) for student in students]
        grader.send(views, width, tallies["view a problem"])
        posts = []
        for student, view in zip(students, views, strict=True):
            student.cookies += "".join(
                f"; {c}" for c in re.findall("Set-Cookie: (.*?);", view.head)
            )
            token = re.findall('name="csrf_token" value="(.*?)"', view.body)[0]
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
    # The page of feedback shows pictures. They cost more than all the rest, so a few will do.
    pictures = [
        Exchange(path, view.cookies)
        for view in views[::PICTURE_SAMPLE]
        for path in re.findall(r'<img[^>]* src="(/c/.*?)"', view.body)
    ]
    grader.send(pictures, PICTURE_CONNECTIONS, tallies["draw a picture"])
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
    print(f"bare / submit CPU time in the workers: {bare.cpu_each / submit.cpu_each:.2f}")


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
