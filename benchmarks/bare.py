"""The load benchmark's baseline: a Flask route that inserts one row through SQLAlchemy.

It runs under the grader's own WSGI server and on the grader's database, equally durable.
"""

import sys

from flask import Flask, redirect, request
from flask.typing import ResponseReturnValue
from sqlalchemy import create_engine, event
from sqlalchemy.orm import DeclarativeBase, Mapped, Session, mapped_column

from grader.server import serve
from grader.settings import Settings
from grader.storage.database import Database


class Base(DeclarativeBase):
    pass


class Row(Base):
    __tablename__ = "bare_rows"

    id: Mapped[int] = mapped_column(primary_key=True)
    answer: Mapped[str]


def bare_app(settings: Settings, db: Database) -> Flask:
    if settings.database_url:
        engine = create_engine(db.engine.url)
    else:
        engine = create_engine(f"sqlite:///{db.backend.name}", connect_args={"timeout": 60})
        event.listen(engine, "connect", lambda driver, _: driver.execute("PRAGMA synchronous=FULL"))
    Base.metadata.create_all(engine)
    engine.dispose()
    app = Flask(__name__)

    @app.post("/insert")
    def insert() -> ResponseReturnValue:
        with Session(engine) as session, session.begin():
            session.add(Row(answer=request.form["answer"]))
        return redirect("/", 303)

    return app


if __name__ == "__main__":
    serve(
        Settings.from_environment(),
        "127.0.0.1",
        0,
        int(sys.argv[1]),
        lambda _db, url: print(url, flush=True),
        bare_app,
    )
