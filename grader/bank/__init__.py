"""Turns the recipes in `problems/`, and instructors' own, into drawn problems."""

from grader.bank.drawing import draw, generate, generate_many
from grader.bank.library import families, fixed_problems, ready_sets
from grader.bank.loading import RECIPE_KINDS, load_recipe
from grader.bank.options import DOMAINS, NUMBER_STYLES, POLE_STYLES, SPECIFICATIONS
from grader.bank.plants.family import Family
from grader.bank.quality import fingerprint
from grader.bank.recipe import DrawnRecipe, FixedRecipe, Recipe
from grader.bank.sets.setfile import SetFile, dump_set, load_set, parse_set, ready_course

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
    "ready_course",
    "ready_sets",
]
