"""What an author may write: Markdown, and the LaTeX of its formulas."""
