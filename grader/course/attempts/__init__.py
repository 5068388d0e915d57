"""Submitting, importing and regrading answers, and what a student may see of them."""
