"""How a run looks, from its own settings and from the styles behind it."""

import re
from dataclasses import replace
from xml.etree.ElementTree import Element

from questions.formats.documents.elements import attribute, integer, local_name
from questions.formats.documents.paragraphs import Look

MAX_DEPTH = 10  # Of styles based on styles.
LEAST_SHIFT = 4  # Half-points. Less only nudges text into line.


class Styles:
    def __init__(self, styles: Element) -> None:
        self.styles = {attribute(style, "styleId"): style for style in styles.iterfind("{*}style")}

    def chain(self, name: str) -> list[Element]:
        """A style and those that it is based on, nearest first."""
        chain: list[Element] = []
        while name in self.styles and len(chain) < MAX_DEPTH:
            chain.append(self.styles[name])
            name = attribute(chain[-1].find("{*}basedOn"))
        return chain

    def of_paragraph(self, paragraph: Element) -> list[Element]:
        return self.chain(attribute(paragraph.find("{*}pPr/{*}pStyle")))

    def heading_level(self, paragraph: Element) -> int:
        names = [attribute(paragraph.find("{*}pPr/{*}pStyle"))]
        names += [attribute(style.find("{*}name")) for style in self.of_paragraph(paragraph)[:1]]
        for name in names:
            if found := re.fullmatch(r"heading ?(\d)|(?:sub)?title", name, re.IGNORECASE):
                return int(found[1] or 1)
        return 0

    def paragraph_look(self, paragraph: Element, look: Look) -> Look:
        for owner in [*reversed(self.of_paragraph(paragraph)), paragraph]:
            look = _applied(look, owner.find("{*}rPr"), False)
            if fill := attribute(owner.find("{*}pPr/{*}shd"), "fill"):
                look = replace(look, highlight=fill)
        return look

    def run_look(self, settings: Element | None, look: Look, text: str = "") -> Look:
        if settings is None:
            return look
        persian = bool(re.search("[\u0600-\u06ff]", text)) or settings.find("{*}rtl") is not None
        for style in reversed(self.chain(attribute(settings.find("{*}rStyle")))):
            look = _applied(look, style.find("{*}rPr"), persian)
        return _applied(look, settings, persian)


def _applied(look: Look, settings: Element | None, persian: bool) -> Look:
    if settings is None:
        return look
    found = {local_name(setting): setting for setting in settings}

    def is_on(before: bool, *names: str) -> bool:
        values = [attribute(found[name]) for name in names if name in found]
        return any(v not in ("0", "false", "off", "none") for v in values) if values else before

    shift = look.shift
    if "position" in found:
        raised = integer(attribute(found["position"]).removesuffix("pt"), 0)
        shift = (raised >= LEAST_SHIFT) - (raised <= -LEAST_SHIFT)
    if "vertAlign" in found:
        plain = shift if "position" in found else 0
        shift = {"superscript": 1, "subscript": -1}.get(attribute(found["vertAlign"]), plain)
    fill = attribute(found.get("shd"), "fill", look.highlight)
    highlight = attribute(found.get("highlight"), default="none")
    return Look(
        # Persian letters have a setting of their own.
        bold=is_on(look.bold, "b", "bCs") if persian else is_on(look.bold, "b"),
        italic=is_on(look.italic, "i", "iCs") if persian else is_on(look.italic, "i"),
        underline=is_on(look.underline, "u"),
        highlight=fill if highlight == "none" else highlight,
        colour=attribute(found.get("color"), default=look.colour),
        shift=shift,
        struck=is_on(look.struck, "strike", "dstrike"),
        hidden=is_on(look.hidden, "vanish"),
        font=attribute(found.get("rFonts"), "ascii", look.font),
    )
