"""Adjusts a stem's wording to the way in which it is asked."""

import re

from solver.text.folding import latin_digits

_GAP = "[ \u200c]?"
_PERSIAN_UNITS = {
    "میلی متر": "mm", "سانتی متر": "cm", "کیلو متر": "km", "متر": "m", "کیلو نیوتن": "kN",
    "کیلو نیوتون": "kN", "نیوتن": "N", "مگا پاسکال": "MPa", "کیلو پاسکال": "kPa",
    "گیگا پاسکال": "GPa",
}  # fmt: skip
_POWERS = {"مربع": "^2", "مکعب": "^3"}
_NAME = "|".join(name.replace(" ", _GAP) for name in _PERSIAN_UNITS)
_FACTOR = rf"(?:{_NAME})(?:{_GAP}(?:مربع|مکعب))?"
_UNIT = rf"{_FACTOR}(?:(?: بر |{_GAP}){_FACTOR})?(?![\w\u200c])"
_NAMING = "استاندارد|مبحث|بند|فصل|جدول|پیوست|ویرایش|سال|شکل|رابطه|رابطهٔ|ماده|مادهٔ|گزینه|گزینهٔ|نشریه"
_INITIALS = "".join(word[0] for word in _NAMING.split("|"))
_NUMBER = re.compile(
    rf"(?=[\d\\$`\]{_INITIALS}])(?:"  # Rules out most places at a glance.
    # Left alone: maths, code, addresses, names such as «مبحث ۶», clause numbers and dates.
    rf"\\.|\$\$[^$]+\$\$|\$[^$]+\$|`[^`]+`|\]\([^)]*\)|(?<!\w)(?:{_NAMING}) [۰-۹][-۰-۹]*"
    rf"|\d+(?:[-–]\d+)+|\d+(?:/\d+){{2,}}|(?m:^[۰-۹]+[.)])"
    rf"|(?P<number>\d+(?:[٫/.]\d+)?)(?: (?P<unit>{_UNIT}))?)"
)

_WHICH = (
    rf"کدام(?:{_GAP}یک)?(?: از)?(?: (?:مقدار|مقادیر|گزینه|گزینه{_GAP}ها|گزینه{_GAP}های|عدد|اعداد))?"
)
_NEAREST = (
    (rf"به {_WHICH}(?: زیر)? نزدیک{_GAP}تر (?:است|می{_GAP}باشد|خواهد بود)", "چقدر است"),
    (rf"به {_WHICH}(?: زیر)? نزدیک{_GAP}تر(?:ند|{_GAP}اند| هستند)", "چقدرند"),
    (r"(?:(?<=Wh)|(?<=[,;:]\swh))ich(?: of the following| of these)?"
     r"(?: values?| options?| pair)? is (?:the )?(?:nearest|closest)(?: to)?", "at is"),
    (r"is (?:nearest|closest) to which(?: of the following| of these)?(?: values?| options?)?",
     "is how much"),
)  # fmt: skip


def _unit_symbol(words: str) -> str:
    factors = re.findall(rf"({_NAME})(?:{_GAP}(مربع|مکعب))?", words)
    names = {name.replace(" ", ""): symbol for name, symbol in _PERSIAN_UNITS.items()}
    symbols = (names[re.sub(_GAP, "", name)] + _POWERS.get(power, "") for name, power in factors)
    return ("/" if " بر " in words else ".").join(symbols)


def _restyled(found: re.Match[str]) -> str:
    number, unit = found["number"], found["unit"]
    if not number:
        return found[0]
    if "/" in number and not number.startswith("۰/") and (number.isascii() or not unit):
        return found[0]  # It may be a fraction.
    digits = re.sub("[٫/]", ".", latin_digits(number))
    return f"{digits} {_unit_symbol(unit)}" if unit else digits


def in_one_style(markdown: str) -> str:
    """Writes the author's own numbers as a parameter's are: «۲۴ میلی‌متر» becomes 24 mm."""
    return _NUMBER.sub(_restyled, markdown)


def without_options(markdown: str) -> str:
    """For a typed answer: "Which is nearest to the load?" becomes "What is the load?"."""
    for asking, instead in _NEAREST:
        markdown = re.sub(asking.replace(" ", r"\s+").replace(r"[\s+", r"[\s"), instead, markdown)
    return markdown
