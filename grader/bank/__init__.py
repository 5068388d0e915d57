"""Turns the recipes in `problems/`, and instructors' own, into drawn problems."""

from grader.bank.drawing import draw, generate, generate_many
from grader.bank.family import Family
from grader.bank.library import families, fixed_problems, ready_sets
from grader.bank.loading import RECIPE_KINDS, load_recipe
from grader.bank.options import DOMAINS, NUMBER_STYLES, POLE_STYLES, SPECIFICATIONS
from grader.bank.quality import fingerprint
from grader.bank.recipe import DrawnRecipe, FixedRecipe, Recipe
from grader.bank.setfile import SetFile, dump_set, load_set, parse_set

__all__ = [
    "DOMAINS",
    "NUMBER_STYLES",
    "POLE_STYLES",
    "RECIPE_KINDS",
    "SPECIFICATIONS",
    "DrawnRecipe",
    "Family",
    "FixedRecipe",
    "Recipe",
    "SetFile",
    "draw",
    "dump_set",
    "families",
    "fingerprint",
    "fixed_problems",
    "generate",
    "generate_many",
    "load_recipe",
    "load_set",
    "parse_set",
    "ready_sets",
]
