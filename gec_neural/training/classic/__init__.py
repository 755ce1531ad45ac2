"""Trains the papers' own systems."""
