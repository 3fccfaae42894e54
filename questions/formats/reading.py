"""Read a file of questions, and let through only those that the solver loads."""

from collections.abc import Mapping
from itertools import islice
from typing import Any

from questions.formats.detection import nothing_found, open_file
from questions.formats.drafts import ID_PREFIX, make_id
from questions.formats.errors import FormatError, Message
from questions.formats.results import Imported, ImportedQuestion, Skipped
from questions.formats.yaml_files import reason_of
from solver.errors import QuestionError
from solver.library import Library
from solver.loading import load

MAX_QUESTIONS = 10_000
_MARKING = ("key", "answer", "mistakes", "reasons", "explanation")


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
    kind, entries = open_file(data, name, images or {})
    found = list(islice(entries, MAX_QUESTIONS + 1))
    if not found:
        raise nothing_found()
    if len(found) > MAX_QUESTIONS:
        raise FormatError(
            fa=f"فایل بیش از {MAX_QUESTIONS} سؤال دارد. آن را چند بخش کنید.",
            en=f"The file holds more than {MAX_QUESTIONS:,} questions. Split it.",
        )
    questions: dict[str, ImportedQuestion] = {}
    skipped = []
    for item in found:
        if isinstance(item, Skipped):
            skipped.append(item)
        elif fault := _fault(item.data, library):
            skipped.append(Skipped(item.where, fault))
        else:
            item = _told_apart(item, questions.get(item.data["id"]))
            if (first := questions.setdefault(item.data["id"], item)) is not item:
                skipped.append(Skipped(item.where, _repeats(first, item)))
    return Imported(kind, list(questions.values()), skipped)


def _fault(data: dict[str, Any], library: Library | None) -> Message | None:
    try:
        # A draft may lack its key, but nothing else.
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
    return ImportedQuestion(item.where, data, [*item.notes, note])


def _repeats(first: ImportedQuestion, again: ImportedQuestion) -> Message:
    differing = ", ".join(
        name for name in first.data | again.data if first.data.get(name) != again.data.get(name)
    )
    fa, en = f"تکرار سؤالِ {first.where_fa} است", f"It repeats the question at {first.where}"
    if differing:
        return {"fa": f"{fa}، با تفاوت در {differing}.", "en": f"{en}, but differs in {differing}."}
    return {"fa": f"{fa}.", "en": f"{en}."}
