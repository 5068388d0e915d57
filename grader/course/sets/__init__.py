"""Creating, building and publishing sets, their rules, and extensions."""
