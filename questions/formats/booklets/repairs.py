"""What a tutor can tell the reader after seeing the preview. `common.source` has the lines.

To split a question, read each half of its range; to join two, read the range over both.
"""

from dataclasses import replace

from questions.formats.booklets.answer_entries import read_entries
from questions.formats.booklets.blocks import Block
from questions.formats.booklets.lines import Line, line_of
from questions.formats.booklets.options import Options, options_at
from questions.formats.booklets.question import read_question
from questions.formats.booklets.run_ons import lines_of
from questions.formats.booklets.splitter import split_blocks
from questions.formats.booklets.survey import survey
from questions.formats.common.errors import FormatError
from questions.formats.common.option_labels import read_key
from questions.formats.common.parsed_question import Entry
from questions.formats.common.results import ImportedQuestion, skip
from questions.formats.common.source import Booklet
from questions.formats.reader import fault_of
from solver.text.folding import fold

MAX_PASTED = 100_000  # Characters.


def read_range(booklet: Booklet, start: int, stop: int) -> Entry:
    """Read `booklet.lines[start:stop]` as one question, or say in a `Skipped` why it is none.

    Its options are the last full list before its solution, and every other line is kept in its
    stem or its solution. It gets the shared data and the listed answers of its number.
    """
    lines = lines_of(booklet)
    inside = [at for at, line in enumerate(lines) if start <= line.index < stop and line.text]
    if not inside:
        raise FormatError(fa="این سطرها خالی‌اند.", en="These lines are empty.")
    first, end = inside[0], inside[-1] + 1
    options = _options(lines[:end], first)
    stem = lines[first : options.first if options else end]
    numbered = (line.start for line in stem if line.start and (line is stem[0] or line.asks))
    given = Block("question", first, end, next(numbered, None), options)
    blocks = [given]
    for block in split_blocks(lines):
        if block.stop <= first or block.first >= end:
            blocks.append(block)
        elif block.first < first:  # It keeps its number, and its place among the others.
            blocks.append(replace(block, stop=first, options=None))
    blocks.sort(key=lambda block: block.first)
    questions = survey(lines, blocks, wraps=booklet.kind != "document", given=given)
    found = read_question(booklet, next(q for q in questions if q.lines[0] is lines[first]))
    if isinstance(found, ImportedQuestion) and (fault := fault_of(found.data, None)):
        return skip(found, fault)
    return found


def _options(lines: list[Line], first: int) -> Options | None:
    best: Options | None = None
    at = first + 1
    while at < len(lines) and not (best and lines[at].opens_solution):
        found = options_at(lines, at)
        if found and (best is None or (found.complete and len(found) >= min(len(best), 4))):
            best = found
        at = (found.last if found else at) + 1
    return best


def read_pasted_key(text: str, first: int = 1) -> dict[int, list[int]]:
    """The right options by question number, from `۱-۳ ۲-۱`, a table or numbered lines.

    Labels alone (`۳ ۱ ۴`, `3142`, one a line) are numbered from `first`, and `0` passes a
    question. Raises `FormatError` for any part that is no key, and for keys that disagree.
    """
    if len(text) > MAX_PASTED:
        raise FormatError(
            fa="این متن برای کلید بیش از اندازه بلند است.", en="This key is too long."
        )
    lines = [replace(line_of(row), index=at) for at, row in enumerate(text.splitlines())]
    entries = read_entries(lines)
    keys: dict[int, list[int]] = {}
    used = {line.index for entry in entries for line in entry.source}
    for entry in entries:
        stated = {key.options for line in entry.solution for key in line.keys if key.sure}
        for key in stated | ({entry.key} if entry.key else set()):
            if keys.setdefault(entry.number, list(key)) != list(key):
                raise FormatError(
                    fa=f"برای سؤال {entry.number} دو کلید ناسازگار آمده است.",
                    en=f"Question {entry.number} is given two keys that disagree.",
                )
        used -= {line.index for line in entry.solution if not line.keys}
    left = [line for line in lines if line.text and line.index not in used]
    if keys and not left:
        return keys
    if not keys and (labels := _labels_alone(text)):
        return {number: key for number, key in enumerate(labels, first) if key}
    number = left[0].index + 1 if left else 1
    raise FormatError(
        fa=f"سطر {number} کلید خوانده نشد. آن را مانند «۱-۳ ۲-۱» یا «۳ ۱ ۴» بنویسید.",
        en=f'Line {number} cannot be read as a key. Write it like "1-3 2-1" or "3 1 4".',
    )


def _labels_alone(text: str) -> list[list[int]]:
    words = fold(text).replace("،", " ").replace(",", " ").split()
    words = [x for word in words for x in (word if word.isascii() and word.isalnum() else [word])]
    keys = [read_key(word) for word in words]
    known = all(key[-1] <= 5 if key else word == "0" for word, key in zip(words, keys, strict=True))
    return keys if known else []
