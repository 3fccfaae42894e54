"""How people name an option: 2, ۲, ب, B or دوم."""

import re

from solver.text.folding import fold

_SERIES = (
    "1 2 3 4 5 6 7 8 9 10",
    "a b c d e f g h i j",
    "الف ب ج د ه",
    "ا ب پ ت ث",
    "یک دو سه چهار پنج",
    "اول دوم سوم چهارم پنجم",
)
POSITIONS = {label: n for series in _SERIES for n, label in enumerate(series.split(), 1)}
# These patterns match folded text.
LABEL = rf"(?:{'|'.join(sorted(POSITIONS, key=len, reverse=True))})(?![^\W_])"
OPTION_WORD = r"(?:گزینه ?(?:های|ی)?|options?|choices?)(?: ?شماره)?"
_ONE = rf"""[(\[«"')]? ?{LABEL}(?: ?[)\]»"'(])?"""
LABELS = rf"{_ONE}(?: ?(?:[,،|;&+]|و|یا|and|or) ?(?:{OPTION_WORD} ?)?{_ONE}){{0,9}}"
_KEY = re.compile(rf"(?:{OPTION_WORD} ?)?({LABELS})(?:\.0*)?")


def positions(labels: str) -> list[int]:
    """The options named in folded text that `LABELS` matched."""
    words = re.findall(r"\d+|[^\W\d_]+", labels)
    return sorted({POSITIONS[word] for word in words if word in POSITIONS})


def without_pe(position: int) -> int:
    """The Arabic alphabet has no پ, so ت and ث come one place sooner."""
    return position - (position > 3)


def read_key(text: str) -> list[int]:
    """The options that `text` names, if it is nothing but their labels."""
    found = _KEY.fullmatch(fold(text[:100]))
    return positions(found[1]) if found else []
