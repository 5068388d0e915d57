"""Work that a server does once, or slowly on purpose, and that every test would repeat.

None of this reaches the `grader` processes that some tests start.
"""

from argon2 import PasswordHasher
from sqlalchemy import create_engine
from werkzeug.routing import Rule

from grader.accounts import passwords

_compile_builder = Rule._compile_builder
_BUILDERS, _STATEMENTS = {}, {}
_FIRST = {}


def install(patch):
    patch.setattr(Rule, "_compile_builder", _remembered_builder)
    patch.setattr("grader.storage.sqlite.create_engine", _engine_sharing_statements)
    cheap = PasswordHasher(time_cost=1, memory_cost=8, parallelism=1, type=passwords._HASHER.type)
    patch.setattr(passwords, "_HASHER", cheap)


def _remembered_builder(rule, append_unknown=True):
    """Werkzeug writes and compiles two functions for each route."""
    key = rule.rule, str(rule.defaults), append_unknown
    if key not in _BUILDERS:
        _BUILDERS[key] = _compile_builder(rule, append_unknown)
    return _BUILDERS[key]


def _engine_sharing_statements(*arguments, **options):
    """SQLAlchemy keeps the SQL that it has written by engine and by dialect."""
    shared = {"compiled_cache": _STATEMENTS}
    engine = create_engine(*arguments, execution_options=shared, **options)
    engine.dialect = _FIRST.setdefault("dialect", engine.dialect)
    return engine
