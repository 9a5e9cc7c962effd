"""Cover, spacing and the least and greatest amounts of steel."""
