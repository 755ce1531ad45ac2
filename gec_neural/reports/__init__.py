"""Findings as text, JSON, HTML and SARIF."""
