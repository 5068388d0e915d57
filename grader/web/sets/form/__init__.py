"""The builder's form, to and from a recipe: one module for each of its parts."""
