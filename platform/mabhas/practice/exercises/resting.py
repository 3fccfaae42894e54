"""Questions that practice does not ask until they are mended, since it cannot follow a ruling."""

from functools import lru_cache

from django.utils.translation import gettext as _

from mabhas.core.errors import Conflict
from mabhas.exams.rulings import fairness, ruled_versions
from mabhas.exams.rulings.record import records_of
from questions.bank.compiled import compiled_question


@lru_cache(maxsize=4096)
def _rests(version_id: int, ruled: ruled_versions.Ruled) -> bool:
    record = records_of([ruled.question_id])[ruled.question_id]
    return fairness.rests(compiled_question(record.versions[version_id]), record.key(version_id))


def resting_question_ids() -> set[int]:
    versions = ruled_versions.read().items()
    return {ruled.question_id for version_id, ruled in versions if _rests(version_id, ruled)}


def require_not_resting(question_id: int) -> None:
    if question_id in resting_question_ids():
        message = _("After a ruling, this question rests until its author has mended it.")
        raise Conflict(message, "resting")
