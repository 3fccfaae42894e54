"""Make questions of a booklet's blocks, each with its shared data and its listed answers."""

from itertools import takewhile

from questions.formats.booklets.answer_entries import Entry, read_entries
from questions.formats.booklets.answer_sections import hand_out
from questions.formats.booklets.blocks import Block
from questions.formats.booklets.intruders import doubt_intruders
from questions.formats.booklets.lead_ins import MOST_SHARING
from questions.formats.booklets.lines import Line
from questions.formats.booklets.missing_data import HOLDS_DATA, doubt_missing_data, leans
from questions.formats.booklets.oddities import doubt_oddities
from questions.formats.booklets.options import USUAL_COUNT
from questions.formats.booklets.parts import Question, question_of
from questions.formats.booklets.shared_data import UNCLEAR_DATA, is_plainly_data, sharing
from questions.formats.booklets.stems import introduces_list
from questions.formats.booklets.stray_answers import doubt_stray_answers

_SHARED = {
    "fa": "داده‌های مشترکِ چند سؤال به آغاز صورت آن افزوده شد.",
    "en": "The data that it shares with other questions was put at the start of its stem.",
}
_UNCOUNTED = {
    "fa": "معلوم نیست دادهٔ مشترکِ پیش از آن برای کدام سؤال‌هاست. آن را با متن اصلی مقایسه کنید.",
    "en": "It is not clear which questions the shared data before it is for. Compare it with the "
    "source.",
}


def survey(
    lines: list[Line], blocks: list[Block], *, wraps: bool, given: Block | None = None
) -> list[Question]:
    """`given` is a block that a person has said is one question."""
    asked = [block for block in blocks if block.kind == "question"]
    made: dict[int, Question] = {}
    for order, block in enumerate(asked):
        question = question_of(block, lines, wraps=wraps, whole=block is given)
        neighbours = asked[max(order - 1, 0) : order + 2]
        if block is given or _is_question(block, question, neighbours):
            made[block.first] = question
    doubt_oddities(list(made.values()), made.get(given.first) if given else None)
    _share_data(lines, blocks, made)
    _hand_out_answers(lines, blocks, made)
    doubt_stray_answers(list(made.values()))
    doubt_missing_data(lines, list(made.values()))
    for first, question in made.items():
        if not given or first != given.first:
            doubt_intruders(question)
    return list(made.values())


def _is_question(block: Block, question: Question, neighbours: list[Block]) -> bool:
    """Or else a numbered paragraph of a lesson, perhaps with a list under it."""
    start, options = block.start, block.options
    if (start and not start.mark) or any(line.has_question_mark for line in question.stem):
        return True
    in_sequence = start is not None and any(
        other.start
        and other.options
        and max(other.options.items) >= USUAL_COUNT
        and other.start.mark == start.mark
        and abs(other.start.number - start.number) == 1
        and (options is None or other.options.style == options.style)
        for other in neighbours
    )
    if options is None:
        return in_sequence
    if any(line.asks for line in question.stem) or any(x.opens_solution for x in question.solution):
        return True
    if any(option.ticked for option in options.items.values()) and not all(
        option.ticked for option in options.items.values()
    ):
        return True
    listing = introduces_list(question.stem)
    if in_sequence:
        return not (listing and options.style[0] == "1-")
    usual = max(options.items) >= USUAL_COUNT and options.style[0] != "1-"
    return usual and not listing


def _share_data(lines: list[Line], blocks: list[Block], made: dict[int, Question]) -> None:
    questions = list(made.values())
    passed = 0
    for order, block in enumerate(blocks):
        passed += block.first in made
        inside = block.first in made and block.start is not None
        shared = sharing(lines[block.first]) if inside else block.shared
        if shared is None:
            continue
        following = questions[passed : passed + shared.size]
        if not (shared.size or inside):
            following = _uncounted(blocks[order + 1 : order + 1 + MOST_SHARING], made)
        if shared.numbers:
            named = [question for question in following if question.number in shared.numbers]
            for question in following:
                if question.number is None:  # It may be one of those that are named.
                    question.doubts.append(UNCLEAR_DATA)
            following = named
        if inside:  # The first question holds the data, and what it asks cannot be cut off.
            for question in following if shared.numbers else []:
                question.doubts.append(UNCLEAR_DATA)
            continue
        data = lines[block.first : block.stop]
        doubts = block.doubts if is_plainly_data(data) else [UNCLEAR_DATA]
        for question in following:
            question.shared = data
            question.notes.append(_SHARED)
            question.doubts += doubts
        before = made.get(blocks[order - 1].first) if order else None
        if before and before.solution and (doubts or not (shared.size or data[0].is_heading)):
            before.doubts.append(HOLDS_DATA)


def _uncounted(blocks: list[Block], made: dict[int, Question]) -> list[Question]:
    """Those that get data whose lead-in gives no count: two, and any more that lean on it."""
    run = [made[block.first] for block in takewhile(lambda block: block.first in made, blocks)]
    sharers = [*run[:2], *takewhile(leans, run[2:])]
    for question in run[: len(sharers) + 2]:
        question.doubts.append(_UNCOUNTED)
    return sharers


def _hand_out_answers(lines: list[Line], blocks: list[Block], made: dict[int, Question]) -> None:
    earlier: list[Question] = []
    recent: list[Question] = []
    entries: list[Entry] = []
    for block in blocks:
        if block.kind == "answers":
            entries += read_entries(lines[block.first : block.stop])
        elif block.first in made:
            if entries and recent:  # Keys that come before every question wait for them.
                hand_out(entries, recent, earlier)
                earlier += recent
                recent, entries = [], []
            recent.append(made[block.first])
    if entries:
        hand_out(entries, recent, earlier)
