"""Finds the data in a text: its numbers and their units, but no name that merely has digits."""

import re
from dataclasses import dataclass, replace

from solver.text.folding import latin_digits, persian_letters
from solver.typed import Unreadable, read_quantity
from solver.varying.written_units import unit_after, unit_named

MOST = 200
CONTEXT = 70

_WORDS = {
    word: value
    for words in (
        "دو سه چهار پنج شش هفت هشت نه ده یازده دوازده",
        "two three four five six seven eight nine ten eleven twelve",
    )
    for value, word in enumerate(words.split(), 2)
}
COUNTED = re.compile(
    r"[ \u200c]?(?:عدد|طبقه|پیچ|میلگرد|آرماتور|شمع|ساق|شاخه|ردیف|دهانهٔ? مساوی|نمونه|نفر|سوراخ)"
    r"|[ -](?:storeys?|stor(?:y|ies)|floors|bolts|bars|piles|legs|rows|samples|people|holes)\b"
)
_POWER = r"10 ?(?:\\?\^ ?(?:\{ ?[-−]?\d+ ?\}|\(?[-−]?\d+)|[⁻]?[⁰¹²³⁴-⁹]+)"
_NUMBER = re.compile(
    # Passed over: code, pictures, addresses, list markers, clause numbers and dates.
    r"`[^`]*`|!\[[^\]]*\]\([^)]*\)|\]\([^)]*\)|\[\[[^\]]*\]\]|(?m:^ *\(?\d+\\?[.)-] )"
    r"|\d+(?:[-–]\u200e?(?:پ\u200e?)?\d+)+|\d+(?:[/.]\d+){2,}"
    rf"|(?P<number>(?:(?<=[\s=($])[-−])?(?:{_POWER}|"
    r"(?:[1-9]\d{0,2}(?:(?:[,٬]|\{,\}|\\,)\d{3})+(?!\d)|\d+)(?:[./٫]\d+|,\d\d?(?![\d,]))?"
    rf"(?:[eE][-+]?\d+| ?(?:[×xX]|\\?\*|\\times|\\cdot) ?{_POWER})?))"
    rf"|(?<![\w\u200c])(?P<word>{'|'.join(_WORDS)})(?!\w)"
)
_MATHS = re.compile(r"\\.|(\$\$[^$]+\$\$|\$[^$]+\$)")
_BAR = re.compile(
    r"(?:[ΦφϕØø⌀∅ф]|\\(?:var)?[Pp]hi|(?<!\w)(?:فی|نمره|نمرهٔ)|(?:میلگرد|آرماتور) شمارهٔ?)[ $]*$"
)
_NAMING = re.compile(
    r"(?<!\w)(?:استاندارد|آیین.?نامه|مبحث|بند|فصل|جدول|پیوست|ویرایش|سال|شکل|رابطه|ماده|تبصره|گزینه"
    r"|نشریه|نوع|تیپ|گروه|منطقه|پهنه|ردیف|طبقه|رده|درجه|شماره|محور|گره|تیرآهن|نبشی|ناودانی|پیچ"
    r"|standard|part|clause|section|chapter|table|edition|figure|type|zone|group|grade|class|storey"
    r"|IPE|IPB|HE[AB]|UNP|UPN|ST|ACI|AISC|ASCE)(?:ٔ|\u200cی|های)? ?\(?$",
    re.IGNORECASE,
)
_IN_A_NAME = re.compile(r"(?:[A-Za-z_^/α-ω]|[A-Z]-|[_^]\{|[A-Za-z]\d+ ?(?:[×xX*.-]|\\times) ?)$")
_SIDES = re.compile(r" ?(?:[×xX]|\\?\*|\\times|در|by) ?")
_LISTED = re.compile(r"[،,] (?:و |and )?| (?:و|تا|and|to) ")
_SIZE = r"(?<!\w)(?:عرض|پهنا|طول|ضخامت|ارتفاع|عمق|قطر|دهانه)[ٔی]?(?: [^\W\d]+)? "
_A_SIZE, _NEXT_SIZE = re.compile(rf"{_SIZE}$"), re.compile(rf"(?:،| و|، و) {_SIZE}")
_ALONE = re.compile(r"\s*(?:$|[$,;]|\\[,;q ])")
_GIVEN = re.compile(r"[=≈][ $]*$")
_FACTOR = re.compile("ضریب|نسبت|factor|ratio|coefficient")
_SHARE = re.compile(r" (?:دهانه|طول|ارتفاع|عرض|of\b)")
_HEADING_UNIT = re.compile(r"[(\[]([^()\[\]]+)[)\]]|(?:بر ?حسب|\bin) (.+)")


@dataclass(frozen=True)
class Mention:
    start: int
    end: int
    value: float
    unit: str = ""
    kind: str = ""  # bar, count or word, if the text says so
    before: str = ""  # the words that lead up to it; in a table, its headings
    after: str = ""
    tail: str = ""  # what must follow a name put in its place, such as the $ that it swallowed
    side: int = 0  # 1 or 2, in 300×500


def _value(found: re.Match[str]) -> float | None:
    if found["word"]:
        return float(_WORDS[found["word"]])
    digits = re.sub(r"\\,|\{,\}|\\(?=[*^])|\(", "", found["number"])
    try:
        return read_quantity(digits, "").value
    except Unreadable:
        return None


def _headings(text: str, start: int) -> tuple[list[str], int] | None:
    """For a number in a table: its row's and its column's heading, and its column."""
    lines = text[:start].split("\n")
    if not lines[-1].lstrip().startswith("|"):
        return None
    top = len(lines) - 1
    while top and lines[top - 1].lstrip().startswith("|"):
        top -= 1
    cells, heads = lines[-1].split("|")[1:], lines[top].split("|")[1:]
    column = len(cells) - 1
    return [cells[0] if column else "", heads[column] if column < len(heads) else ""], column


