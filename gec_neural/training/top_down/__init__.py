"""Training of the top-down parser."""
