"""Fresh numbers for one learner, and the mistakes that their answers show."""

import secrets
from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any

from mabhas.core.wording import LANGUAGES
from mabhas.exams.rulings.fairness import made_fair
from mabhas.exams.rulings.record import key_of
from mabhas.exams.rulings.solutions import RuledSolution, as_typed, solution_under
from mabhas.exams.rulings.workings import RuledVariant
from mabhas.practice.models import Exercise
from questions.bank.compiled import compiled_question
from questions.bank.variant_pool import SEED_BITS, Undrawable, shown_in
from questions.models import QuestionVersion
from solver.errors import QuestionError
from solver.solutions.verdicts import mark
from solver.typed import Unreadable
from solver.variants.draws import Variant, draw
from solver.walkthroughs.judgements import judged

REMEMBERED_NUMBERS = 30
TRIES = 20
# A printed option has no named mistake, so its place stands for one. No mistake's id begins so.
PRINTED_OPTION = "#"


def fresh_variant(
    user_id: int, version: QuestionVersion, *, with_options: bool
) -> tuple[Variant, dict[str, dict[str, Any]]]:
    """With its `shown_fa` and `shown_en`. A seed that cannot be drawn or shown is passed over."""
    hidden: dict[str, Any] = {} if with_options else {"options": [], "options_html": []}
    key = key_of(version)
    for drawn in _freshest_first(user_id, version):
        if (variant := made_fair(drawn, key)) is None:
            continue
        posed = variant if with_options else as_typed(variant)
        with suppress(QuestionError):
            return variant, {f"shown_{x}": shown_in(posed, x) | hidden for x in LANGUAGES}
    raise Undrawable(version)


def _freshest_first(user_id: int, version: QuestionVersion) -> Iterator[Variant]:
    """Numbers that neither this learner has lately had nor any exam uses; then the oldest."""
    own = Exercise.objects.filter(user_id=user_id, version=version)
    recent = list(own.values_list("data__params", flat=True)[:REMEMBERED_NUMBERS])
    in_exams = list(version.variants.values_list("data__params", flat=True))
    used = []
    for _ in range(TRIES):
        try:
            variant = draw(compiled_question(version), secrets.randbits(SEED_BITS))
        except QuestionError:
            continue
        params = variant.params
        if params and (params in recent or params in in_exams):
            used.append((recent.index(params) if params in recent else len(recent), variant))
        else:
            yield variant
    yield from (variant for _, variant in sorted(used, key=lambda pair: -pair[0]))


def variant_of(exercise: Exercise) -> Variant:
    return Variant.from_data(compiled_question(exercise.version), exercise.data)


def ruled_variant(exercise: Exercise) -> RuledVariant:
    return RuledVariant(variant_of(exercise), key_of(exercise.version))


def _followed(exercise: Exercise, ruled: RuledVariant) -> Variant:
    """Of several accepted workings, the one that the learner's own entries come nearest to."""
    workings = ruled.workings(exercise.option)
    if len(workings) < 2:
        return ruled.shown()

    def distance(working: Variant) -> tuple[bool, int]:
        missed = not exercise.entries or mark(working, exercise.entries).status != "correct"
        try:
            steps = judged(working, exercise.walkthrough)[0]
        except Unreadable:
            return True, len(exercise.walkthrough) + 1
        sound = sum(step.status != "departs" for step in steps)
        return missed, len(exercise.walkthrough) - sound

    return min(workings, key=distance)


def solved_variant(exercise: Exercise) -> Variant:
    """The working for the key in force, which after a typed answer must not speak of options."""
    variant = _followed(exercise, ruled_variant(exercise))
    return as_typed(variant) if exercise.typed else variant


def solution_of(exercise: Exercise) -> RuledSolution:
    ruled = ruled_variant(exercise)
    return solution_under(ruled, typed=exercise.typed, first=_followed(exercise, ruled))


def mistake_behind(option: Mapping[str, Any]) -> str:
    """Of a stored wrong option; "" for one that only fills a place."""
    source = option.get("source")
    return option.get("mistake") or (f"{PRINTED_OPTION}{source}" if source else "")


def explain_mistake(variant: Variant, mistake: str, lang: str) -> str:
    """Markdown; "" if the author gave no reason."""
    compiled = variant.question
    printed = compiled.printed.reasons if compiled.printed else []
    reasons = {f"{PRINTED_OPTION}{place}": why.wrong for place, why in enumerate(printed, 1)}
    if mistake in reasons:
        return reasons[mistake].text(variant.values, lang)
    return compiled.explain(mistake, variant.values, lang)
