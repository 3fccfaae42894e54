"""A question's text without its notation, so that two ways to write the same thing compare equal.

Markup, spacing, the script of digits and Arabic forms of Persian letters go. Digits, signs, powers,
words and their order stay.
"""

import re

PICTURE = re.compile(r"!\[[^\[\]]*\]\([^()]*\)")
FORMULA = re.compile(r"\$[^$]+\$")

_SAME = str.maketrans("۰۱۲۳۴۵۶۷۸۹٠١٢٣٤٥٦٧٨٩يك−⋅ϕ", "0123456789" * 2 + "یک-·φ")
_SCRIPTS = {"^": "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻", "_": "₀₁₂₃₄₅₆₇₈₉₊₋"}
_LEVEL = str.maketrans("".join(_SCRIPTS.values()), "0123456789+-" * 2)
_NAMES = "alpha beta gamma delta lambda pi rho sigma tau phi varphi Delta Phi Omega times cdot"
_SIGNS = dict(zip(_NAMES.split(), "αβγδλπρστφφΔΦΩ×·", strict=True))
_MARKUP = re.compile(
    r"^\|(?: --- \|)+$|^#+ |\*\*|[$\u200c\u200e\u200f\ufdd0\ufdd1]|\\(?:left|right|[,; ])|\\(?=\W)",
    re.MULTILINE,
)
_TABLE_ROW = re.compile(r"^\|.*\|$", re.MULTILINE)


def plain(text: str, without: str = "") -> str:
    """`without` is a tag, such as the year of an exam, that may or may not have been kept."""
    text = _MARKUP.sub("", PICTURE.sub(" ", text)).translate(_SAME)
    text = _TABLE_ROW.sub(lambda row: row[0].replace("|", " "), text)
    if without:
        tag = r"\s*".join(map(re.escape, plain(without)))
        text = re.sub(rf"\(\s*{tag}\s*\)|\[\s*{tag}\s*\]|{tag}", " ", text, count=1)
    text = re.sub(r"\\(?:text|mathrm)\{([^{}]*)\}", r"\1", text)
    text = re.sub(r"\\([A-Za-z]+)", lambda name: _SIGNS.get(name[1], name[0]), text)
    text = re.sub(r"([_^])([^\s{])", r"\1{\2}", text)
    for mark, signs in _SCRIPTS.items():
        text = re.sub(f"[{signs}]+", rf"{mark}{{\g<0>}}", text)
    # Braces around a base group nothing.
    text = re.sub(r"(?<![_^])(?<!\\sqrt)\{([^{}]*)\}(?=[_^])", r"\1", text)
    # A space between digits parts two numbers.
    return re.sub(r"\s", "", re.sub(r"(?<=\d)\s+(?=\d)", "␣", text.translate(_LEVEL)))
