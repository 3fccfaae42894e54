"""Signs that one question's heading or answer was read as part of another. Both stay drafts."""

import re
from itertools import pairwise

from questions.formats.booklets.lines import Line, line_of
from questions.formats.booklets.oddities import compare
from questions.formats.booklets.parts import Question

MOSTLY = 0.8

_NAMED = r"(?:سوال|تست|پرسش|تمرین|question) ?(?:شماره\S* )?\(?(\d{1,4})\)?"
_ANSWER = r"\b(?:پاسخ|جواب|حل|کلید|answer|solution)(?: تشریحی| صحیح| to)? ?"
_HEADING = re.compile(
    rf"{_ANSWER}{_NAMED} ?(?:[-–—:](?!\d)|گزینه|option|$)"
    rf"|{_ANSWER}(\d{{1,4}}) ?[-–—:.)] ?(?:گزینه|option)"
    rf"|[.؟?!] {_NAMED} ?[-–—:)](?!\d)"
    r"|[.؟?!] (\d{1,4}) ?[-–—:.)] ?\(?(?:(?:پاسخ|جواب) ?:|گزینه\S* \S{1,5}(?: صحیح| درست|[.:]|$))"
)

_HOLDS_ANOTHER = compare(
    "درون آن چیزی مانند عنوان یا پاسخِ سؤالی دیگر آمده است.",
    "It holds what looks like another question's heading or answer.",
)
_HELD = compare(
    "شاید بخشی از آن یا پاسخش درون سؤالی دیگر مانده باشد.",
    "Part of it, or its answer, may have been left inside another question.",
)
_UNANSWERED = compare(
    "پاسخنامه به سؤال‌های دیگر پاسخ داده است، اما پاسخ این یکی در آن پیدا نشد.",
    "The section of answers covers the other questions, but nothing was found there for this.",
)


def doubt_stray_answers(questions: list[Question]) -> None:
    for at, question in enumerate(questions):
        if question.number is None:
            continue
        near = {other.number: other for other in questions[max(at - 3, 0) : at + 4]}
        for number in _headings(question) - {question.number}:
            # A solution that goes through its own options numbers them too.
            if number in near and (number > len(question.options or ()) or _is_bare(near[number])):
                question.doubts.append(_HOLDS_ANOTHER)
                near[number].doubts.append(_HELD)
    if sum(bool(question.entries) for question in questions) >= MOSTLY * len(questions):
        for question in questions:
            question.doubts += [_UNANSWERED] * (not question.entries and _is_bare(question))
    for before, question in pairwise(questions):
        if before.entries and _is_bare(question) and _opens_with(before, question.number):
            before.doubts.append(_HOLDS_ANOTHER)
            question.doubts.append(_HELD)


def _solution(question: Question) -> list[Line]:
    return [*question.solution, *(line for entry in question.entries for line in entry.solution)]


def _is_bare(question: Question) -> bool:
    return not any(line.text for line in _solution(question))


def _headings(question: Question) -> set[int]:
    """The numbers of the questions or answers that seem to begin inside it."""
    options = question.options.items.values() if question.options else ()
    lines = [*question.stem, *(line_of(option.text) for option in options), *_solution(question)]
    found = (heading for line in lines for heading in _HEADING.finditer(line.folded))
    return {int(next(filter(None, heading.groups()))) for heading in found}


def _opens_with(question: Question, number: int | None) -> bool:
    """Whether a line or a sentence of its solution starts with that number, however worded."""
    start = re.compile(rf"(?:^|[.؟?!] )(?:\w+ ){{0,3}}[(\[]?{number} ?[-–—:.)\]](?!\d) ?\S")
    return any(start.search(line.folded) for line in _solution(question))
