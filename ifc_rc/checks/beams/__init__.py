"""Strength of beams."""
