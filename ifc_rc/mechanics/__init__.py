"""Sections in bending and axial force by strain compatibility. It knows no design code."""
