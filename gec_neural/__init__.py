"""Finds, explains and fixes comma errors, run-ons and fragments in English."""
