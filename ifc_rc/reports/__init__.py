"""Writers that format the result tree and compute nothing."""
