"""Gains that place poles: the ruling in words, and the mistake behind a wrong one."""
