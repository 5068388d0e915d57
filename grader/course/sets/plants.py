"""A course's own plants, which are offered in all its sets."""

import json
from collections.abc import Mapping
from itertools import count
from typing import Any

from sqlalchemy import select
from sqlalchemy.orm import Session

from grader.bank import Family
from grader.course.issuing import lock_course
from grader.errors import NotFound, Refused
from grader.language import LANGUAGES, Message
from grader.limits import MAX_PLANTS_PER_COURSE
from grader.storage.database import Database
from grader.storage.models.base import Json
from grader.storage.models.people import Course
from grader.storage.models.plants import CoursePlant


def plants_of(db: Database, course: Course) -> list[CoursePlant]:
    with db.reading() as session:
        return _plants(session, course)


def find_plant(db: Database, course: Course, plant_id: int) -> CoursePlant:
    with db.reading() as session:
        return _find(session, course, plant_id)


def keep_plant(db: Database, course: Course, family: Family, again: bool = False) -> CoursePlant:
    """Adds it under a title of its own. One that is there already is added only `again`."""
    source = _stored(family)
    with db.writing() as session:
        lock_course(session, course.id)
        plants = _plants(session, course)
        for plant in plants:
            if not again and plant.family | {"title": ""} == source | {"title": ""}:
                return plant
        if len(plants) >= MAX_PLANTS_PER_COURSE:
            raise Refused(
                Message(
                    "A course keeps at most {most} plants. Remove one first.",
                    most=MAX_PLANTS_PER_COURSE,
                )
            )
        taken = {text for plant in plants for text in _titles(plant.family).values()}
        titles = _titles(source)
        endings = (f" ({number})" if number > 1 else "" for number in count(1))
        if ending := next(e for e in endings if taken.isdisjoint(t + e for t in titles.values())):
            source["title"] = {language: text + ending for language, text in titles.items()}
        plant = CoursePlant(course_id=course.id, family=source)
        session.add(plant)
    return plant


def change_plant(db: Database, course: Course, plant_id: int, family: Family) -> None:
    with db.writing() as session:
        lock_course(session, course.id)
        _find(session, course, plant_id).family = _stored(family)


def remove_plant(db: Database, course: Course, plant_id: int) -> None:
    with db.writing() as session:
        lock_course(session, course.id)
        session.delete(_find(session, course, plant_id))


def _stored(family: Family) -> Json:
    source: Json = json.loads(json.dumps(family.source, default=str))
    return source


def _titles(source: Mapping[str, Any]) -> dict[str, str]:
    title = source.get("title", source.get("name", ""))
    return dict(title) if isinstance(title, Mapping) else dict.fromkeys(LANGUAGES, str(title))


def _plants(session: Session, course: Course) -> list[CoursePlant]:
    query = select(CoursePlant).filter_by(course_id=course.id).order_by(CoursePlant.id)
    return list(session.scalars(query))


def _find(session: Session, course: Course, plant_id: int) -> CoursePlant:
    if plant := session.scalar(select(CoursePlant).filter_by(course_id=course.id, id=plant_id)):
        return plant
    raise NotFound(Message("This plant is no longer in the course."))
