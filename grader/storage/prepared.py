"""Statements that every request or submission runs, compiled once and sent straight to the driver.

For a statement this small, SQLAlchemy's work around each execution costs more than the database's.
It still writes the SQL and converts the values, and listeners still hear of each statement.

It pays: through `Connection.execute`, a submission of `benchmarks.load` takes a fifth more CPU
time, on either database.
"""

from collections import namedtuple
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, cast
from weakref import WeakKeyDictionary

from sqlalchemy import Connection, Dialect, Insert, Select, Table, bindparam, insert
from sqlalchemy.orm import Session, make_transient_to_detached

from grader.storage.models import Base

Statement = Select[*tuple[Any, ...]] | Insert
Converter = Callable[[Any], Any]


class Prepared:
    """A SELECT, or an `insertion`. Values come by `bindparam`, and none of them is a list."""

    def __init__(self, statement: Statement) -> None:
        self._statement = statement
        self._compiled: WeakKeyDictionary[Dialect, _Compiled] = WeakKeyDictionary()

    def rows(self, session: Session, values: Mapping[str, Any]) -> list[Any]:
        """Named tuples, read in the session's transaction. Its pending objects are not flushed."""
        connection = cast(Connection, session.bind)
        compiled = self._compiled.get(connection.dialect)
        if compiled is None:
            compiled = _Compiled(self._statement, connection.dialect)
            self._compiled[connection.dialect] = compiled
        return compiled.run(connection, values)


class _Compiled:
    def __init__(self, statement: Statement, dialect: Dialect) -> None:
        compiled = statement.compile(dialect=dialect)
        self._sql = str(compiled)
        self._order = compiled.positiontup  # None where the driver takes values by name
        binds = {name: bind for bind, name in compiled.bind_names.items()}
        self._constants = {name: bind.value for name, bind in binds.items() if not bind.required}
        self._to_driver = {
            name: bind.type.dialect_impl(dialect).bind_processor(dialect)
            for name, bind in binds.items()
        }
        self._columns = statement.exported_columns
        names = [str(name) for name, _ in self._columns.items()]
        self._row: Any = namedtuple("Row", names, rename=True)  # type: ignore[misc]
        self._from_driver: list[tuple[int, Converter]] | None = None

    def run(self, connection: Connection, values: Mapping[str, Any]) -> list[Any]:
        given = {**self._constants, **values}
        named = {
            name: convert(given[name]) if convert else given[name]
            for name, convert in self._to_driver.items()
        }
        parameters = named if self._order is None else [named[name] for name in self._order]
        dialect = connection.dialect
        try:
            cursor = self._cursor(connection)
            for listener in connection.dispatch.before_cursor_execute:
                listener(connection, cursor, self._sql, parameters, None, False)
            cursor.execute(self._sql, parameters)
            rows = cursor.fetchall()
        except dialect.loaded_dbapi.Error as error:
            if dialect.is_disconnect(error, connection.connection, None):
                connection.invalidate(error)
            raise
        if self._from_driver is None:
            self._from_driver = self._converters(dialect, cursor.description)
        return [self._converted(list(row), self._from_driver) for row in rows]

    def _cursor(self, connection: Connection) -> Any:
        if connection.dialect.name == "sqlite":
            return connection.connection.cursor()
        # psycopg's cursor remembers how to convert the values of the statement that it last ran.
        if self._sql not in connection.info:
            connection.info[self._sql] = connection.connection.cursor()
        return connection.info[self._sql]

    def _converters(
        self, dialect: Dialect, described: Sequence[Any]
    ) -> list[tuple[int, Converter]]:
        converters = (
            column.type.dialect_impl(dialect).result_processor(dialect, description[1])
            for column, description in zip(self._columns, described, strict=True)
        )
        return [(place, convert) for place, convert in enumerate(converters) if convert]

    def _converted(self, row: list[Any], converters: list[tuple[int, Converter]]) -> Any:
        for place, convert in converters:
            row[place] = convert(row[place])
        return self._row._make(row)


def insertion(model: type[Base]) -> Prepared:
    """Adds one row and gives its id. A column left out takes its constant default, or NULL."""
    table = cast(Table, model.__table__)
    values = {
        column: bindparam(
            column.key, getattr(column.default, "arg", None), column.type, required=False
        )
        for column in table.columns
        if not column.primary_key
    }
    return Prepared(insert(table).values(values).returning(*table.primary_key))


def entities(row: Sequence[Any], *models: type[Base]) -> Iterator[Any]:
    """The objects whose tables' columns begin the row, as a closed session would leave them.

    One that an outer join did not find is None. No relationship is loaded.
    """
    values = iter(row)
    for model in models:
        found = model.__mapper__.class_manager.new_instance()
        vars(found).update(zip(model.__table__.columns.keys(), values, strict=False))
        if vars(found)["id"] is None:
            yield None
        else:
            make_transient_to_detached(found)
            yield found
