"""From a typed answer to its result. See docs/grading.md."""
