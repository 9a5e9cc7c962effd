"""Design forces: the engineer's own, and the built-in gravity analysis."""
