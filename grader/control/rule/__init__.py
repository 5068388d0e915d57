"""The grading rule for a gain, in exact and floating-point arithmetic."""
