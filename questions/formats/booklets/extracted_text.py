"""Text that `pdftotext` or a viewer took out of a PDF, put back into reading order.

It wraps each Persian stretch of a line in direction marks. Inside, the Persian words are in
order, but numbers, Latin and signs are as seen, and so are the stretches themselves.
"""

import re
import unicodedata
from typing import NamedTuple

from questions.formats.booklets.visual_order import reading_order
from questions.formats.common.source import SourceLine, Text

_STRETCH = re.compile("\u202b((?:[^\u202a-\u202c]|\u202a[^\u202a-\u202c]*\u202c)*)\u202c")
_AS_SEEN = re.compile("\u202a([^\u202c]*)\u202c")
_PRESENTATION_FORMS = re.compile("[\ufb50-\ufdcf\ufdf0-\ufdfc\ufe70-\ufefc]+")

_FLAT_POWER = re.compile(r"× ?(?:10|۱۰)")
_POWER_DOUBT = {
    "fa": "متنی که از PDF گرفته شده توان‌ها را نگه نمی‌دارد. خودِ PDF را وارد کنید.",
    "en": "Text taken from a PDF does not keep its powers. Import the PDF itself.",
}
_LIGATURE_DOUBT = {
    "fa": "این متن از PDF گرفته شده و «لا» در آن وارونه («ال») آمده است. خودِ PDF را وارد کنید.",
    "en": 'This text was taken from a PDF, with "لا" turned into "ال". Import the PDF itself.',
}


class _Sign(NamedTuple):
    text: str
    order: int = 0
    shift: int = 0
    as_seen: bool = False


def is_extracted(text: str) -> bool:
    """An editor's marks wrap whole lines, digits and all."""
    stretches = _STRETCH.findall(text[:200_000])
    bare = (_AS_SEEN.sub("", stretch) for stretch in stretches)
    wrapped = sum("\u202a" in stretch for stretch in stretches)
    return wrapped > 1 and not any(re.search("[0-9A-Za-z]", stretch) for stretch in bare)


def plain_letters(text: str) -> str:
    """Persian letters in place of their joined shapes."""
    return _PRESENTATION_FORMS.sub(lambda shapes: unicodedata.normalize("NFKC", shapes[0]), text)


def extracted_lines(rows: list[tuple[int, str]]) -> list[SourceLine]:
    texts = [plain_letters(_in_reading_order(row)).strip() for _, row in rows]
    whole = "\n".join(texts).replace("الف", "")
    turned = "اال" in whole or ("لا" not in whole and whole.count("ال") > 20)
    lines = []
    for (number, _), text in zip(rows, texts, strict=True):
        # The word for a question, and a first label, are known to be as they should.
        suspect = turned and "ال" in re.sub(r"\bالف\b|س[ؤو]ال", "", text)
        doubts = [_LIGATURE_DOUBT] * suspect + [_POWER_DOUBT] * bool(_FLAT_POWER.search(text))
        lines.append(SourceLine(Text.of(text), f"line {number}", doubts=tuple(doubts)))
    return lines


def _in_reading_order(line: str) -> str:
    pieces = _STRETCH.split(line) if len(line) <= 5000 else [line]
    if len(pieces) == 1:
        return line
    stretches = []
    for place, piece in enumerate(pieces):  # Every other one lay outside the marks.
        parts = _AS_SEEN.split(piece)
        seen = [part if at % 2 else part[::-1] for at, part in enumerate(parts)]
        if piece.strip():
            stretches.append("".join(reversed(seen)) if place % 2 else piece.strip())
    signs = [_Sign(character) for character in "\t".join(stretches)]
    return "".join(text for _, text in reading_order(signs, right_to_left=True))
