"""IFC to solids, bar centre lines and materials."""
