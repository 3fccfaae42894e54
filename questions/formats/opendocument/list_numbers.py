"""The automatic numbers of an OpenDocument text, which are counted from its lists."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from xml.etree.ElementTree import Element

from questions.formats.documents import list_labels
from questions.formats.documents.elements import attribute, integer, local_name
from questions.formats.documents.paragraphs import BULLET

OUTLINE = "Outline"  # The list style that numbers headings.

_ALPHABETS = {
    "a": list_labels.LATIN,
    "A": list_labels.LATIN.upper(),
    "i": list_labels.ROMAN,
    "I": list_labels.ROMAN.upper(),
    "①": list_labels.CIRCLED,
} | dict.fromkeys("اأآ", list_labels.PERSIAN)


def _alphabet(form: str) -> str:
    """`form` is a first label, or the first three: «ا, ب, پ, ...»."""
    if "پ" in form:
        return list_labels.PERSIAN_ALPHABET
    return list_labels.ARABIC_ALPHABET if "ت" in form else _ALPHABETS.get(form[0], "")


@dataclass
class Counter:
    """One list, with all that continue it."""

    style: str
    counts: dict[int, int] = field(default_factory=dict)


class Numbering:
    def __init__(self, parts: Iterable[Element]) -> None:
        self.levels = {
            (attribute(style, "name", OUTLINE), integer(attribute(level, "level"), 1)): level
            for part in parts
            for kind in ("list-style", "outline-style")
            for style in part.iterfind(f"./*/{{*}}{kind}")
            for level in style
        }
        self.by_id: dict[str, Counter] = {}
        self.by_style: dict[str, Counter] = {}
        self.outline = Counter(OUTLINE)

    def counter(self, element: Element, style: str) -> Counter:
        """For a list that is inside no other."""
        counter = self.by_id.get(attribute(element, "continue-list"))
        if counter is None and attribute(element, "continue-numbering") == "true":
            counter = self.by_style.get(style)
        counter = Counter(style, counter.counts if counter else {})
        self.by_style[style] = counter
        if name := attribute(element, "id"):
            self.by_id[name] = counter
        return counter

    def level(self, counter: Counter, depth: int) -> Element | None:
        return self.levels.get((counter.style, depth))

    def label(self, counter: Counter, depth: int, start: str = "") -> str:
        """Count an item, and give the number shown before it."""
        level, counts = self.level(counter, depth), counter.counts
        first = integer(attribute(level, "start-value"), 1)
        counts[depth] = integer(start, counts[depth] + 1 if depth in counts else first)
        for deeper in [other for other in counts if other > depth]:
            del counts[deeper]
        if level is None or local_name(level).endswith(("bullet", "image")):
            return "" if counter.style == OUTLINE else BULLET

        def written(at: int) -> str:
            form = attribute(self.level(counter, at), "num-format")
            return form and list_labels.counted(counts.get(at, 1), _alphabet(form))

        if pattern := attribute(level, "num-list-format")[:100]:
            label = re.sub(r"%(\d{1,2})%", lambda slot: written(int(slot[1])), pattern)
        else:
            shown = min(integer(attribute(level, "display-levels"), 1), depth)
            numbers = ".".join(map(written, range(depth - shown + 1, depth + 1)))
            label = attribute(level, "num-prefix") + numbers + attribute(level, "num-suffix")
        return list_labels.closed(label.strip()[:100])
