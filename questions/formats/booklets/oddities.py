"""Signs that a question was misread, whatever the cause. Each keeps it a draft that says why."""

import re
from collections.abc import Iterator

from questions.formats.booklets.lines import Line, line_of
from questions.formats.booklets.options import USUAL_COUNT, Options
from questions.formats.booklets.parts import Question
from questions.formats.common.errors import Message

LONG_OPTION = 80  # Characters.

_KEY_WORD = re.compile(r"(?:^|[.؟?(\[] ?|\d )(?:پاسخ|جواب|کلید|حل|answer)(?: صحیح| درست)? ?: ?\S")
_LABEL = re.compile(r"(?<!\S)(?:[1-5]|الف|[بجد]|[a-dA-D]) ?\)")
_BRACKETED = re.compile(r"[(\[][^()]*\)")


def compare(fa: str, en: str) -> Message:
    return {"fa": f"{fa} آن را با متن اصلی مقایسه کنید.", "en": f"{en} Compare it with the source."}


_ODD_COUNT = compare(
    "سؤال‌های دیگر چهار گزینه دارند و این یکی نه.",
    "The other questions have four options, and this has not.",
)
_NO_NUMBER = compare(
    "سؤال‌های پیش و پس از آن شماره دارند، اما شمارهٔ این یکی پیدا نشد.",
    "The questions around it have numbers, and none was found for it.",
)
_HOLDS_NEXT = compare(
    "سؤال بعدی پیدا نشد و شاید درون این سؤال مانده باشد.",
    "The next question was not found, and may have been left inside this one.",
)
_HOLDS_KEY = compare(
    "در صورت یا گزینه‌هایش چیزی مانند پاسخ آمده است.",
    "Its stem or an option holds what looks like an answer.",
)
_HOLDS_LABEL = compare(
    "درون یکی از گزینه‌ها چیزی مانند شمارهٔ گزینه‌ای دیگر آمده است.",
    "An option holds what looks like another option's label.",
)
_RUNS_ON = compare(
    "یکی از گزینه‌ها به بقیه نمی‌ماند و شاید متن دیگری به آن چسبیده باشد.",
    "One option is unlike the others, and may have other text joined to it.",
)


def doubt_oddities(questions: list[Question], given: Question | None = None) -> None:
    """A person has said where the `given` question begins and ends."""
    counts = [len(question.options) for question in questions if question.options]
    usually_four = counts.count(USUAL_COUNT) >= max(0.8 * len(counts), USUAL_COUNT)
    for at, question in enumerate(questions):
        if not question.options:
            continue
        if usually_four and len(question.options) != USUAL_COUNT:
            question.doubts.append(_ODD_COUNT)
        if at + 1 < len(questions) and _holds_next(question, questions[at + 1]):
            question.doubts.append(_HOLDS_NEXT)
        if question is not given and _lost_number(question, questions[max(at - 1, 0) : at + 2]):
            question.doubts.append(_NO_NUMBER)
        question.doubts += _stray_text(question.stem, question.options)


def _lost_number(question: Question, around: list[Question]) -> bool:
    """Its number may be left in its stem, or have gone with the start of it."""
    return question.number is None and sum(other.number is not None for other in around) == 2


def _holds_next(question: Question, following: Question) -> bool:
    if question.number is None or following.number != question.number + 2:
        return False
    number = re.compile(rf"(?<!\S){question.number + 1} ?[-–.):] ?\D")
    return any(
        number.search(line.folded) and line.asks and not line.opens_solution
        for line in question.lines[1:]
    )


def _stray_text(stem: list[Line], options: Options) -> Iterator[Message]:
    texts = [line_of(option.text) for option in options.items.values()]
    if any(_KEY_WORD.search(line.folded) for line in [*stem[1:], *texts]):
        yield _HOLDS_KEY
    # Where several options name items of a list in the stem, they mean to.
    if sum(bool(_LABEL.search(_BRACKETED.sub("", line.shape))) for line in texts) == 1:
        yield _HOLDS_LABEL
    *others, longest = sorted(len(line.folded) for line in texts)
    wrapped = any(option.wrapped for option in options.items.values())
    outgrown = wrapped and longest > max(LONG_OPTION, 4 * max(others, default=0))
    if outgrown or sum(line.has_question_mark for line in texts) == 1:
        yield _RUNS_ON
