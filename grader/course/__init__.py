"""What is done in a course. Each use case is one transaction."""
