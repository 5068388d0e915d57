"""Documents, and the numbers in them, as text, HTML and LaTeX."""
