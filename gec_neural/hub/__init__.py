"""Checkpoints as Hugging Face repositories: records, model cards, export, upload and download."""
