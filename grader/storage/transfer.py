"""Copies every row from one database to another of either kind, and proves the copy."""

import hashlib
from collections.abc import Iterator, Sequence
from typing import Any

from sqlalchemy import JSON, Connection, MetaData, Row, Table, func, select, text

from grader.language import Message, UserError

_BATCH = 500


def tables(connection: Connection) -> dict[str, Table]:
    """Parents before children. Reflected, because the schema may be older than the models."""
    metadata = MetaData()
    metadata.reflect(connection)
    for table in metadata.tables.values():
        for column in table.columns:
            if isinstance(column.type, JSON):
                column.type = JSON(none_as_null=True)
    return {t.name: t for t in metadata.sorted_tables if t.name != "alembic_version"}


def copy_rows(source: Connection, target: Connection) -> None:
    """Fills `target`, which is empty and has the same schema, then reads it back to compare."""
    originals = tables(source)
    for name, copy in tables(target).items():
        if name not in originals:
            continue  # an administrator's own table, beside ours
        original, columns = originals[name], copy.columns.keys()
        expected = 0
        for rows in _batches(source, original, columns):
            target.execute(copy.insert(), [dict(zip(columns, row, strict=True)) for row in rows])
            expected += _checksum(rows)
        if sum(map(_checksum, _batches(target, copy, columns))) != expected:
            raise UserError(
                Message(
                    "The copy of the table {table} differs from the original, so it was "
                    "discarded. Check the database's encoding (UTF8) and its triggers.",
                    table=name,
                )
            )
        if copy.autoincrement_column is not None and (last := _last_id(source, original)):
            _continue_ids(target, copy, last)


def _batches(
    connection: Connection, table: Table, columns: list[str]
) -> Iterator[Sequence[Row[Any]]]:
    query = select(*(table.columns[name] for name in columns)).order_by(*table.primary_key)
    with connection.execute(query.execution_options(yield_per=_BATCH)) as result:
        yield from result.partitions()


def _checksum(rows: Sequence[Row[Any]]) -> int:
    """A sum, because the two databases sort text differently."""
    total = 0
    for row in rows:
        # SQLite keeps no sign on a zero, and adding zero drops it.
        values = [value + 0.0 if isinstance(value, float) else value for value in row]
        total += int.from_bytes(hashlib.sha256(ascii(values).encode()).digest())
    return total


def _last_id(connection: Connection, table: Table) -> int:
    """The highest id ever given, even if its row has been deleted since."""
    (key,) = table.primary_key
    if connection.dialect.name == "sqlite":
        query = "SELECT seq FROM sqlite_sequence WHERE name = :table"
    else:
        query = "SELECT pg_sequence_last_value(pg_get_serial_sequence(:table, :key)::regclass)"
    given = connection.scalar(text(query), {"table": table.name, "key": key.name})
    return max(given or 0, connection.scalar(select(func.max(key))) or 0)


def _continue_ids(connection: Connection, table: Table, last: int) -> None:
    (key,) = table.primary_key
    if connection.dialect.name == "sqlite":
        statements = [
            "DELETE FROM sqlite_sequence WHERE name = :table",
            "INSERT INTO sqlite_sequence VALUES (:table, :last)",
        ]
    else:
        statements = ["SELECT setval(pg_get_serial_sequence(:table, :key), :last)"]
    for statement in statements:
        connection.execute(text(statement), {"table": table.name, "key": key.name, "last": last})
