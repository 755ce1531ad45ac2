"""From bytes to prose to sentences and gaps, keeping source offsets."""
