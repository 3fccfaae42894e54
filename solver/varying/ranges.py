"""Values near an original number that an engineer would expect to see in its place."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass

from solver.library.tables import shipped_tables
from solver.text.display import denoise
from solver.units import parse_unit
from solver.varying.names import is_like

SPREAD = 0.25
STEEPEST = 85

_STRENGTHS = {
    ("fc", "MPa"): (20, 25, 30, 35, 40, 45, 50),
    ("fc", "kgf/cm^2"): (200, 250, 300, 350, 400),
    ("rebar", "MPa"): (340, 400, 420, 500),
    ("rebar", "kgf/cm^2"): (3400, 4000, 4200, 5000),
    ("steel", "MPa"): (235, 240, 275, 355, 360),
    ("steel", "kgf/cm^2"): (2400, 3600),
}
_SERIES = {
    "bar": "bar_diameters", "db": "bar_diameters", "d_bolt": "bolt_diameters",
    "tp": "plate_thicknesses", "aw": "weld_sizes",
}  # fmt: skip


@dataclass(frozen=True)
class Choice:
    """A list if it has `values`, and otherwise a range."""

    start: float
    stop: float
    step: float
    values: Sequence[float] = ()


def _standard(name: str, value: float, unit: str) -> Sequence[float]:
    name = name.rstrip("0123456789")
    if name in _SERIES and unit == "mm":
        return [float(size) for size in shipped_tables()[_SERIES[name]]["values"]]
    unit = unit.replace("N/mm^2", "MPa")
    if name.lower() in ("fy", "fyt"):
        is_steel = name[0] == "F" or value * parse_unit(unit).factor < 290e6
        name = "steel" if is_steel else "rebar"
    return _STRENGTHS.get((name, unit), ())


def _round_step(value: float) -> float:
    """The largest round step that leaves two or more values on each side."""
    power = 10.0 ** math.floor(math.log10(value))
    steps = [denoise(power * share) for share in (1, 0.5, 0.2, 0.1, 0.05, 0.02, 0.01)]
    fine = [step for step in steps if step <= value * SPREAD / 2 * 1.001]
    return next((step for step in fine[:3] if denoise(value / step).is_integer()), fine[0])


def choice_for(name: str, value: float, unit: str, kind: str) -> Choice:
    if not value:
        return Choice(0, 0, 1)
    if kind == "count":
        step = 1 if value < 20 else _round_step(value)
        reach = max(2, round(value * SPREAD / step)) * step
        return Choice(max(value - reach, min(value, 2)), value + reach, step)
    step = _round_step(abs(value))
    reach = round(abs(value) * SPREAD / step) * step
    module = {"mm": 50, "cm": 5}.get(unit)  # Members are sized in steps of 50 mm.
    if module and value % module == 0 and 4 * module <= value <= 16 * module:
        step, reach = module, value / 3 // module * module
    if unit == "deg" and 8 <= value <= STEEPEST:
        step, reach = 2, min(6, (STEEPEST - value) // 2 * 2)
    sizes = sorted({*_standard(name, value, unit), value})
    place = sizes.index(value)
    near = sizes[max(place - 2, 0) : place + 3] if len(sizes) > 1 else []
    middle = value if unit == "deg" else round(value / step) * step
    return Choice(denoise(middle - reach), denoise(middle + reach), step, near)


def is_constant(name: str, value: float, unit: str, kind: str) -> bool:
    """Whether it is more likely a property of nature or a code's factor than a datum."""
    size = value * parse_unit(unit).factor
    if not value or (not unit and kind != "count") or unit in ("day", "year", "%"):
        return True
    if is_like(unit, "kN/m^3"):  # of water, concrete and steel
        return size < 10.1e3 or size > 23e3
    is_strength = is_like(unit, "MPa") and bool(re.fullmatch(r"F[a-z]+\d*", name))  # Fy with Fu
    return is_strength or (is_like(unit, "MPa") and size > 1e10) or is_like(unit, "m/s^2")
