"""Constants, and the factors that turn a given into SI.

Multiply to come in and divide to go out:

>>> print(f"{1450 * rpm:.1f} rad/s, {0.05 / (litre / minute):.0f} L/min")
151.8 rad/s, 3000 L/min
"""

import math

__all__ = [
    "GPa", "GWh", "MPa", "MW", "MWh", "atm", "bar", "cP", "cSt", "cfs", "cm", "day", "deg", "ft", "g",
    "gallon", "gpm", "hour", "hp", "inch", "kN", "kPa", "kW", "kWh", "km", "lb", "lbf", "litre", "metre",
    "metric_hp", "minute", "mm", "mmHg", "percent", "psi", "rev", "rho", "rpm", "year",
]  # fmt: skip

g = 9.81
"""Acceleration of gravity, m/s²."""
rho = 1000.0
"""Density of cold water, kg/m³, used wherever no other is stated."""

mm, cm, metre, km = 1e-3, 1e-2, 1.0, 1e3
inch, ft = 0.0254, 0.3048
litre = 1e-3
gallon = 231 * inch**3
"""The US gallon."""

minute, hour, day = 60.0, 3600.0, 86400.0
year = 365 * day
gpm = gallon / minute
cfs = ft**3
"""A cubic foot per second."""

deg, rev = math.pi / 180, 2 * math.pi
rpm = rev / minute
percent = 0.01

lb = 0.45359237
"""The pound of mass. The pound of force is `lbf`."""
kN, lbf = 1e3, 4.4482216152605
kPa, MPa, GPa, bar, atm = 1e3, 1e6, 1e9, 1e5, 101325.0
psi = lbf / inch**2
mmHg = 133.322387415

cP = 1e-3
"""The centipoise, of dynamic viscosity."""
cSt = 1e-6
"""The centistokes, of kinematic viscosity."""

kW, MW = 1e3, 1e6
hp, metric_hp = 550 * ft * lbf, 735.49875
kWh = kW * hour
MWh = 1e3 * kWh
GWh = 1e6 * kWh
