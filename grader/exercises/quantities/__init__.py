"""What the steps ask for and build on, each worked out from the others on demand."""
