"""Read a file of questions, and let through only those that the solver loads."""

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from questions.formats.common.containers import is_zip
from questions.formats.common.errors import Message
from questions.formats.common.parsed_question import ID_PREFIX, bounded, make_id
from questions.formats.common.results import Imported, ImportedQuestion, Skipped, skip
from questions.formats.detection import nothing_found, open_file
from questions.formats.yaml_files import reason_of
from solver.errors import QuestionError
from solver.library.catalogue import Library
from solver.loading.loader import load
from solver.text.decoding import encoding_of

_MARKING = ("key", "answer", "mistakes", "reasons", "explanation", "approach", "trap")
_ACCENTED = re.compile("[À-ÖØ-öø-ž]")
_GUESSED = {
    "fa": "فایل UTF-8 نیست و با Windows-1252 خوانده شد. حرف‌های نشانه‌دار آن را بررسی کنید.",
    "en": "The file is not UTF-8 and was read as Windows-1252. Check the accented letters.",
}


def read_questions(
    data: bytes,
    name: str = "",
    library: Library | None = None,
    images: Mapping[str, bytes] | None = None,
) -> Imported:
    """Raises `FormatError` if the file as a whole cannot be read.

    The content decides the format. `name` only tells Markdown from text when nothing else does.
    `images` are the files beside it, by name.
    """
    kind, entries, booklet = open_file(data, name, images or {})
    found = list(entries) if booklet else bounded(entries)
    if not found:
        raise nothing_found()
    if not is_zip(data) and kind != "pdf" and encoding_of(data) == "cp1252":
        _note_guessed_letters(found)
    questions: dict[str, ImportedQuestion] = {}
    skipped = []
    for item in found:
        if isinstance(item, Skipped):
            skipped.append(item)
        elif fault := fault_of(item.data, library):
            skipped.append(skip(item, fault))
        else:
            item = _told_apart(item, questions.get(item.data["id"]))
            if (first := questions.setdefault(item.data["id"], item)) is not item:
                skipped.append(skip(item, _repeats(first, item)))
    return Imported(kind, list(questions.values()), skipped, booklet)


def _note_guessed_letters(found: list[ImportedQuestion | Skipped]) -> None:
    for item in found:
        if isinstance(item, ImportedQuestion) and _ACCENTED.search(str(item.data)):
            item.notes.append(_GUESSED)


def fault_of(data: dict[str, Any], library: Library | None) -> Message | None:
    try:
        # A question may lack its key, but nothing else.
        load({"key": 1, **data} if "options" in data else data, library)
    except QuestionError as error:
        return reason_of(error)
    return None


def _told_apart(item: ImportedQuestion, twin: ImportedQuestion | None) -> ImportedQuestion:
    """The same wording with another key or feedback is kept, for its author to choose."""
    if twin is None or not item.data["id"].startswith(ID_PREFIX):
        return item
    marking = [{name: q.data.get(name) for name in _MARKING} for q in (item, twin)]
    if marking[0] == marking[1]:
        return item
    note = {
        "fa": f"متن آن با سؤالِ {twin.where_fa} یکی است، اما کلید یا بازخوردش فرق دارد.",
        "en": f"It reads like the question at {twin.where}, but its key or feedback differs.",
    }
    data = {**item.data, "id": make_id([item.data["id"], marking[0]])}
    return replace(item, data=data, notes=[*item.notes, note])


def _repeats(first: ImportedQuestion, again: ImportedQuestion) -> Message:
    differing = ", ".join(
        name for name in first.data | again.data if first.data.get(name) != again.data.get(name)
    )
    fa, en = f"تکرار سؤالِ {first.where_fa} است", f"It repeats the question at {first.where}"
    if differing:
        return {"fa": f"{fa}، با تفاوت در {differing}.", "en": f"{en}, but differs in {differing}."}
    return {"fa": f"{fa}.", "en": f"{en}."}
