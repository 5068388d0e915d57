"""Recipes that list their own steps."""
