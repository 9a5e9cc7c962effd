"""Models and force tables that several tests use."""

import numpy as np

from scripts.modelling import Building

TOP = 3000


def on_columns(stations=(200, 6200), length=6400, **beam):
    """A beam along X on columns of 400 mm. By default it spans 6 m and is 300 x 600, C30/37."""
    model = Building()
    for number, x in enumerate(stations, 1):
        model.column(f"C{number}", x, 0, (0, TOP - beam.get("h", 600)))
    return model, model.beam("B", (0, 0, TOP), (length, 0, TOP), **beam)


def ordinary(**beam):
    """With four bars of 20 mm at d = 550 mm, two of 16 mm on top, and links of 8 mm at 150 mm."""
    model, part = on_columns(**beam)
    part.bottom(4, 20).top(2, 16).links(8, 150)
    return model


def table(*rows, header="member,x_m,Vz_kN,My_kNm"):
    return "\n".join([header, *(",".join(map(str, row)) for row in rows)])


def uniform(q, name="B", start=0.2, span=6.0):
    """The rows of a simple span under q kN/m."""
    return [
        (name, round(start + x, 4), round(q * (span / 2 - x), 4), round(q * x * (span - x) / 2, 4))
        for x in np.linspace(0, span, 31)
    ]


def primary_and_secondary(h=500, drop=0):
    """Beam S, `drop` lower than B, ends at B's face at mid-span and rests on a column."""
    model, primary = on_columns()
    model.column("C3", 3200, 4000, (0, TOP - drop - h))
    secondary = model.beam("S", (3200, 150, TOP - drop), (3200, 4200, TOP - drop), b=250, h=h)
    return model, primary, secondary
