"""From probabilities to findings, messages and fixes."""
