"""Design forces: the engineer's tables."""
