"""Answering, giving up or skipping an exercise. The first to arrive holds."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

from django.utils import timezone
from django.utils.translation import gettext as _

from mabhas.core.errors import Conflict, Refused
from mabhas.core.wording import localized
from mabhas.exams.rulings.workings import RuledVariant
from mabhas.practice import rules
from mabhas.practice.exercises import marking
from mabhas.practice.exercises.variants import ruled_variant
from mabhas.practice.learner import ruled_answers
from mabhas.practice.learner.learner_state import Standing, standing_of
from mabhas.practice.models import Exercise, Stage
from questions.bank.compiled import compiled_question
from solver.model.answers import AnswerStep
from solver.solutions.verdicts import Verdict
from solver.typed import Unreadable

CHANGING = (
    *("stage", "hints", "option", "entries", "guessed", "verdict", "closed_at"),
    *("first_try", "walkthrough"),
)


class Echo(NamedTuple):
    readable: bool
    text: str  # how the entry was read, or why it could not be


def boxes_of(exercise: Exercise) -> Sequence[AnswerStep]:
    return compiled_question(exercise.version).answer_steps if exercise.typed else ()


def read_entries(exercise: Exercise, entries: Sequence[str]) -> list[Echo]:
    """How typed text would be read. It never looks at the answer."""
    rules.require_not_withheld(exercise.user, exercise.version.question_id)
    return [echo(*pair) for pair in zip(boxes_of(exercise), entries, strict=False)]


def echo(box: AnswerStep, entry: str) -> Echo:
    try:
        return Echo(True, localized(box.read(entry)[1]))
    except Unreadable as error:
        return Echo(False, localized(error.reason))


@contextmanager
def taking_turn(exercise: Exercise) -> Iterator[Standing]:
    """Holds the learner's lock, with the exercise as any other tab has left it."""
    rules.require_not_withheld(exercise.user, exercise.version.question_id)
    with standing_of(exercise.user_id) as standing:
        exercise.refresh_from_db(fields=CHANGING)
        yield standing


def require_open(exercise: Exercise) -> None:
    if exercise.stage == Stage.SKIPPED:
        raise Conflict(_("You have already skipped this question."), "skipped")
    if exercise.answered:
        raise Conflict(_("You have already answered this; your first answer stands."), "answered")


def answer(
    exercise: Exercise,
    option: int | None = None,
    entries: Sequence[str] = (),
    guessed: bool = False,
    second_try: bool = False,
) -> None:
    """Sending the same answer again changes nothing.

    With `second_try`, the first near miss leaves the exercise open. A caller must ask for that,
    since one that does not expect it would wait for feedback that never comes.
    """
    with taking_turn(exercise) as standing:
        marked = exercise.stage in (Stage.RIGHT, Stage.WRONG, Stage.VOID)
        if marked and (exercise.option, exercise.entries) == (option, list(entries)):
            return
        require_open(exercise)
        ruled = ruled_variant(exercise)
        if exercise.typed:
            verdict = _mark_typed(exercise, ruled, option, entries)
            if second_try and verdict.near and exercise.first_try in ([], list(entries)):
                exercise.first_try, exercise.entries, exercise.verdict = list(entries), [], {}
                exercise.save(update_fields=["first_try"])
                return
            stage, mistake = _stage_of(verdict), verdict.mistake or ""
        else:
            stage, mistake = _mark_option(exercise, ruled, option, entries)
            exercise.guessed = guessed
        _close(exercise, ruled, standing, stage, mistake)


def reveal(exercise: Exercise) -> None:
    """Give up and see the solution. It counts as a blank would in an exam."""
    with taking_turn(exercise) as standing:
        if exercise.first_try and exercise.entries in ([], exercise.first_try):
            _forgo_second_try(exercise, standing)
        elif exercise.stage not in (Stage.REVEALED, Stage.VOID):
            require_open(exercise)
            _close(exercise, ruled_variant(exercise), standing, Stage.REVEALED)


def skip(exercise: Exercise) -> None:
    """It counts for nothing, and shows nothing. So it is allowed even on a withheld question."""
    still_open = Exercise.objects.filter(pk=exercise.pk, stage=Stage.OPEN)
    with standing_of(exercise.user_id) as standing:
        exercise.refresh_from_db(fields=CHANGING)
        _forgo_second_try(exercise, standing)
        still_open.update(stage=Stage.SKIPPED, closed_at=timezone.now())
    exercise.refresh_from_db(fields=CHANGING)


def _forgo_second_try(exercise: Exercise, standing: Standing) -> None:
    """The near miss then stands, or leaving would be a way to unsay a wrong answer."""
    if exercise.first_try and exercise.stage == Stage.OPEN:
        ruled = ruled_variant(exercise)
        verdict = _mark_typed(exercise, ruled, None, exercise.first_try)
        _close(exercise, ruled, standing, _stage_of(verdict), verdict.mistake or "")


def _stage_of(verdict: Verdict) -> Stage:
    return Stage.RIGHT if verdict.status == "correct" else Stage.WRONG


def _mark_option(
    exercise: Exercise, ruled: RuledVariant, option: int | None, entries: Sequence[str]
) -> tuple[Stage, str]:
    if entries or option is None or not 1 <= option <= len(exercise.data["options"]):
        raise Refused(_("Choose one of the options."), "invalid")
    exercise.option = option
    return marking.mark_option(exercise, ruled)


def _mark_typed(
    exercise: Exercise, ruled: RuledVariant, option: int | None, entries: Sequence[str]
) -> Verdict:
    if option is not None:
        raise Refused(_("This question takes a typed answer, not an option."), "invalid")
    verdict = marking.mark_typed(exercise, ruled, entries)
    if verdict.status == "invalid":
        raise Refused(verdict.message, "invalid")
    exercise.entries = list(entries)
    return verdict


def _close(
    exercise: Exercise, ruled: RuledVariant, standing: Standing, stage: Stage, mistake: str = ""
) -> None:
    exercise.stage = Stage.VOID if marking.is_void(exercise, ruled) else stage
    exercise.closed_at = timezone.now()
    exercise.save(update_fields=CHANGING)
    if exercise.stage != Stage.VOID:
        # Being told "close" does not excuse missing twice.
        nudged = exercise.first_try not in ([], exercise.entries) and stage == Stage.RIGHT
        skill = standing.catalogue.chapter_skills.get(exercise.version.chapter_id, "")
        standing.record(marking.evidence_of(exercise, mistake, skill, nudged=nudged))


def catch_up(exercise: Exercise) -> None:
    """Before it is shown: the sweep may not yet have marked it under a new ruling."""
    if exercise.answered and ruled_answers.is_behind(exercise):
        with standing_of(exercise.user_id, read_only=True):
            exercise.refresh_from_db()
