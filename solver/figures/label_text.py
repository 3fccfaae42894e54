"""Measuring, wrapping and ordering the text of labels, with no font at hand."""

import re
import unicodedata
from functools import lru_cache

from solver.text.display import raised

FONT_SIZE = 12
LINE_HEIGHT = 14

# Widths in em. They follow DejaVu Sans, the widest face that a page is likely to fall back on.
_WIDTHS = {
    char: width
    for chars, width in (
        (" .,:;'ijlI/|ا،", 0.34),
        ("()[]-!ftr⁰¹²³⁴⁵⁶⁷⁸⁹⁻", 0.42),
        ("°?csz*LFJ", 0.56),
        ("0123456789abdeghknopquvxyEPSTYγφδ", 0.64),
        ("ABCDGHKNOQRUVXZΦΔ", 0.79),
        ("=+×−<>≤≥w", 0.84),
        ("بپتثنیئلآ", 0.4),
        ("سشصضطظ", 0.92),
        ("\u200c", 0.15),
    )
    for char in chars
}
# At the end of a word these letters grow a bowl or a long tail.
_FINAL_FORM = re.compile("[بپتثنیلفقکگسشصض](?![\u0621-\u06d3])")
_FINAL_EXTRA = 0.55
_PERSIAN = re.compile("[\u0621-\u064a\u066e-\u06d3]")
_LATIN_RUN = re.compile(
    "[-−]?[0-9A-Za-z\u0370-\u03ff](?:[^\u0600-\u06ff()]*[^\u0600-\u06ff().,:; ])?"
)
# Characters that XML forbids, and direction marks, which `ordered` sets afresh.
_UNWANTED = re.compile(
    "[\x00-\x08\x0e-\x1b\x7f\u200e\u200f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"
)
_DEGREES = re.compile(r"(?<=[0-9]) deg\b")
# Where a line may break, best first: after a comma; between words, but not inside "h = 40 mm";
# anywhere but between a number and its unit; at any space.
_BREAKS = tuple(
    map(re.compile, ("(?<=[,،;؛]) ", r"(?<![\d=@×]) (?![=@×])", r"(?<![\d@×]) | (?=[@×])", " "))
)


@lru_cache(maxsize=1024)
def clean(text: str) -> str:
    return _DEGREES.sub("°", raised(" ".join(_UNWANTED.sub("", text).split())))


def _char_width(char: str) -> float:
    if unicodedata.combining(char):
        return 0
    return 0.66 if "\u0600" <= char <= "\u06ff" else 1.0


@lru_cache(maxsize=4096)
def width_of(text: str) -> float:
    letters = sum(_WIDTHS.get(char) or _char_width(char) for char in text)
    return FONT_SIZE * (letters + _FINAL_EXTRA * len(_FINAL_FORM.findall(text)))


def wrap(text: str, width: float) -> list[str]:
    """Splits a text into lines no wider than `width`, within a word if it must."""
    if width_of(text) <= width:
        return [text]
    splits = (pattern.split(text) for pattern in _BREAKS)
    pieces, glue = next(((split, " ") for split in splits if len(split) > 1), (list(text), ""))
    lines: list[str] = []
    for piece in pieces:
        if lines and width_of(joined := lines[-1] + glue + piece) <= width:
            lines[-1] = joined
        else:
            lines += wrap(piece, width) if len(piece) > 1 else [piece]
    return lines


def is_persian(text: str) -> bool:
    return _PERSIAN.search(text) is not None


def ordered(text: str) -> str:
    """Isolates the Latin runs of a Persian line, so that "18 kN" is not shown as "kN 18"."""
    return _LATIN_RUN.sub(lambda run: f"\u2066{run[0]}\u2069", text)


def plain_number(value: float) -> str:
    """Four significant figures, with no exponent."""
    rounded = float(f"{value:.4g}")
    return f"{rounded:.10f}".rstrip("0").rstrip(".").replace("-", "−")
