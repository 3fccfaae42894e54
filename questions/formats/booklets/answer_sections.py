"""Give each entry of a section of answers to its question, though numbering restarts by chapter."""

from collections import Counter

from questions.formats.booklets.answer_entries import Entry
from questions.formats.booklets.parts import Question

_REPEATED = {
    "fa": "چند سؤال همین شماره را دارند و معلوم نیست پاسخِ این شماره در پاسخنامه از کدام است.",
    "en": "Several questions have this number, so the answer listed for it was given to none.",
}
_BY_ORDER = {
    "fa": "شماره‌ها در هر فصل از نو آغاز می‌شوند. پاسخ‌ها به ترتیبِ فصل‌ها به سؤال‌ها داده شد.",
    "en": "The numbering starts again by chapter. Answers were matched to chapters in their order.",
}


def hand_out(entries: list[Entry], recent: list[Question], earlier: list[Question]) -> None:
    """`recent` are the questions since the last section of answers, `earlier` those before."""
    chapters, everything = chapters_of(recent), chapters_of([*earlier, *recent])
    runs = _runs(entries)
    # A table of keys and a section of solutions may each cover the same questions.
    for worked in (False, True):
        kind = [run for run in runs if _is_worked(run) == worked]
        if len(everything) == 1:
            matched = everything * len(kind)
        elif len(runs) == len(chapters):
            matched = [c for c, run in zip(chapters, runs, strict=True) if run in kind]
        else:
            matched = next((c for c in (chapters, everything) if len(c) == len(kind)), [])
        by_order = len(everything) > 1 and len(matched) > 1
        if matched and not (by_order and not all(map(_fits, kind, matched))):
            for run, chapter in zip(kind, matched, strict=True):
                _give(run, chapter, by_order)
        else:
            for run in kind:
                same = [c for c in chapters if _numbers(c) == {entry.number for entry in run}]
                _give(run, same[0] if len(same) == 1 else [*earlier, *recent], False)


def chapters_of(questions: list[Question]) -> list[list[Question]]:
    """The numbered questions, parted where their numbers start again."""
    chapters: list[list[Question]] = []
    for question in questions:
        if question.number is None:
            continue
        if not chapters or question.number <= (chapters[-1][0].number or 0):
            chapters.append([])
        chapters[-1].append(question)
    return chapters


def _runs(entries: list[Entry]) -> list[list[Entry]]:
    runs: list[list[Entry]] = []
    seen: set[int] = set()
    for entry in entries:
        # A number given twice in a row is a slip or a conflict, not a new chapter.
        if not runs or (entry.number in seen and entry.number <= runs[-1][0].number):
            runs.append([])
            seen = set()
        runs[-1].append(entry)
        seen.add(entry.number)
    return runs


def _is_worked(run: list[Entry]) -> bool:
    return any(line.text and not line.is_key_alone for entry in run for line in entry.solution)


def _numbers(chapter: list[Question]) -> set[int | None]:
    return {question.number for question in chapter}


def _fits(run: list[Entry], chapter: list[Question]) -> bool:
    return max(entry.number for entry in run) <= max(q.number or 0 for q in chapter) + 1


def _give(run: list[Entry], questions: list[Question], by_order: bool) -> None:
    counts = Counter(question.number for question in questions)
    listed: dict[int | None, list[Entry]] = {}
    for entry in run:
        listed.setdefault(entry.number, []).append(entry)
    for question in questions:
        if question.number in listed and counts[question.number] > 1:
            question.notes.append(_REPEATED)
        elif question.number in listed:
            question.entries += listed[question.number]
            question.notes += [_BY_ORDER] if by_order else []
