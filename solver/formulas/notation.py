"""Names, numbers and units in TeX."""

import math
import re
from functools import lru_cache

from solver.text.display import number_text
from solver.units import Unit

_SMALL = (
    "alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi rho sigma tau phi chi "
    "psi omega Gamma Delta Theta Lambda Sigma Phi Psi Omega"
)
_GREEK = {name: f"\\{name}" for name in _SMALL.split()}
_GREEK |= {"eps": r"\varepsilon", "epsilon": r"\varepsilon", "lam": r"\lambda"}
_GREEK_START = re.compile(rf"({'|'.join(sorted(_GREEK, key=len, reverse=True))})(?![a-z])(.*)")
# Mu, Mpr, fc, fyt, b0; but not words such as `run` or `cover`.
_SUBSCRIPTED = re.compile(r"[A-Z][a-z0-9]{1,3}|[a-z](?:[A-Za-z0-9]|[^aeiou][a-z0-9])|[A-Z][DLEW]")
_WORDS = frozenset(
    ("age", "arm", "dry", "end", "use", "area", "base", "dead", "live", "load", "mass", "rise",
     "snow", "soil", "span", "wall", "wind", "zone")
)  # fmt: skip
_PRODUCTS = ("KL", "DL", "LL")  # and any other pair of capitals, such as EI, that is no load case
_LAYOUT = re.compile(r"\\,|\\mathrm|[{} ]")
_ESCAPES = {"\\": r"\textbackslash{}", "^": r"\^{}", "~": r"\~{}"}
_UNIT_NAMES = {"%": r"\%", "percent": r"\%", "°": "deg", "°C": r"{}^\circ C", "degC": r"{}^\circ C"}
_UNIT_NAMES |= dict.fromkeys(("um", "µm", "μm"), r"\mu m")


def text_tex(text: str) -> str:
    escaped = re.sub(r"[\\^~{}$&#%_]", lambda m: _ESCAPES.get(m[0], "\\" + m[0]), text)
    return rf"\text{{{escaped}}}"


@lru_cache(maxsize=2048)
def symbol_tex(name: str) -> str:
    """phiMn, delta_s, As_min and beta1 as an engineer writes them."""
    head, *subscripts = (part for part in name.split("_") if part)
    prefix = ""
    greek = _GREEK_START.fullmatch(head)
    if greek and greek[2][:1].isupper():
        prefix, head = _GREEK[greek[1]] + " ", greek[2]
    if greek and not prefix:
        head, subscripts = _GREEK[greek[1]], [greek[2], *subscripts]
    elif _SUBSCRIPTED.fullmatch(head) and head not in _PRODUCTS and head.lower() not in _WORDS:
        head, subscripts = head[0], [head[1:], *subscripts]
    elif len(head) > (2 if head.isupper() else 1):
        head = rf"\mathrm{{{head}}}"
    below = ",".join(_subscript(part) for part in subscripts if part)
    return prefix + head + (f"_{{{below}}}" if below else "")


def _subscript(part: str) -> str:
    return _GREEK.get(part) or (rf"\mathrm{{{part}}}" if len(part) > 2 else part)


def number_tex(value: float) -> str:
    mantissa, _, exponent = number_text(value).partition("e")
    return rf"{mantissa} \times 10^{{{exponent}}}" if exponent else mantissa


def keyed_tex(value: float) -> str:
    """With a power of a thousand in place of a long run of zeros."""
    if not (1e-30 < abs(value) < 1e-4 or 1e6 <= abs(value) < 1e30):
        return number_tex(value)
    exponent = math.floor(math.log10(abs(value)) / 3 + 1e-12) * 3
    return rf"{number_text(value / 10.0**exponent)} \times 10^{{{exponent}}}"


def unit_tex(unit: Unit) -> str:
    """What follows a number."""
    if unit.text in ("deg", "°", "degree"):
        return r"^{\circ}"
    above: list[str] = []
    below: list[str] = []
    for name, power in unit.powers:
        raised = "" if abs(power) == 1 else f"^{{{abs(float(power)):g}}}"
        (below if power < 0 else above).append(_UNIT_NAMES.get(name, name) + raised)
    tex = r"{\cdot}".join(above) or ("1" if below else "")
    return rf"\,\mathrm{{{'/'.join([tex, *below])}}}" if tex else ""


def quantity_tex(value: float, unit: Unit) -> str:
    return number_tex(value) + unit_tex(unit)


@lru_cache(maxsize=2048)
def _without_layout(tex: str) -> str:
    return _LAYOUT.sub("", tex)


def reads_alike(tex: str, other: str) -> bool:
    return _without_layout(tex) == _without_layout(other)
