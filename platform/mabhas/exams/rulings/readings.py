"""Readings, and where they lead on one candidate's numbers.

A key is a list of readings, and an option is right if any reading reaches it. Where none does, the
question is void for that candidate; so an empty list voids it for all.

    {"kind": "key"}                             the key that the variant was drawn with
    {"kind": "mistake", "id": "m1"}             the result of a cause (solver.model.causes)
    {"kind": "steps", "set": {"phi": "0.9"}}    the result with some steps replaced
    {"kind": "option", "source": 3}             an option of a printed question, as its author
                                                numbered it
    {"kind": "version", "id": 41}               another version, run on the same numbers

A mistake or steps with `"of": 41` are those of that version, and are run in it.
"""

from collections.abc import Mapping, Sequence
from typing import Any

from questions.bank.calculations import option_places
from questions.bank.compiled import compiled_question
from questions.models import QuestionVersion
from solver.errors import QuestionError
from solver.model.question import Question
from solver.solutions.readings import Reach, reach
from solver.variants.draws import Variant

Reading = Mapping[str, Any]
Versions = Mapping[int, QuestionVersion]  # by id

ORIGINAL_KEY: list[Reading] = [{"kind": "key"}]


def worked_in(reading: Reading, seen: Question, versions: Versions) -> Question:
    other = reading["id"] if reading["kind"] == "version" else reading.get("of")
    return compiled_question(versions[other]) if other else seen


def cause_in(reading: Reading) -> str | None:
    return reading["id"] if reading["kind"] == "mistake" else None


def run(question: Question, reading: Reading, seen: Variant) -> Reach | None:
    """None if the reading cannot be worked on these numbers."""
    options = seen.options
    if question is not seen.question and question.printed and seen.question.printed:
        places = option_places(seen.question, question)
        # One that was rewritten where it stood is still that option.
        free = set(range(1, len(options) + 1)) - set(places.values())
        places = {place: place for place in free} | places
        options = [o._replace(source=places.get(o.source or 0, -1)) for o in options]
    try:
        return reach(question, seen.params, options, reading.get("set"), cause_in(reading))
    except QuestionError:
        return None


def reached(reading: Reading, seen: Variant, versions: Versions) -> Sequence[int]:
    """The places of the options that it makes right."""
    if reading["kind"] == "key":
        return seen.key
    places = list(enumerate(seen.options, 1))
    if reading["kind"] == "option":
        return [place for place, option in places if option.source == reading["source"]]
    # Beside a verdict, an option's cause explains only its number.
    if cause_in(reading) and "of" not in reading and not seen.question.verdicts:
        offered = [place for place, option in places if option.mistake == reading["id"]]
        if offered:
            return offered
    result = run(worked_in(reading, seen.question, versions), reading, seen)
    return result.positions if result else []
