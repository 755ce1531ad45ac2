"""Charniak's (2010) top-down, left-to-right parser, whose probabilities come from random forests."""
