"""How the staff's pages grow: `python -m benchmarks.gradebook [--students N] [--postgres]`.

Each page is timed for a course and for one a tenth of its size, and its queries are counted.
"""

import argparse
import gc
import sys
import time
from typing import NamedTuple

from sqlalchemy import event, insert

from benchmarks import cohort
from grader import clock
from grader.accounts.sessions import open_session
from grader.exercises import check_many
from grader.server.launch import COLLECTING_EVERY
from grader.storage.database import Database
from grader.storage.models.attempts import Attempt
from grader.storage.models.people import Role
from grader.typesetting.writing import matrix_text
from grader.web import create_app

PAGES = {
    "course gradebook": "gradebook",
    "set gradebook": f"sets/{cohort.SET}/scores",
    "class page": f"sets/{cohort.SET}/class",
    "  with lookalikes": f"sets/{cohort.SET}/class?fits=1",
}


class Cost(NamedTuple):
    seconds: float
    cpu_seconds: float  # steadier on a busy machine, but without PostgreSQL's share
    queries: int


def answer_everything(db: Database) -> None:
    """A wrong answer to every problem, and then the right one to three in four."""
    issued_ids, pairs = [], []
    for _, _, issued_id, problem in cohort.problems(db):
        assert problem.gain is not None
        wrong = matrix_text(-problem.gain if issued_id % 2 else problem.gain * 2 + 1, 4)
        for answer in [wrong, problem.answer()] if issued_id % 4 else [wrong]:
            issued_ids.append(issued_id)
            pairs.append((problem, answer))
    rows = [
        {
            "issued_id": issued_id,
            "answer": answer,
            "submitted_at": clock.now(),
            "uses_attempt": True,
            "verdict": result.verdict.value,
            "score": result.score,
            "mistake": result.mistake,
            "result": result.to_json(),
        }
        for issued_id, (_, answer), result in zip(issued_ids, pairs, check_many(pairs), strict=True)
    ]
    with db.writing() as session:
        session.connection().execute(insert(Attempt), rows)
        if db.settings.database_url:
            session.connection().exec_driver_sql("ANALYZE")  # as autovacuum would within a minute


def measure(students: int, postgres: bool) -> dict[str, Cost]:
    """For each page, the best of three."""
    with cohort.empty_database(postgres) as db:
        (instructor,) = cohort.populate(db, students)[Role.INSTRUCTOR]
        answer_everything(db)
        app = create_app(db.settings, db)
        client = app.test_client()
        client.set_cookie(app.config["COOKIE_PREFIX"] + "login", open_session(db, instructor))
        queries: list[None] = []
        event.listen(db.engine, "before_cursor_execute", lambda *_: queries.append(None))

        def load(path: str) -> Cost:
            queries.clear()
            started, cpu = time.perf_counter(), time.process_time()
            if client.get(f"/c/{cohort.COURSE}/teach/{path}").status_code != 200:
                sys.exit(f"{path} failed")
            return Cost(time.perf_counter() - started, time.process_time() - cpu, len(queries))

        return {name: min(load(path) for _ in range(3)) for name, path in PAGES.items()}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, default=20_000)
    parser.add_argument("--postgres", action="store_true", help="start a PostgreSQL and use it")
    options = parser.parse_args()
    gc.set_threshold(COLLECTING_EVERY)  # as the server does
    sizes = options.students // 10, options.students
    small, large = (measure(size, options.postgres) for size in sizes)
    print(f"{'students':18}{sizes[0]:9}{sizes[1]:9}   growth   in CPU  queries")
    for name in PAGES:
        few, many = small[name], large[name]
        print(
            f"{name:18}{few.seconds:8.3f}s{many.seconds:8.3f}s{many.seconds / few.seconds:8.1f}×"
            f"{many.cpu_seconds / few.cpu_seconds:8.1f}×  {few.queries}, {many.queries}"
        )
    sys.exit(any(small[name].queries < large[name].queries for name in PAGES))


if __name__ == "__main__":
    main()
