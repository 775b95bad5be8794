"""Every named unit that the package reads or writes."""

from typing import NamedTuple

from hydrobook import units as u

Dimension = tuple[int, int, int]
"""Exponents of kg, m and s."""


class Unit(NamedTuple):
    factor: float
    """The SI value of one of it."""
    dimension: Dimension
    python_name: str | None
    """Its name in `hydrobook.units`, if it has one."""
    si: str
    """The SI unit of the same kind."""


def _kind(si: str, dimension: Dimension, others: dict[str, float | str]) -> dict[str, Unit]:
    """The units of one kind, each given by its factor or by its name in `hydrobook.units`."""
    units = {si: Unit(1.0, dimension, None, si)} if si.lstrip("°").isalnum() else {}
    for name, size in others.items():
        named = size if isinstance(size, str) else None
        units[name] = Unit(getattr(u, named) if named else float(size), dimension, named, si)
    return units


UNITS: dict[str, Unit] = {
    **_kind("1", (0, 0, 0), {"%": "percent"}),
    **_kind("m", (0, 1, 0), {
        "m": "metre", "µm": 1e-6, "mm": "mm", "cm": "cm", "km": "km", "in": "inch", "ft": "ft",
    }),
    **_kind("m^2", (0, 2, 0), {"ha": 1e4}),
    **_kind("m^3", (0, 3, 0), {"mL": 1e-6, "L": "litre", "gal": "gallon"}),
    **_kind("m^3/s", (0, 3, -1), {"gpm": "gpm", "cfs": "cfs"}),
    **_kind("kg", (1, 0, 0), {"t": 1e3, "lb": "lb"}),
    **_kind("s", (0, 0, 1), {"ms": 1e-3, "min": "minute", "h": "hour", "day": "day", "year": "year"}),
    **_kind("Hz", (0, 0, -1), {}),
    **_kind("rad", (0, 0, 0), {"deg": "deg", "°": "deg", "rev": "rev"}),
    **_kind("rad/s", (0, 0, -1), {"rpm": "rpm"}),
    **_kind("N", (1, 1, -2), {"kN": "kN", "MN": 1e6, "lbf": "lbf"}),
    **_kind("Pa", (1, -1, -2), {
        "mPa": 1e-3, "kPa": "kPa", "MPa": "MPa", "GPa": "GPa", "bar": "bar", "atm": "atm", "psi": "psi",
        "mmHg": "mmHg",
    }),
    **_kind("Pa*s", (1, -1, -1), {"cP": "cP"}),
    **_kind("m^2/s", (0, 2, -1), {"cSt": "cSt"}),
    **_kind("W", (1, 2, -3), {"kW": "kW", "MW": "MW", "hp": "hp", "PS": "metric_hp"}),
    **_kind("J", (1, 2, -2), {"kJ": 1e3, "MJ": 1e6, "kWh": "kWh", "MWh": "MWh", "GWh": "GWh"}),
    # A temperature is kept in °C throughout, so its factor is 1.
    **_kind("°C", (0, 0, 0), {}),
}  # fmt: skip
