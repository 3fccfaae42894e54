"""Options pasted with their labels: `۱) …`, `… (۱)` or `الف- …`, one to four a line."""

import re
from collections.abc import Sequence

from django.utils.translation import gettext as _

from mabhas.appeals.typed_input import listing
from mabhas.core.errors import Refused
from questions.formats.booklets.lines import line_of
from questions.formats.booklets.options import options_at
from solver.text.folding import INVISIBLE

# Copied from right-to-left text, a label at the end may have lost a bracket or had both mirrored.
_LABEL = r"([1-8۱-۸١-٨]|الف|[بجد])"
_ODD_ENDINGS = [
    re.compile(rf"(?<!\S){form}(?!\S)")
    for form in (rf"\){_LABEL}\(", rf"\({_LABEL}", rf"{_LABEL}\)")
]
_MARKS = re.compile(f"[{INVISIBLE}]")
_NO_GAP = re.compile(rf"(?<=\S)\({_LABEL}\)(?!\S)")


def _labelled(lines: Sequence[str]) -> dict[int, str]:
    found = options_at([line_of(text) for text in lines], 0) if lines else None
    if not found or found.last != len(lines) - 1:
        return {}
    texts = {place: item.text.chars.rstrip("،,؛; ") for place, item in found.items.items()}
    # In "figure (1)" to "figure (4)" the numbers are the options themselves.
    return texts if all(texts.values()) and len(set(texts.values())) > 1 else {}


def without_labels(lines: Sequence[str], count: int) -> list[str]:
    """In the order of their labels. Lines that have none come back as they are."""
    plain = [_MARKS.sub("", line).replace("\u00a0", " ") for line in lines]
    readings = [plain, [_NO_GAP.sub(r" (\1)", line) for line in plain]]
    readings += ([odd.sub(r"(\1)", line) for line in plain] for odd in _ODD_ENDINGS)
    wanted, found = list(range(1, count + 1)), [_labelled(reading) for reading in readings]
    if whole := next((texts for texts in found if sorted(texts) == wanted), None):
        return [whole[place] for place in wanted]
    if len(found[0]) > 2 and (missing := [place for place in wanted if place not in found[0]]):
        message = _("The options have labels, but these were not found: %(numbers)s.")
        raise Refused(message % {"numbers": listing(missing)}, "unreadable")
    return list(lines)
