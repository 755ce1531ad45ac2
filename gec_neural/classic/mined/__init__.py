"""The labelled tree patterns and labelled sequential patterns of Sun et al. (2007)."""
