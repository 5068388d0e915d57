"""Steps that close the loop."""
