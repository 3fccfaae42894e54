"""Variants that leave for another system take the key in force with them."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from django.utils.translation import gettext as _

from mabhas.core.errors import Refused
from mabhas.exams.rulings.fairness import made_fair, rests
from mabhas.exams.rulings.record import Key, records_of
from mabhas.exams.rulings.workings import RuledVariant
from questions.bank.compiled import compiled_question
from questions.formats.moodle.exported_variants import Keyed, Rekey
from questions.models import QuestionVersion
from solver.variants.draws import Variant


def _under(key: Key, variant: Variant) -> Keyed | None:
    if (fair := made_fair(variant, key)) is None:
        return None
    ruled = RuledVariant(fair, key)
    return Keyed(replace(fair, options=ruled.options), ruled.shown())


def rekeys(versions: Sequence[QuestionVersion]) -> dict[str, Rekey]:
    records = records_of([version.question_id for version in versions])
    ruled = [
        (compiled_question(version), record.key(version.pk))
        for version in versions
        if (record := records.get(version.question_id))
    ]
    if resting := [question.id for question, key in ruled if rests(question, key)]:
        message = _("After a ruling, these questions must be mended or left out: %(ids)s")
        raise Refused(message % {"ids": ", ".join(resting)}, "resting")
    return {question.id: partial(_under, key) for question, key in ruled if not key.is_original}
