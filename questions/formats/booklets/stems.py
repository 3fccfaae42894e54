"""Where a second list of labelled items turns up: whose it is, and where its stem begins."""

import re

from questions.formats.booklets.lines import Line
from questions.formats.booklets.options import USUAL_COUNT, Options
from solver.text.folding import fold

_INTRODUCES_LIST = re.compile(
    r"\b(?:زیر|ذیل|فرض\w*|مشخصات|داده\w*|اطلاعات|موارد|مراحل|عبارت ?ا?ند|شامل|چنین ?ا?ند|انواع"
    r"|following|given|assume|include\w*)\b"
)
_CHOOSES = re.compile(
    r"(?:\b(?:فقط|تنها|موارد|مورد|گزاره\w*|عبارت\w*|همه|هر|هیچ ?\w*|سه|دو|یک|چهار"
    r"|و|ی|الف|[بپتجد1-5a-e]"
    r"|only|and|both|all|none)\b|[-،,.() ])+"
)


def introduces_list(lines: list[Line]) -> bool:
    text = " ".join(line.folded for line in lines)
    return bool(_INTRODUCES_LIST.search(text)) or text.endswith(("شود:", "شوند:", "دارد:"))


def is_list_in_stem(
    stem: list[Line], earlier: Options, between: list[Line], later: Options
) -> bool:
    """Whether the earlier items are statements or data, and the later ones the options."""
    between = [line for line in between if line.text and not line.is_picture]
    asked = any(line.has_question_mark for line in stem)
    asks = any(line.asks for line in between)
    alike = earlier.style == later.style and len(earlier) == len(later)
    if not later.complete or any(line.is_heading for line in between):
        return False
    if len(later) < min(len(earlier), USUAL_COUNT):
        return False
    if asks:
        if asked:
            return not alike and _chooses_among(later) and introduces_list(stem)
        return introduces_list(stem) or len(earlier) < len(later) or earlier.style[0] == "1-"
    if not between or len(earlier) < len(later):
        return True
    leads_on = between[-1].folded.endswith(":")
    return not alike and (_chooses_among(later) or not (asked and leads_on))


def _chooses_among(options: Options) -> bool:
    texts = [fold(option.text.chars[:100]) for option in options.items.values()]
    return sum(bool(_CHOOSES.fullmatch(text)) for text in texts) * 2 >= len(texts)


def unnumbered_stem(lines: list[Line], floor: int, end: int) -> tuple[int, int | None]:
    """Where the paragraph before `end` begins, and the line in it that asks, if one does."""
    first, asking, seen = end, None, 0
    for index in range(end - 1, floor - 1, -1):
        line = lines[index]
        if line.is_heading or line.opens_solution or line.leading:
            break
        if not line.text:
            if asking is not None or seen > 1:
                break
            continue
        if asking is None and seen > 2:
            break
        first, seen = index, seen + (not line.is_picture and line.source.role != "row")
        asking = index if line.asks and asking is None else asking
    return first, asking
