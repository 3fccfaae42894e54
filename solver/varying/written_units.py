"""The unit that follows a number in running text, in Persian words, Latin letters or TeX."""

import re
from contextlib import suppress
from functools import lru_cache

from solver.typed.characters import clean
from solver.typed.unit_parser import Spelling, spellings
from solver.units import UnitError, parse_unit, usual_unit

LONGEST = 60

_STOP = re.compile(r"[=|\n،؛؟?:]|(?<!\\)[,;]|\$\$|(?<![\^{])(?<!\w)\d")
_END = re.compile(r"(?<=[\w}%٪°²³⁴])(?![\w\u200c^²³⁴}])")
_ESCAPE = re.compile(r"\\(?=[*^/.-])")
# In a stem these are far more often words, loads and symbols than units.
_NOT_UNITS = re.compile(
    r"(?<![A-Za-z])(?:[LWKJghHSTMn]|in|[Bb]ars?)(?![A-Za-z])|(?<!\w)(?:بار|میل)(?!\w)"
)
_MASSES = re.compile(r"جرم|چگالی|سیمان|عیار|mass|density|cement", re.IGNORECASE)
_MOMENTS = re.compile(r"لنگر|ممان|گشتاور|moment|torque", re.IGNORECASE)
_RENAMED = {"inch": "in", "K": "degC"}


def _is_usual(spelling: Spelling) -> bool:
    """Otherwise "6 m s = ..." would be read as metre-seconds."""
    with suppress(UnitError):
        usual = usual_unit(parse_unit(spelling.text).dimension)
        divides = any(factor.power < 0 for factor in spelling.factors)
        made_up = usual.text.startswith(("N", "m.", "m^", "s.", "s^"))
        return len(spelling.factors) == 1 or divides or not made_up
    return False


@lru_cache(maxsize=2048)
def _readings(written: str) -> list[Spelling]:
    text = clean(_ESCAPE.sub("", written)).replace("( ", "(").replace(" ^", "^")
    if _NOT_UNITS.search(text.replace("km/h", "")) or not text or text.startswith(("/", "بر")):
        return []
    found = spellings(text) or spellings(text.removesuffix("ی"))  # «تیر ۶ متری»
    return [spelling for spelling in found if _is_usual(spelling)]


def unit_named(written: str, context: str = "") -> str:
    """Or "". A kilogram is a force and «در» divides, unless `context` says otherwise."""
    is_mass, is_moment = bool(_MASSES.search(context)), bool(_MOMENTS.search(context))

    def misfit(spelling: Spelling) -> tuple[int, int, bool, bool]:
        mass = any(factor.name.base == "kg" for factor in spelling.factors)
        product = all(factor.power > 0 for factor in spelling.factors)
        return spelling.forgiven, len(spelling.factors), mass != is_mass, product != is_moment

    best = min(_readings(written), key=misfit, default=None)
    return _RENAMED.get(best.text, best.text) if best else ""


def unit_after(text: str, start: int, context: str) -> tuple[str, int]:
    """The longest unit that begins at `start`, and where it ends."""
    window = text[start : start + LONGEST]
    if stop := _STOP.search(window):
        window = window[: stop.start()]
    for end in reversed([found.start() for found in _END.finditer(window)]):
        written = window[:end]
        if written.count("{") == written.count("}") and (unit := unit_named(written, context)):
            return unit, start + end
    return "", start
