"""The TOML config."""
