"""Steps that design an observer and study it."""
