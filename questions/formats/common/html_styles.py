"""What an element's tag, classes and CSS say of its text: raised, lowered, struck or hidden."""

import re
from collections.abc import Mapping
from typing import NamedTuple

MAX_RULES = 500

_TAGS = {"sup": "vertical-align:super", "sub": "vertical-align:sub"}
_TAGS |= dict.fromkeys(("s", "strike", "del"), "text-decoration:line-through")
# Classes of Moodle's themes, and the names that editors commonly give.
_CLASSES = dict.fromkeys(("sup", "super", "superscript"), _TAGS["sup"])
_CLASSES |= dict.fromkeys(("sub", "subscript"), _TAGS["sub"])
_CLASSES |= dict.fromkeys(("strike", "strikethrough", "text-decoration-line-through"), _TAGS["s"])
_CLASSES |= dict.fromkeys(
    ("d-none", "hidden", "hide", "invisible", "accesshide", "sr-only", "visually-hidden"),
    "display:none",
)
_SELECTOR = re.compile(r"(?:.*[\s>])?(?P<tag>\w*)(?:(?P<sign>[.#])(?P<name>[\w-]+))?")
_LENGTH = re.compile(r"[-+]?(?:\d+\.?\d*|\.\d+)")


class Look(NamedTuple):
    shift: int  # 1 if raised, -1 if lowered.
    struck: bool
    hidden: bool


class Styles:
    """Of a selector, only its last tag and class or id count."""

    def __init__(self, css: str) -> None:
        self.rules: dict[str, str] = {}
        css = re.sub(r"/\*[^*]*\*/|<!--|-->", "", css)
        for rule in css.split("}")[:MAX_RULES]:
            selectors, _, declarations = rule.rpartition("{")
            for selector in selectors.split(",")[:MAX_RULES]:
                if found := _SELECTOR.fullmatch(selector.strip()[-200:]):
                    key = found["tag"].lower() + (found["sign"] or "") + (found["name"] or "")
                    self.rules[key] = f"{self.rules.get(key, '')};{declarations}"[-2000:]

    def look(self, tag: str, attributes: Mapping[str, str]) -> Look:
        classes = attributes.get("class", "").split()[:20]
        names = ["", *(f".{name}" for name in classes), f"#{attributes.get('id', '')}"]
        sources = [
            _TAGS.get(tag, ""),
            *(_CLASSES.get(name, "") for name in classes),
            *(self.rules.get(key, "") for name in names for key in (name, tag + name) if key),
            attributes.get("style", ""),
        ]
        pairs = (part.partition(":") for part in ";".join(sources).lower().split(";"))
        css = {name.strip(): value.replace("!important", "").strip() for name, _, value in pairs}
        hidden = (
            "hidden" in attributes
            or css.get("display") == "none"
            or css.get("visibility") in ("hidden", "collapse")
            or css.get("mso-hide") == "all"
            or css.get("color") == "transparent"
            or any(_sign(css.get(name, "")) == 0 for name in ("font-size", "opacity"))
        )
        lines = css.get("text-decoration", "") + css.get("text-decoration-line", "")
        return Look(_shift(css), "line-through" in lines, hidden)


def _sign(length: str) -> int | None:
    found = _LENGTH.match(length)
    return (float(found[0]) > 0) - (float(found[0]) < 0) if found else None


def _shift(css: Mapping[str, str]) -> int:
    for name in ("vertical-align", "font-variant-position", "baseline-shift", "mso-text-raise"):
        value = css.get(name, "")
        if shift := {"super": 1, "sub": -1}.get(value) or _sign(value):
            return shift
    if "font-size" in css and (edge := css.get("vertical-align", "")).endswith(("top", "bottom")):
        size = re.fullmatch(
            r"0?\.\d+r?em|[1-8]\d(?:\.\d+)?%|smaller|(?:x+-)?small", css["font-size"]
        )
        return 0 if not size else 1 if edge.endswith("top") else -1
    if css.get("position") == "relative":
        return -(_sign(css.get("top", "")) or 0) or _sign(css.get("bottom", "")) or 0
    return 0
