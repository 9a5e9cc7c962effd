"""Builds small IFC models for the samples and the tests. All sizes are mm in world coordinates.

model = Building()
beam = model.beam("B1", (0, 0, 3000), (6000, 0, 3000), b=300, h=600)
beam.bottom(4, 20).top(2, 12).links(8, 150)
model.write(path)
"""

from scripts.modelling.building import Building

__all__ = ["Building"]
