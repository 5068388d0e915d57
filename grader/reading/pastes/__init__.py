"""Finds the answer in whatever was pasted: a session, a console's output, LaTeX or HTML."""
