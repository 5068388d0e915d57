"""Grades as files for learning platforms."""
