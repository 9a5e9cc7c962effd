"""The TOML config, one module for each of its tables."""
