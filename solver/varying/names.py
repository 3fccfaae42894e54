"""A name for a number in a stem: the symbol beside it, or the usual one for what it is."""

import re
import unicodedata
from typing import NamedTuple

from solver.documents.fields import KEYWORDS
from solver.text.folding import fold
from solver.text.languages import Text, both
from solver.units import parse_unit
from solver.varying.mentions import COUNTED, Mention


class Term(NamedTuple):
    unit: str  # of its dimension
    words: str  # a pattern, for folded text
    name: str
    fa: str
    en: str


# The term that ends nearest before the number wins, and of two that end together, the first.
_TERMS = [
    Term(*row)
    for row in (
        ("m", "(?:عمق|ارتفاع) موثر|effective depth", "d", "عمق مؤثر", "Effective depth"),
        ("m", "عرض بارگیر|tributary width", "s", "عرض بارگیر", "Tributary width"),
        ("m", "(?:میلگرد|ارماتور|خاموت).{0,15} قطر|قطر (?:میلگرد|ارماتور|خاموت)|bar diameter",
         "db", "قطر میلگرد", "Bar diameter"),
        ("m", "پیچ.{0,20} قطر|قطر پیچ|bolt diameter", "d_bolt", "قطر پیچ", "Bolt diameter"),
        ("m", "ورق.{0,30} ضخامت|ضخامت ورق|plate thickness", "tp", "ضخامت ورق", "Plate thickness"),
        ("m", "جوش.{0,15} (?:بعد|ساق)|(?:بعد|ساق) جوش|weld size", "aw", "بعد جوش", "Weld size"),
        ("m", "دهانه|span", "L", "دهانه", "Span"),
        ("m", "طول|length|long", "L", "طول", "Length"),
        ("m", "عرض|پهنا|width|wide", "b", "عرض", "Width"),
        ("m", "ضلع|side", "B", "ضلع", "Side"),
        ("m", "ارتفاع|height|high|tall", "h", "ارتفاع", "Height"),
        ("m", "عمق|depth|deep", "h", "عمق", "Depth"),
        ("m", "ضخامت|thick", "t", "ضخامت", "Thickness"),
        ("m", "قطر|diameter", "D", "قطر", "Diameter"),
        ("m", "شعاع|radius", "r", "شعاع", "Radius"),
        ("m", "پوشش|cover", "cover", "پوشش", "Cover"),
        ("m", "خروج از مرکزیت|eccentricity", "e", "خروج از مرکزیت", "Eccentricity"),
        ("m", "فاصله|فواصل|گام|@|spac|apart", "s", "فاصله", "Spacing"),
        ("m^2", "میلگرد|ارماتور|steel|bars", "As", "سطح مقطع میلگرد", "Area of steel"),
        ("MPa", "مقاومت (?:فشاری|مشخصه)|بتن|concrete", "fc", "مقاومت بتن", "Concrete strength"),
        ("MPa", "تسلیم|جاری شدن|yield", "fy", "تنش تسلیم", "Yield strength"),
        ("MPa", "گسیختگی|کششی نهایی|tensile strength", "Fu", "مقاومت کششی", "Tensile strength"),
        ("MPa", "الاستیسیته|ارتجاعی|کشسانی|modulus", "E", "مدول الاستیسیته", "Elastic modulus"),
        ("MPa", "چسبندگی|cohesion", "c", "چسبندگی", "Cohesion"),
        ("MPa", "مجاز|allowable", "qa", "تنش مجاز", "Allowable stress"),
        ("MPa", "سربار|surcharge", "q", "سربار", "Surcharge"),
        *(
            (unit, words, symbol + letter, fa, en)
            for unit, symbol in (("kN", "P"), ("kN/m", "q"), ("kPa", "q"), ("kN.m", "M"))
            for words, letter, fa, en in (
                ("مرده|dead", "D", "بار مرده", "Dead load"),
                ("زنده|live", "L", "بار زنده", "Live load"),
                ("برف|snow", "S", "بار برف", "Snow load"),
                ("ضریب ?دار|نهایی|factored", "u", "بار ضریب‌دار", "Factored load"),
            )
        ),
        ("kN", "برش|shear", "V", "نیروی برشی", "Shear"),
        ("kN", "کشش|tens", "T", "نیروی کششی", "Tension"),
        ("kN", "وزن|weigh", "W", "وزن", "Weight"),
        ("kN/m^3", "وزن مخصوص|weigh", "gamma", "وزن مخصوص", "Unit weight"),
        ("s", "تناوب|period", "T", "زمان تناوب", "Period"),
        ("", "اصطکاک|friction", "phi", "اصطکاک", "Friction"),
        ("", "اب به سیمان|water.cement", "wc", "نسبت آب به سیمان", "Water-cement ratio"),
        ("", "اب (?:ازاد|اختلاط)|(?:free|mixing) water", "W", "آب اختلاط", "Mixing water"),
        ("", "شیب|slope", "alpha", "شیب", "Slope"),
        ("", "اطمینان|safety", "FS", "ضریب اطمینان", "Factor of safety"),
        ("", "اهمیت|importance", "I", "ضریب اهمیت", "Importance factor"),
        ("", "رفتار|behaviou?r", "Ru", "ضریب رفتار", "Behaviour factor"),
        ("", "ضریب زلزله|seismic coefficient", "C", "ضریب زلزله", "Seismic coefficient"),
    )
]  # fmt: skip
_USUAL = {
    "m": "a", "m^2": "A", "m^3": "V", "m^4": "I", "kN": "P", "kN/m": "q", "kN.m": "M",
    "MPa": "f", "kN/m^3": "gamma", "kg/m^3": "rho", "kg": "m", "s": "t", "m/s": "v", "K": "dT",
}  # fmt: skip
_BY_UNIT = {"deg": "theta", "%": "p", "kN/m^2": "q", "kPa": "q", "kgf/m^2": "q", "cm^3": "Z"}
_LABEL = re.compile(
    r"(?<![\w/*^+\\-])((?:\\?[A-Za-z]+|[α-ωΑ-Ωϕ])(?:[A-Za-z0-9_'′’{}]|\\_|\^\{?\\prime)*)"
    r"(?:[ $]*[=≈]|\$?\)? (?:برابر(?: با)?|is|of))[ $]*$"
)
_ENGLISH_AFTER = re.compile(r" (?:long|wide|high|tall|deep|thick|apart)\b")


