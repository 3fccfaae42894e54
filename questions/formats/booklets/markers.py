"""The labels that mark options on a line: `۱)`, `(الف)`, `a.`, before their text or after it."""

import re
from itertools import islice
from typing import NamedTuple

from questions.formats.common.option_labels import POSITIONS
from solver.text.folding import fold, latin_digits

MAX_MARKERS = 12
TICKS = "*✓✔✅☑☒🗸🗹◉●■"
BOXES = "☐□○◯❑❌✗✘"  # What the other options then have.

_LABEL = r"(?:[1-9]|الف|[اآأبپتثجد]|هـ?|[A-Ea-e])"
_TICK = rf"(?P<tick>(?:\\?[{TICKS}{BOXES}√]\ufe0f?|\[[xX ]\]) ?)?"
_STYLES = {
    "(1)": rf"[(\[] ?(?P<label>{_LABEL}) ?[)\]]",
    "1)": rf"(?P<label>{_LABEL}) ?\\?\)",
    ")1(": rf"\)(?P<label>{_LABEL})\(",  # Text copied from a PDF has its brackets mirrored.
    "(1": rf"\((?P<label>{_LABEL})(?=\s)(?![^()]*\))",
    "1(": rf"(?P<label>{_LABEL})\((?=\s)",
    "الف-": r"(?P<label>الف|[آأبپتثجد]|هـ?) ?(?:[-–—:.]|ـ(?![\u0621-\u06cc]))",
    "1-": r"(?P<label>[1-9A-Ea-e]) ?(?:[-–—ـ:]|\\?\.)(?=\s|[\u0621-\u06cc\ufdd2]|$)",
    "گزینه 1:": rf"گزینه[ٔ\u200cی]* ?(?P<label>{_LABEL}) ?[-:)]",
    "①": r"(?P<label>[①-⑤])",
}
_MARKERS = {name: re.compile(rf"(?<!\S){_TICK}{style}") for name, style in _STYLES.items()}
_TRAILING = re.compile(
    rf"\( ?(?P<label>[1-5]|الف|[بجد]|[a-dA-D]) ?\)(?P<tick> ?[{TICKS}](?!\S))?(?!\S)"
)
_GAP = r"(?:\\q?quad|\\[,;: !]|\\hfill|[~\s]){0,9}"
_IN_MATHS = rf"(\\(?:text|mathrm) ?\{{ ?)?(?:\\left)?\((?P<label>{_LABEL})(?:\\right)?\)"
_IN_MATHS += r"(?(1) ?\})"
_MATHS = re.compile(r"\ufdd0?(?:\$\$?([^$]+)\$\$?|\\\[(.+)\\\])\ufdd1?")
_MATHS_LABELS = [
    re.compile(pattern)
    for pattern in (
        rf"(?:\\q?quad|\\[,;: ]|\\hfill|[~\s]){_GAP}{_IN_MATHS}\s*$",
        rf"\\tag\{{(?P<label>{_LABEL})\}}\s*$",
        rf"^\s*{_IN_MATHS}(?:\\q?quad|\\[,;: ]|~){_GAP}",
    )
]


class Marker(NamedTuple):
    position: int
    label: str
    style: tuple[str, str]  # How it is written, and in digits, Persian letters or Latin ones.
    start: int
    end: int
    tick: str
    certainty: int  # 2 at the edge of its line, 1 after a wide gap, 0 among words.


def leading_markers(shape: str) -> list[Marker]:
    for style, pattern in _MARKERS.items():
        if pattern.match(shape):
            matches = islice(pattern.finditer(shape), MAX_MARKERS)
            found = [_marker(match, style, match.start() == 0) for match in matches]
            return [m for m in found if m.style == found[0].style and not _is_enclosed(m, shape)]
    return []


def trailing_markers(shape: str) -> list[Marker]:
    found = list(_TRAILING.finditer(shape))[-MAX_MARKERS:]
    if not found or found[-1].end() != len(shape):
        return []
    return [_marker(match, "… (1)", match is found[-1]) for match in found]


def label_out_of_maths(text: str) -> str:
    """A formula that holds an option's label, with the label after it. Empty for other text."""
    if maths := _MATHS.fullmatch(text):
        tex = maths[1] or maths[2]
        for pattern in _MATHS_LABELS:
            if found := pattern.search(latin_digits(tex)):
                formula = (tex[: found.start()] + tex[found.end() :]).strip()
                return f"\ufdd0${formula}$\ufdd1 ({found['label']})"
    return ""


def _marker(found: re.Match[str], style: str, at_edge: bool) -> Marker:
    label = fold(found["label"])
    family = "digits" if label.isdigit() else "latin" if label.isascii() else "persian"
    wide = found.string[: found.start()].endswith(("\t", "  "))
    tick = (found["tick"] or "").strip("\\ \ufe0f")
    certainty = 2 if at_edge else int(wide)
    return Marker(POSITIONS[label], label, (style, family), *found.span(), tick, certainty)


def _is_enclosed(marker: Marker, shape: str) -> bool:
    """The `2)` of `(x + 2)` marks no option."""
    before = shape[: marker.start]
    mirrored = marker.style[0] in (")1(", "(1", "1(")
    return not (marker.certainty or mirrored) and before.rfind("(") > before.rfind(")")
