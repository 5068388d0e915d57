"""`grader set`."""

import click

from grader.cli.group import LazyGroup


@click.group(
    "set",
    cls=LazyGroup,
    table={
        "create": "sets.create:create",
        "export": "sets.export:export",
        "grades": "sets.grades:grades",
    },
)
def sets() -> None:
    """Create a set for a roster, and export its handouts and grades."""
