"""Steps about the plant itself."""
