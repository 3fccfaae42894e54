"""Reduce typed or typeset text to the few characters that the parsers know."""

import re

from solver.text.folding import fold_keeping_case, latin_digits

_SUPERSCRIPTS = re.compile("[⁺⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_LOOK_ALIKES = {
    "-": "−–—‐‑‒",
    ".": "٫·⋅∙•",
    ",": "٬،",
    "/": "⁄∕",
    "*": "×✕∗",
    "%": "٪",
    "°": "º˚",
}
_PLAIN = str.maketrans({odd: plain for plain, odds in _LOOK_ALIKES.items() for odd in odds})

_TEX_SIGN = re.compile(r"[\\${}~]")  # Each of the patterns below needs one.
# Applied in order. Braces that only group are dropped last.
_TEX = tuple(
    (re.compile(pattern), plain)
    for pattern, plain in (
        (r"\$|\\[()\[\]]|\\(?:left|right|displaystyle|rm)(?![a-zA-Z])", ""),
        (r"\\(?:text|textrm|mathrm|mathit|mathbf|operatorname|mbox)\s*\{([^{}]*)\}", r" \1"),
        (r"\^\s*\{?\\circ\}?|\\degree", "°"),
        (r"\^\s*\{([^{}]*)\}", r"^\1"),
        # A fraction of units only: between digits a slash would be a decimal mark.
        (r"\\[dt]?frac\s*\{(\s*[^\d\s{}][^{}]*)\}\s*\{([^{}]*)\}", r" \1/\2"),
        (r"\\times", "*"),
        (r"\\cdot", "."),
        (r"\\(?:approx|simeq|cong)", "="),
        (r"\\%", "%"),
        (r"\\[,;: ]|\\q?quad|~", " "),
        (r"\\!|[{}]", ""),
    )
)
# "Mu = 8.8", "≈ 8.8": what stands before the sign names the value.
_LABEL = re.compile(r"^(?:[^\d=≈][^=≈]{0,30})?[=≈]")
_DOT_BEFORE_POWER = re.compile(r"(?:[·⋅∙]|\\cdot)(?= ?10)")
_VULGAR_FRACTION = re.compile("[¼-¾⅐-⅞]")


def clean(text: str) -> str:
    # Folding would flatten 10⁵ to 105, and ½ to 1/2, which reads as 1.2.
    text = _SUPERSCRIPTS.sub(r"^\g<0>", _VULGAR_FRACTION.sub("?", text))
    text = _DOT_BEFORE_POWER.sub("*", latin_digits(text))
    text = fold_keeping_case(text.translate(_PLAIN)).translate(_PLAIN)
    for pattern, plain in _TEX if _TEX_SIGN.search(text) else ():
        text = pattern.sub(plain, text)
    return " ".join(_LABEL.sub("", text).split())
