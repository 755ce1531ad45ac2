"""Corpus, error synthesis and the training loop."""
