"""Units as authors write them. Pint is asked only about names from the table below."""

import re
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, lru_cache
from typing import Any

from solver import limits
from solver.errors import refusal

# A whole exponent is an int, which hashes and compares many times quicker.
Exponent = int | Fraction
# Of length, mass, time and temperature difference.
Dimension = tuple[Exponent, ...]
DIMENSIONLESS: Dimension = (0,) * 4
_BASES = ("[length]", "[mass]", "[time]", "[temperature]")

# Pint's own list is slow to load, and reads `ton` as 907 kg and `kNm` as a textile unit.
_DEFINITIONS = {
    "m": "[length]", "kg": "[mass]", "s": "[time]", "K": "[temperature]",
    "mm": "0.001 * m", "cm": "0.01 * m", "dm": "0.1 * m", "km": "1000 * m", "um": "1e-6 * m",
    "inch": "0.0254 * m", "ft": "0.3048 * m", "L": "0.001 * m ** 3", "ha": "10000 * m ** 2",
    "g": "0.001 * kg", "tonne": "1000 * kg",
    "ms": "0.001 * s", "min": "60 * s", "h": "3600 * s", "day": "86400 * s",
    "year": "365.25 * day", "Hz": "1 / s",
    "N": "kg * m / s ** 2", "daN": "10 * N", "kN": "1000 * N", "MN": "1e6 * N",
    "kgf": "9.80665 * N", "tonf": "1000 * kgf", "lbf": "4.4482216152605 * N", "kip": "1000 * lbf",
    "Pa": "N / m ** 2", "kPa": "1000 * Pa", "MPa": "1e6 * Pa", "GPa": "1e9 * Pa",
    "bar": "1e5 * Pa", "psi": "lbf / inch ** 2", "ksi": "1000 * psi",
    "Nm": "N * m", "Nmm": "N * mm", "kNm": "kN * m",
    "J": "N * m", "kJ": "1000 * J", "W": "J / s", "kW": "1000 * W",
    "rad": "1", "mrad": "0.001", "deg": "0.017453292519943295", "percent": "0.01",
}  # fmt: skip
_ALIASES = {
    "%": "percent", "°": "deg", "degree": "deg", "in": "inch", "sec": "s", "hr": "h",
    "ton": "tonf", "tf": "tonf", "t": "tonf", "degC": "K", "°C": "K", "µm": "um", "μm": "um",
}  # fmt: skip
NAMES = frozenset(_DEFINITIONS) | frozenset(_ALIASES)

_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_POWER = r"-?[0-9]+(?:\.[0-9]+)?"
_FACTOR = re.compile(
    rf"\s*(°C|[A-Za-zµμ]+|[%°])(?:\s*(?:\^|\*\*)\s*({_POWER}|\({_POWER}\))|(-?[0-9]+))?"
)
_TIMES = re.compile(r"\s*[.*·⋅×-]|\s+")


class UnitError(ValueError):
    def __init__(self, message: str, message_fa: str) -> None:
        super().__init__(message)
        self.message_fa = message_fa


@dataclass(frozen=True)
class Unit:
    factor: float  # to SI
    dimension: Dimension
    text: str
    powers: tuple[tuple[str, Exponent], ...] = ()


PURE = Unit(1.0, DIMENSIONLESS, "")


@cache
def _registry() -> Any:
    import pint  # Slow to import, and a conceptual question never needs it.

    registry: Any = pint.UnitRegistry(None)
    for name, definition in _DEFINITIONS.items():
        registry.define(f"u_{name} = " + re.sub(r"(?<![\w\[])(?=[A-Za-z])", "u_", definition))
    return registry


@cache
def _named(name: str) -> tuple[float, Dimension]:
    registry = _registry()
    unit = registry.Unit(f"u_{_ALIASES.get(name, name)}")
    factor, _ = registry.get_root_units(unit)
    return float(factor), tuple(Fraction(unit.dimensionality.get(base, 0)) for base in _BASES)


@lru_cache(maxsize=4096)
def multiply(left: Dimension, right: Dimension, power: Exponent = 1) -> Dimension:
    """The dimension of left × right^power."""
    exponents = (a + b * power for a, b in zip(left, right, strict=True))
    return tuple(each.numerator if each.denominator == 1 else each for each in exponents)


