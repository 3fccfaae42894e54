"""How a stretch of an OpenDocument text looks, from its style and those behind it."""

import re
from collections.abc import Iterable
from dataclasses import replace
from xml.etree.ElementTree import Element

from questions.formats.documents.elements import attribute
from questions.formats.documents.paragraphs import Look

MAX_DEPTH = 10  # Of styles based on styles.
LEAST_SHIFT = 15  # Percent of the font's height. Less only nudges text into line.


class Styles:
    def __init__(self, parts: Iterable[Element]) -> None:
        self.styles = {
            (attribute(style, "family"), attribute(style, "name")): style
            for part in parts
            for style in part.iterfind("./*/{*}style")
        }

    def chain(self, family: str, name: str) -> list[Element]:
        """A style and those that it is based on, nearest first."""
        chain: list[Element] = []
        while (family, name) in self.styles and len(chain) < MAX_DEPTH:
            chain.append(self.styles[family, name])
            name = attribute(chain[-1], "parent-style-name")
        return chain

    def setting(self, paragraph: Element, name: str) -> str:
        chain = self.chain("paragraph", attribute(paragraph, "style-name"))
        return next(filter(None, (attribute(style, name) for style in chain)), "")

    def is_title(self, paragraph: Element) -> bool:
        chain = self.chain("paragraph", attribute(paragraph, "style-name"))
        return any(attribute(style, "name") in ("Title", "Subtitle") for style in chain[:2])

    def look(self, family: str, name: str, look: Look) -> Look:
        for style in reversed(self.chain(family, name)):
            for settings in style:
                look = _applied(look, {k.rpartition("}")[2]: v for k, v in settings.items()})
        return look


def _applied(look: Look, settings: dict[str, str]) -> Look:
    def is_on(before: bool, name: str) -> bool:
        return settings[name] != "none" if name in settings else before

    # Persian letters have a weight of their own.
    weights = [settings[n] for n in ("font-weight", "font-weight-complex") if n in settings]
    if weights:
        look = replace(look, bold=any(re.fullmatch("bold|[6-9]00", w) for w in weights))
    if slopes := [settings[n] for n in ("font-style", "font-style-complex") if n in settings]:
        look = replace(look, italic=any(slope != "normal" for slope in slopes))
    if "text-position" in settings:
        look = replace(look, shift=_shift(settings["text-position"]))
    if "display" in settings:
        look = replace(look, hidden=settings["display"] == "none")
    automatic = settings.get("use-window-font-color") == "true"
    font = settings.get("font-family") or settings.get("font-name", "").rstrip("1")
    return replace(
        look,
        underline=is_on(look.underline, "text-underline-style"),
        struck=is_on(look.struck, "text-line-through-style"),
        highlight=settings.get("background-color", look.highlight).lstrip("#"),
        colour="" if automatic else settings.get("color", look.colour).lstrip("#"),
        font=font or look.font,
    )


def _shift(position: str) -> int:
    if found := re.match(r"-?\d{1,5}", position):
        return (int(found[0]) >= LEAST_SHIFT) - (int(found[0]) <= -LEAST_SHIFT // 2)
    return position.startswith("super") - position.startswith("sub")
