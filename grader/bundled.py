"""Finds the top-level data folders, which a wheel carries inside the package."""

from pathlib import Path

_PACKAGE = Path(__file__).parent
_ROOT = _PACKAGE / "_bundled" if (_PACKAGE / "_bundled").is_dir() else _PACKAGE.parent

MIGRATIONS = _ROOT / "migrations"
PROBLEMS = _ROOT / "problems"
NOTATION_PAGES = {"en": _ROOT / "docs" / "notation.md", "es": _ROOT / "docs" / "notation.es.md"}