_HOW = (" Write units like kN.m or MPa.", " واحد را با نماد لاتین بنویسید، مانند kN.m یا MPa")


def _unreadable(text: str) -> UnitError:
    return UnitError(
        f"Cannot read the unit '{text}'. Write units like kN.m, kN/m^2 or kN/(m.s).",
        f"واحد '{text}' خوانده نشد. واحد را مانند kN.m یا kN/m^2 یا kN/(m.s) بنویسید.",
    )


def _product(part: str, text: str) -> list[tuple[str, Fraction]]:
    powers = []
    position = 0
    while factor := _FACTOR.match(part, position):
        name = factor[1]
        power = Fraction((factor[2] or factor[3] or "1").strip("()"))
        if name not in NAMES:
            close = sorted(other for other in NAMES if other.lower() == name.lower())
            en, fa = (f" Write {close[0]}.", f" بنویسید {close[0]}") if close else _HOW
            raise UnitError(f"Unknown unit '{name}'.{en}", f"واحد '{name}' شناخته نشد.{fa}")
        powers.append((name, power))
        if factor.end() == len(part):
            return powers
        if not (times := _TIMES.match(part, factor.end())):
            break
        position = times.end()
    raise _unreadable(text)


def _powers(text: str) -> list[tuple[str, Fraction]]:
    parts = [part.strip() for part in text.translate(_SUPERSCRIPTS).split("/")]
    powers = []
    for index, part in enumerate(parts):
        if index == 0 and part == "1":
            continue
        grouped = part.startswith("(") and part.endswith(")")
        product = _product(part[1:-1].strip() if grouped else part, text)
        if index and len(product) > 1 and not grouped:
            raise _unreadable(text)  # kN/m.s could be read either way
        powers += [(name, -power if index else power) for name, power in product]
    return powers


@lru_cache(maxsize=2048)
def parse_unit(text: str) -> Unit:
    """Reads `kN.m`, `kgf/cm^2`, `mm2`, `1/s`... The empty text is a pure number."""
    text = text.strip()
    if text in ("", "1"):
        return PURE
    if len(text) > limits.UNIT_LENGTH:
        raise _unreadable(text[: limits.UNIT_LENGTH] + "...")
    powers = _powers(text)
    if sum(abs(power) for _, power in powers) > limits.UNIT_EXPONENT:
        raise UnitError(
            f"The powers in the unit '{text}' add up to more than {limits.UNIT_EXPONENT}. "
            "Simplify it.",
            f"مجموع توان‌های واحد '{text}' از {limits.UNIT_EXPONENT} بیشتر است. ساده‌ترش کنید.",
        )
    factor, dimension = 1.0, DIMENSIONLESS
    for name, power in powers:
        own_factor, own_dimension = _named(name)
        factor *= own_factor ** float(power)
        dimension = multiply(dimension, own_dimension, power)
    return Unit(float(f"{factor:.15g}"), dimension, text, tuple(powers))


_USUAL = (
    "mm", "mm^2", "mm^3", "mm^4", "mm^6", "kN", "kN.m", "kN/m", "MPa", "kN/m^3", "kN.m^2",
    "kg", "kg/m", "kg/m^2", "kg/m^3", "s", "m/s", "m/s^2", "1/s", "1/m", "K", "1/K", "MPa^0.5",
)  # fmt: skip


@lru_cache(maxsize=256)
def usual_unit(dimension: Dimension) -> Unit:
    """The unit in which an engineer would expect to see a quantity of this dimension."""
    if dimension == DIMENSIONLESS:
        return PURE
    for text in _USUAL:
        if parse_unit(text).dimension == dimension:
            return parse_unit(text)
    length, mass, time, temperature = dimension
    exponents = {"N": mass, "m": length - mass, "s": time + 2 * mass, "K": temperature}
    powers = tuple((name, power) for name, power in exponents.items() if power)
    text = ".".join(name if power == 1 else f"{name}^{float(power):g}" for name, power in powers)
    return Unit(1.0, dimension, text, powers)


def read_unit(text: str) -> Unit:
    """As `parse_unit`, for a unit in a question or code file."""
    try:
        return parse_unit(text)
    except UnitError as error:
        raise refusal(str(error), error.message_fa) from None
