"""The gec-neural command."""
