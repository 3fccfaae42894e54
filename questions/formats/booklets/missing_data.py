"""Signs that a question's data was left elsewhere. It, and what may hold the data, stay drafts."""

import re
from bisect import bisect_left

from questions.formats.booklets.lead_ins import names_next_question, questions_named
from questions.formats.booklets.lines import Line, line_of
from questions.formats.booklets.oddities import compare
from questions.formats.booklets.parts import Question

USUAL_SHARING = 3  # Where a text does not say how many questions it is for.

_POINTS_BACK = re.compile(
    r"\b(?:این|همین|همان|this|same) (?!(?:که|است|صورت|ترتیب|منظور|مبحث|ایین|مقررات|استاندارد|طور"
    r"|گونه|موارد|گزینه|عبارت|جمل|گزاره|ها)\w*)\w+"
    r"|\b\w+ (?:فوق(?! ?(?:روان|العاده|سنگین|سبک|اشباع))|مذکور|مزبور|یاد ?شده|اخیر|مورد بحث)\b"
    r"|\b(?:شکل|جدول|نمودار|اطلاعات|داده ?های|مشخصات|مسیله|متن|مثال) (?:بالا|قبلی?|صفحه)\b"
    r"|\b(?:تیر|ستون|قاب|دال|خرپای|ساختمان|سازه|مقطع|حالت|قسمت) قبلی?\b(?! از)|\babove\b"
)
_SHOWS = re.compile(r"\b(?:شکل|جدول|نمودار) (?:زیر|مقابل|رو ?به ?رو|روبرو)")
_TABLE_BELOW = re.compile(r"\bجدول (?:زیر|مقابل|رو ?به ?رو|روبرو)|table below")
_FROM_A_CODE = re.compile("حداقل|حداکثر|مجاز|مبحث|ایین|استاندارد|مقررات|معمول|فرض|باید")
_QUANTITY = re.compile(r"[-+]?[\d./٫,]+(?: ?[^\d]{1,15}\d?)?")
_GIVEN = re.compile(r"\d ?(?:متر|میلی|سانتی|کیلو|مگا|تن\b|طبقه|درجه|[kmc]?m\b|kn|[mkg]pa|kg)")

_SPOKEN_OF = compare(
    "متنی پیش از آن از این سؤال سخن می‌گوید و شاید داده‌هایش را در بر داشته باشد.",
    "A text before it speaks of this question, and may hold its data.",
)
_SPEAKS_OF_NEXT = compare(
    "بخشی از آن از سؤال‌های بعدی سخن می‌گوید و شاید از آنِ آن‌ها باشد.",
    "Part of it speaks of the coming questions, and may be theirs.",
)
_LEANS = compare(
    "به چیزی تکیه دارد که در صورتش نیامده است.",
    "It leans on something that is not in its stem.",
)
HOLDS_DATA = compare(
    "معلوم نیست حل آن کجا پایان می‌یابد و داده‌های سؤال بعد از کجا آغاز می‌شود.",
    "It is not clear where its solution ends and the next question's data begins.",
)


def doubt_missing_data(lines: list[Line], questions: list[Question]) -> None:
    _doubt_spoken_of(lines, questions)
    stop, adrift = 0, False
    for at, question in enumerate(questions):
        before = questions[at - 1] if at else None
        start = question.lines[0].index
        tail = [line for line in before.solution if line.text][1:] if before else []
        loose = [line for line in lines[stop : _position(lines, start)] if line.text]
        stop = _position(lines, question.lines[-1].index + 1)
        near = [*tail[-1:], *loose[-3:]]
        adrift = any(map(_gives_data, near)) or adrift
        if question.shared or not (leans(question) or (adrift and _lacks_numbers(question))):
            adrift = False
            continue
        question.doubts.append(_LEANS)
        if before and tail and not loose:
            before.doubts.append(HOLDS_DATA)


def leans(question: Question) -> bool:
    """Whether its stem points to something before it has described anything."""
    if any("![" in line.text.chars or line.source.role == "row" for line in question.stem):
        return False
    text = " ".join(line.folded for line in question.stem)
    if _TABLE_BELOW.search(text) and sum(bool(line.text) for line in question.stem) == 1:
        return True
    if not (found := _POINTS_BACK.search(text)):
        return bool(_SHOWS.search(text))
    earlier = text[: found.start()]
    named = any(len(word) > 1 and word in earlier for word in found[0].split())
    return not (named or re.search(r"[.؛:\ufdd2]", earlier) or len(re.findall(r"\d+", earlier)) > 1)


def _position(lines: list[Line], index: int) -> int:
    return bisect_left(lines, index, key=lambda line: line.index)


def _gives_data(line: Line) -> bool:
    """Quantities that are stated, and not worked out."""
    worked = line.opens_solution or line.keys or re.search("[=\ufdd2]", line.folded)
    return not worked and len(_GIVEN.findall(line.folded)) > 1


def _lacks_numbers(question: Question) -> bool:
    """Its options are numbers, and it has nothing to work them out from."""
    text = " ".join(line.folded for line in question.stem)
    if not question.options or re.search(r"\d|\ufdd2|!\[", text) or _FROM_A_CODE.search(text):
        return False
    options = question.options.items.values()
    return all(_QUANTITY.fullmatch(line_of(option.text).folded) for option in options)


def _doubt_spoken_of(lines: list[Line], questions: list[Question]) -> None:
    """Any text that names coming questions, and was not taken as their shared data."""
    shared = {line.index for question in questions for line in question.shared}
    listed = {x.index for q in questions for entry in q.entries for x in entry.source}
    passed = 0
    for line in lines:
        while passed < len(questions) and questions[passed].lines[0].index <= line.index:
            passed += 1
        if not line.text or line.index in shared or line.index in listed:
            continue
        before = questions[passed - 1] if passed else None
        holder = before if before and line.index <= before.lines[-1].index else None
        if named := questions_named(line.folded):
            if not (named.size or holder):
                continue  # "Answer the questions below."
            meant = questions[passed : passed + (named.size or USUAL_SHARING)]
            meant = [q for q in meant if not named.numbers or q.number in named.numbers]
        else:
            meant = questions[passed : passed + names_next_question(line.folded)]
        for question in meant:
            question.doubts += [] if question.shared else [_SPOKEN_OF]
        if holder and meant:
            holder.doubts.append(_SPEAKS_OF_NEXT)
