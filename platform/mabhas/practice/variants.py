"""Fresh numbers for one learner, and the mistakes that their answers show."""

import secrets
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from mabhas.practice.models import Exercise
from questions.models import QuestionVersion
from questions.pool import SEED_BITS, shown_in
from questions.sheets import sheet_of
from solver.variants import Variant, draws

REMEMBERED_NUMBERS = 30
TRIES = 20
# A printed option has no named mistake, so its place stands for one. No mistake's id begins so.
PRINTED_OPTION = "#"


def fresh_variant(user_id: int, version: QuestionVersion) -> Variant:
    """Numbers that neither this learner has lately had nor any exam uses, if there are such."""
    own = Exercise.objects.filter(user_id=user_id, version=version)
    recent = list(own.values_list("data__params", flat=True)[:REMEMBERED_NUMBERS])
    in_exams = list(version.variants.values_list("data__params", flat=True))
    seeds = (secrets.randbits(SEED_BITS) for _ in range(TRIES))
    used = []
    for variant in draws(sheet_of(version), seeds):
        params = variant.params
        if not params or (params not in recent and params not in in_exams):
            return variant
        used.append((recent.index(params) if params in recent else len(recent), variant))
    return max(used, key=lambda pair: pair[0])[1]


def wording_of(variant: Variant, *, with_options: bool) -> dict[str, dict[str, Any]]:
    """The `shown_fa` and `shown_en` fields."""
    hidden: dict[str, Any] = {} if with_options else {"options": [], "options_html": []}
    return {f"shown_{lang}": shown_in(variant, lang) | hidden for lang in ("fa", "en")}


def variant_of(exercise: Exercise) -> Variant:
    return Variant.from_data(sheet_of(exercise.version), exercise.data)


def solved_variant(exercise: Exercise) -> Variant:
    """For the worked solution, which after a typed answer must not speak of options."""
    variant = variant_of(exercise)
    if exercise.typed:
        sheet = variant.question
        variant.question = replace(sheet, answer=replace(sheet.answer, ask="typed"))
        variant.options = []
    return variant


def mistake_behind(option: Mapping[str, Any]) -> str:
    """Of a stored wrong option; "" for one that only fills a place."""
    source = option.get("source")
    return option.get("mistake") or (f"{PRINTED_OPTION}{source}" if source else "")


def explain_mistake(variant: Variant, mistake: str, lang: str) -> str:
    """Markdown; "" if the author gave no reason."""
    sheet = variant.question
    reasons = {each.id: each.explanation for each in sheet.mistakes}
    printed = sheet.printed.reasons if sheet.printed else []
    reasons |= {f"{PRINTED_OPTION}{place}": why for place, why in enumerate(printed, 1)}
    return reasons[mistake].text(variant.values, lang) if mistake in reasons else ""
