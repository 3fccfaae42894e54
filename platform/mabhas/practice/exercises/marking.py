"""Marking an exercise under the key in force, when it is answered and after each ruling."""

from collections.abc import Sequence
from dataclasses import replace

from django.utils.translation import gettext as _

from mabhas.core.wording import LANGUAGES, in_each_language, language
from mabhas.exams.rulings.workings import RuledVariant, Way
from mabhas.practice.exercises.variants import mistake_behind
from mabhas.practice.models import Evidence, Exercise, Stage
from mabhas.psychometrics.scoring import Outcome
from solver.solutions.verdicts import Verdict, mark
from solver.typed import Unreadable

# Any longer and the learner has walked away, so the time says nothing of their pace.
LONGEST_TIMED = 30 * 60
OUTCOMES = {Stage.RIGHT: Outcome.RIGHT, Stage.WRONG: Outcome.WRONG, Stage.REVEALED: Outcome.BLANK}


def is_void(exercise: Exercise, ruled: RuledVariant) -> bool:
    if exercise.typed:
        return not any(way.working or way.result for way in ruled.ways)
    return not ruled.key


def mark_option(exercise: Exercise, ruled: RuledVariant) -> tuple[Stage, str]:
    """The stage, and the mistake that it shows."""
    assert exercise.option
    if exercise.option in ruled.key:
        return Stage.RIGHT, ""
    return Stage.WRONG, mistake_behind(exercise.data["options"][exercise.option - 1])


def _is_result(way: Way, entries: Sequence[str]) -> bool:
    answer = way.question.answer
    if way.result is None or len(entries) != len(answer.steps):
        return False
    try:
        typed = [step.read(entry)[0] for step, entry in zip(answer.steps, entries, strict=True)]
    except Unreadable:
        return False
    return all(map(answer.accepts, typed, way.result.values))


def _verdict(ruled: RuledVariant, entries: Sequence[str], lang: str) -> Verdict:
    own = mark(ruled.drawn, entries, lang)
    if ruled.ruled.is_original or own.status == "invalid":
        return own
    verdicts = [mark(working, entries, lang) for working in ruled.workings()]
    if right := next((each for each in verdicts if each.status == "correct"), None):
        return right
    if any(_is_result(way, entries) for way in ruled.ways):
        message = in_each_language(lambda: _("Right by the ruling."))[lang]
        return Verdict("correct", message, None, own.read_as)
    wrong = [each for each in verdicts if each.status == "wrong"]
    if own.status == "correct" or not wrong:
        message = in_each_language(lambda: _("Not correct. A ruling has changed the key."))[lang]
        return Verdict("wrong", message, None, own.read_as)
    return replace(wrong[0], near=any(each.near for each in wrong))


def mark_typed(exercise: Exercise, ruled: RuledVariant, entries: Sequence[str]) -> Verdict:
    """Unless the entries are invalid, the exercise keeps what is said of them."""
    verdicts = {lang: _verdict(ruled, entries, lang) for lang in LANGUAGES}
    verdict = verdicts[language()]
    if verdict.status != "invalid":
        said = {lang: each.message for lang, each in verdicts.items()}
        message = {} if is_void(exercise, ruled) else said
        exercise.verdict = {"message": message, "read_as": list(verdict.read_as)}
    return verdict


def evidence_of(exercise: Exercise, mistake: str, skill: str, *, nudged: bool) -> Evidence:
    """Not yet saved. Being `nudged` by a near miss is as much help as a hint."""
    assert exercise.closed_at
    seconds = exercise.seconds or 0
    return Evidence(
        user_id=exercise.user_id,
        question_id=exercise.version.question_id,
        exercise=exercise,
        skill=skill,
        outcome=OUTCOMES[Stage(exercise.stage)],
        hints=exercise.hints + nudged,
        guessed=exercise.guessed,
        mistake=mistake,
        seconds=seconds if seconds <= LONGEST_TIMED else None,
        at=exercise.closed_at,
    )
