"""Formulas in Persian lines that look the same in two orders, as `1 − sin φ` and `sin φ − 1` do.

The order of drawing tells them apart, but a browser, for one, draws each line from the left.
"""

import re
from collections.abc import Sequence
from itertools import pairwise

from questions.formats.booklets.visual_order import is_drawn_from_right, is_unit, kinds_of
from questions.formats.common.errors import Message
from questions.formats.pdf.shapes import Glyph

_ORDER = {
    "fa": "ترتیب بخش‌های یک فرمول در سطر فارسیِ PDF قطعی نیست. آن را با متن اصلی مقایسه کنید.",
    "en": "The PDF does not settle the order of a formula in Persian text. Compare it with the "
    "source.",
}

# These match the kinds of `visual_order`, from the first letter or digit between two Persian
# words to the last.
_STRETCH = re.compile(r"[L0](?:[^R\t]*[L0^])?")
_TWO_WAYS = re.compile(
    r"^0[0.^]* ?[-−+/÷=<>≤≥(] ?\D"  # It starts with a number and a sign,
    r"|^0[0.^]*[)\]]"
    r"|^[^=<>≤≥]*(?:[−+/÷)\]]| -) ?0[0.^]*$"  # or ends with them and is no equation.
    r"|[)\]] ?[(\[]"
    r"|[<≤].*[>≥]|[>≥].*[<≤]"
)
_EQUATION = re.compile(r"L\S* ?=")
_NAME_AND_NUMBER = re.compile(r"(L[L^0/.]*) 0[0.]*$")
_LABEL = re.compile(r"(?:[^L0^]* [-.()]0{1,3}|(?<!\)) [-.()]L)$")

_SIGN = re.compile("[-−+=×*/÷<>≤≥≈±·]")
_HANGS = re.compile(rf"^[ (]*{_SIGN.pattern} ?[^\W\d].*[^.:؟?]$")
_PERSIAN = re.compile("[\u0600-\u06ef\t]")


def formula_doubts(
    rows: Sequence[tuple[Sequence[Glyph], str]], *, drawn_as_read: bool
) -> list[Message]:
    """For a paragraph's rows, each as it is seen and as it was read."""
    unsure = any(_faces_either_way(seen) for seen, _ in rows)
    if not drawn_as_read:
        unsure |= any(_reads_two_ways(*row, labelled=not at) for at, row in enumerate(rows))
        unsure |= any(
            _is_broken(above, below) and not is_drawn_from_right(seen)
            for (seen, above), (_, below) in pairwise(rows)
        )
        # The rest of a formula, such as "45.", may have been taken for a new paragraph.
        *persian, ending = _PERSIAN.split(rows[-1][1])
        unsure |= bool(persian and _HANGS.match(ending))
    return [_ORDER] * unsure


def _faces_either_way(seen: Sequence[Glyph]) -> bool:
    return any(sign.text in ("<", ">", "≤", "≥") and not sign.as_seen for sign in seen)


def _reads_two_ways(seen: Sequence[Glyph], text: str, *, labelled: bool) -> bool:
    if is_drawn_from_right(seen) or "".join(sign.text for sign in seen).strip() == text:
        return False
    for found in _STRETCH.finditer(kinds := kinds_of(seen)):
        ends_cell = not kinds[found.end() :].partition("\t")[0].strip("() ")
        own = _LABEL.sub("", found[0]) if labelled and ends_cell else found[0]
        signs = seen[found.start() : found.start() + len(own)]
        # One object runs one way, unless it is the whole line.
        if "L" not in own or len({s.order for s in signs}) == 1 < len({s.order for s in seen}):
            continue
        parted = _EQUATION.match(own) and "".join(sign.text for sign in signs) not in text
        if parted or _TWO_WAYS.search(own) or _has_loose_number(signs, own):
            return True
    return False


def _has_loose_number(signs: Sequence[Glyph], kinds: str) -> bool:
    """`20 d` is seen as `d 20`. Only a unit, or a name such as IPE, says where its number goes."""
    if not (found := _NAME_AND_NUMBER.search(kinds)):
        return False
    own = signs[slice(*found.span(1))]
    name = "".join(sign.text for sign in own if not sign.shift)
    lowered = any(sign.shift < 0 for sign in own)
    return lowered or not (is_unit(name) or re.fullmatch("[A-Z]{2,}|Φ", name))


def _is_broken(above: str, below: str) -> bool:
    """A sign at either side of a break may belong at the other end of its piece."""
    ending, beginning = _PERSIAN.split(above)[-1], _PERSIAN.split(below)[0]
    goes_on = any(map(str.isalpha, ending)) and any(map(str.isalnum, beginning))
    return goes_on and bool(_SIGN.search(ending + beginning))