def _in_table(mention: Mention, headings: list[str]) -> Mention:
    named = (a or b for head in headings for a, b in _HEADING_UNIT.findall(head))
    units = (unit_named(written, " ".join(headings)) for written in named)
    unit = mention.unit or next(filter(None, units), "")
    in_cell = mention.before.rpartition("|")[2]
    return replace(mention, unit=unit, before=" ".join([*headings, in_cell]))


def _is_datum(mention: Mention, written: str, lead: str, rest: str, in_maths: bool) -> bool:
    given = bool(_GIVEN.search(lead))
    if mention.kind in ("bar", "count"):
        return not _NAMING.search(lead)
    if mention.unit:  # But in $2m$ or $4t$, the letter is a symbol.
        return given or not (in_maths and re.match(r"[A-Za-z](?![A-Za-z/])", rest))
    if mention.kind == "word" or _NAMING.search(lead):
        return False
    if in_maths:
        return (given or lead.endswith("$")) and bool(_ALONE.match(rest))
    is_year = mention.value.is_integer() and (1340 <= mention.value <= 1420 or written == "2800")
    is_share = re.fullmatch(r"[1-9]/[2-9]", written) and _SHARE.match(rest)
    is_factor = re.match(r"[^\W\d]| [A-Z][a-z]?\b", rest)  # 1.2D, and «۳ام»
    return not (is_share or is_factor or (is_year and not given))


def _read(text: str, found: re.Match[str], since: int, in_maths: bool) -> Mention | None:
    start, end = found.span()
    lead, rest = text[max(start - CONTEXT, 0) : start], text[end : end + CONTEXT]
    before, value = lead[max(len(lead) - (start - since), 0) :], _value(found)
    is_bar = bool(_BAR.search(lead))
    is_side = bool(since and _SIDES.fullmatch(before))
    if value is None or (_IN_A_NAME.search(lead) and not (is_bar or is_side or in_maths)):
        return None
    if in_maths and re.search(r"[_^]\{?$|(?<![\\A-Za-z])[A-Za-z]+$", lead) and not is_side:
        return None
    unit, unit_end = unit_after(text, end, before)
    if is_bar and unit in ("", "mm") and value in range(6, 41):
        return Mention(start, end, value, "mm", "bar", before, rest)
    counts = COUNTED.match(rest) or re.match(r" ?(?:[ΦφϕØø⌀∅]|\\(?:var)?[Pp]hi) ?\d", rest)
    kind = "count" if counts and not unit and value.is_integer() else ""
    if lead.rstrip().endswith("@") and not unit:
        unit = "mm" if value >= 50 else "cm"
    dollars = text.count("$", end, unit_end)
    if dollars % 2 and not in_maths:  # The unit is maths of its own: 25 $\text{MPa}$
        unit_end += text.startswith("$", unit_end)
    tail = "$" if dollars % 2 and in_maths else ""
    kind = kind or ("word" if found["word"] else "")
    return Mention(start, unit_end, value, unit, kind, before, text[unit_end:][:CONTEXT], tail)


def _sharing_units(text: str, found: list[Mention]) -> list[Mention]:
    """In "300×500 mm" and "3, 4 and 5 m", the last number's unit serves them all."""
    for place in reversed(range(len(found) - 1)):
        one, other = found[place : place + 2]
        between = text[one.end : other.start]
        if one.kind or other.kind or other.unit in ("", "%"):
            continue
        if _SIDES.fullmatch(between) and one.unit in ("", other.unit):
            sign = r" \times " if "times" in between else between if " " in between else " × "
            tail = one.tail + sign
            found[place] = replace(one, end=other.start, unit=other.unit, tail=tail, side=1)
            found[place + 1] = replace(other, before=one.before, side=2)
        elif _LISTED.fullmatch(between) and not one.unit and not _is_named(one):
            found[place] = replace(one, unit=other.unit)
            found[place + 1] = replace(other, before=one.before)
        elif not one.unit and _A_SIZE.search(one.before) and _NEXT_SIZE.fullmatch(between):
            found[place] = replace(one, unit=other.unit)  # «به عرض ۳۰۰ و عمق مؤثر ۴۴۰ میلی‌متر»
    return found


def _is_named(mention: Mention) -> bool:
    lead = mention.before
    return bool(_NAMING.search(lead) or _GIVEN.search(lead) or _FACTOR.search(lead))


def mentions_in(source: str) -> list[Mention]:
    text = persian_letters(latin_digits(source))  # Every character keeps its place.
    maths = [found.span() for found in _MATHS.finditer(text) if found[1]]
    candidates: list[Mention] = []
    facts = []
    for found in _NUMBER.finditer(text):
        since = candidates[-1].end if candidates else 0
        if not found.lastgroup or found.start() < since or len(candidates) == MOST:
            continue
        in_maths = any(start < found.start() < end for start, end in maths)
        if not (mention := _read(text, found, since, in_maths)):
            continue
        if table := _headings(text, mention.start):
            mention = _in_table(mention, table[0])
            if not (table[1] or mention.unit):
                continue  # It numbers the row.
        candidates.append(mention)
        lead = text[: found.start()][-CONTEXT:]
        facts.append((found[0], lead, text[found.end() :][:CONTEXT], in_maths))
    pairs = zip(_sharing_units(text, candidates), facts, strict=True)
    return [mention for mention, known in pairs if _is_datum(mention, *known)]


def with_texts(text: str, replacements: list[tuple[Mention, str]]) -> str:
    for mention, new in sorted(replacements, key=lambda pair: -pair[0].start):
        text = text[: mention.start] + new + mention.tail + text[mention.end :]
    return text
