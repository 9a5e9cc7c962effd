"""Which rule applies where, and demand against capacity."""
