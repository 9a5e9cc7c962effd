"""Anchorage and laps."""
