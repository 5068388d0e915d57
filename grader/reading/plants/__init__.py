"""A plant as a lecturer types or pastes it: matrices, a transfer function or a piece of a script.

It is read and never run. What comes out is written in the arithmetic of family files.
"""

from grader.reading.plants.choices import read_choices, read_formula
from grader.reading.plants.finding import TypedPlant, read_plant

__all__ = ["TypedPlant", "read_choices", "read_formula", "read_plant"]
