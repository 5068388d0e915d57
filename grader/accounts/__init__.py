"""Accounts, and the ways in: passwords, sessions, single-use links and resets."""
