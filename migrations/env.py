"""Alembic's entry point. The caller supplies a connection and owns its transaction."""

from typing import Any, Literal

from alembic import context
from sqlalchemy import Enum, TypeDecorator

from grader.storage.models import Base


def render_plain_type(kind: str, item: Any, _context: object) -> str | Literal[False]:
    """A migration must run for ever, so it names SQLAlchemy's types and none of ours."""
    if kind == "type" and isinstance(item, TypeDecorator):
        return f"sa.{item.impl_instance!r}"
    if kind == "type" and isinstance(item, Enum):
        return f"sa.String({item.length})"
    return False


context.configure(
    connection=context.config.attributes["connection"],
    target_metadata=Base.metadata,
    render_as_batch=True,
    render_item=render_plain_type,
    transactional_ddl=True,
)
context.run_migrations()
