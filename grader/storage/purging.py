"""Clearing out rows that have expired."""

from typing import Any

from sqlalchemy import ColumnElement, delete, select
from sqlalchemy.orm import InstrumentedAttribute, Session


def purge(session: Session, key: InstrumentedAttribute[Any], expired: ColumnElement[bool]) -> None:
    """Passes over rows that are locked, so that a whole class signing in never waits in turn."""
    unlocked = select(key).where(expired).with_for_update(skip_locked=True)
    session.execute(delete(key.class_).where(key.in_(unlocked)))
