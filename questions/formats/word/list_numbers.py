"""Word's automatic numbers, which are not in the text but counted from its lists."""

import re
from xml.etree.ElementTree import Element

from questions.formats.documents import list_labels
from questions.formats.documents.elements import attribute, integer
from questions.formats.documents.paragraphs import BULLET
from questions.formats.word.styles import Styles

_ALPHABETS = {
    "lowerLetter": list_labels.LATIN,
    "upperLetter": list_labels.LATIN.upper(),
    "arabicAbjad": list_labels.PERSIAN,
    "arabicAlpha": list_labels.ARABIC_ALPHABET,
    "lowerRoman": list_labels.ROMAN,
    "upperRoman": list_labels.ROMAN.upper(),
    "decimalEnclosedCircle": list_labels.CIRCLED,
}


class Numbering:
    def __init__(self, numbering: Element, styles: Styles) -> None:
        self.lists = {attribute(e, "numId"): e for e in numbering.iterfind("{*}num")}
        self.designs = {
            attribute(e, "abstractNumId"): e for e in numbering.iterfind("{*}abstractNum")
        }
        self.styles = styles
        # Lists that share a design count on from each other, unless one says where it starts.
        self.counts: dict[str, dict[int, int]] = {}
        self.started: set[tuple[str, int]] = set()

    def label(self, paragraph: Element) -> str:
        """The number shown before `paragraph`. Call once for each paragraph, in order."""
        list_id = self._setting(paragraph, "numId")
        if list_id not in self.lists:
            return ""
        depth = integer(self._setting(paragraph, "ilvl"), 0)
        design_id = attribute(self.lists[list_id].find("{*}abstractNumId"))
        levels, restarts = self._levels(list_id, design_id)
        if depth not in levels:
            return ""
        counts = self.counts.setdefault(design_id, {})
        first = restarts.get(depth, integer(attribute(levels[depth].find("{*}start")), 1))
        restarting = depth in restarts and (list_id, depth) not in self.started
        counts[depth] = counts[depth] + 1 if depth in counts and not restarting else first
        self.started.add((list_id, depth))
        for deeper in [level for level in counts if level > depth]:
            del counts[deeper]

        def written(slot: re.Match[str]) -> str:
            level = int(slot[1]) - 1
            if (form := _format(levels.get(level))) == "none":
                return ""
            return list_labels.counted(counts.get(level, 1), _ALPHABETS.get(form, ""))

        label = re.sub("%([1-9])", written, attribute(levels[depth].find("{*}lvlText"))[:100])
        if _format(levels[depth]) == "bullet":
            return BULLET if label.strip() else ""
        return list_labels.closed(label.strip())

    def _levels(self, list_id: str, design_id: str) -> tuple[dict[int, Element], dict[int, int]]:
        own, design = self.lists[list_id], self.designs.get(design_id, Element(""))
        levels = [*design.findall("{*}lvl")[:9], *own.findall("{*}lvlOverride/{*}lvl")[:9]]
        restarts = {
            integer(attribute(override, "ilvl"), 0): integer(attribute(start), 1)
            for override in own.findall("{*}lvlOverride")[:9]
            for start in override.iterfind("{*}startOverride")
        }
        return {integer(attribute(level, "ilvl"), 0): level for level in levels}, restarts

    def _setting(self, paragraph: Element, name: str) -> str:
        """From the paragraph, or else its style, or a style that this is based on."""
        for owner in [paragraph, *self.styles.of_paragraph(paragraph)]:
            if value := attribute(owner.find(f"{{*}}pPr/{{*}}numPr/{{*}}{name}")):
                return value
        return ""


def _format(level: Element | None) -> str:
    return "" if level is None else attribute(level.find(".//{*}numFmt"))