def _latin(letter: re.Match[str]) -> str:
    word = unicodedata.name(letter[0]).removesuffix(" SYMBOL").split()[-1]
    word = word.replace("LAMDA", "LAMBDA")
    return word.title() if letter[0].isupper() else word.lower()


def _labelled(before: str) -> str:
    found = _LABEL.search(re.sub(r"\\(?:text|mathrm)\b", "", before))
    if not found or (found[0].rstrip(" $").endswith(("is", "of")) and len(found[1]) > 2):
        return ""
    label = re.sub(r"\\prime|\\var|[\\_'′’{}^]", "", found[1])
    label = re.sub(r"[α-ωΑ-Ωϕ]", _latin, label)
    return label if label not in KEYWORDS and len(label) <= 12 else ""


def is_like(unit: str, other: str) -> bool:
    return parse_unit(unit).dimension == parse_unit(other).dimension


def _term(mention: Mention) -> Term | None:
    after = _ENGLISH_AFTER.match(mention.after)
    words = fold(after[0] if after else re.split(r"[.؟?] ", mention.before)[-1])
    ends = {
        term: found[-1].end()
        for term in _TERMS
        if is_like(term.unit, mention.unit) and (found := list(re.finditer(term.words, words)))
    }
    return max(ends, key=ends.__getitem__, default=None)


def name_for(mention: Mention) -> tuple[str, Text]:
    """A name, which another number may have too, and what it means if that is known."""
    if mention.kind == "bar":
        return "bar", both("Bar", "میلگرد")
    if mention.kind == "count":
        counted = COUNTED.match(mention.after)
        storeys = counted and re.search("طبقه|stor|floor", counted[0])
        return "n", both("Number of storeys", "تعداد طبقات") if storeys else ""
    label, term = _labelled(mention.before), _term(mention)
    if mention.side and is_like(mention.unit, "m"):
        plan, plate = mention.unit == "m", re.search("ورق|تسمه|plate|PL", mention.before)
        return (("B", "L") if plan else ("b", "tp") if plate else ("b", "h"))[mention.side - 1], ""
    if term:
        return label or term.name, both(term.en, term.fa)
    usual = (name for unit, name in _USUAL.items() if is_like(unit, mention.unit))
    return label or _BY_UNIT.get(mention.unit) or next(usual, "k"), ""
