"""The systems of the four detection papers. docs/papers.md compares them with the neural model."""
