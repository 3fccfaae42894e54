"""Why a question earned no mark: a kind of mistake, or the clock."""

from collections.abc import Collection, Mapping

from django.db import models
from django.utils.translation import gettext_lazy as _

from questions.bank.compiled import compiled_question
from questions.models import QuestionVersion
from solver.model.causes import parts_of
from solver.model.question import MistakeKind
from solver.solutions.mistake_kinds import kinds_of

VERSIONS_REMEMBERED = 20_000


class Loss(models.TextChoices):
    LIMIT = MistakeKind.LIMIT.value, _("A limit or governing case missed")
    OMISSION = MistakeKind.OMISSION.value, _("A factor or term left out")
    VALUE = MistakeKind.VALUE.value, _("A wrong coefficient or table value")
    QUANTITY = MistakeKind.QUANTITY.value, _("One quantity taken for another")
    FORMULA = MistakeKind.FORMULA.value, _("A wrong formula")
    RULE = "rule", _("A rule not known")
    UNEXPLAINED = "unexplained", _("Arithmetic, or a guess")
    RUSHED = "rushed", _("Rushed at the end")
    UNREACHED = "unreached", _("Not reached in time")
    UNSOLVED = "unsolved", _("Tried, and left blank")
    UNTRIED = "untried", _("Not tried")


TO_TIME = (Loss.RUSHED, Loss.UNREACHED)
REMEDIES = {
    Loss.LIMIT: _("Before you answer, read the clause to its end for a least or greatest value."),
    Loss.OMISSION: _("Write the whole formula down before you put numbers in."),
    Loss.VALUE: _("Look each coefficient up, and check the row against the question."),
    Loss.QUANTITY: _("Write down what each symbol stands for in this question."),
    Loss.FORMULA: _("Check the clause's conditions before you take its formula."),
    Loss.RULE: _("Find the clause and read it; do not answer from memory."),
    Loss.UNEXPLAINED: _("Keep the units beside the numbers, and run the calculation twice."),
}

# Compiling is what costs, and a version never changes.
_kinds: dict[int, dict[str, MistakeKind]] = {}


def kinds_by_version(version_ids: Collection[int]) -> dict[int, Mapping[str, MistakeKind]]:
    known = {pk: kinds for pk in version_ids if (kinds := _kinds.get(pk)) is not None}
    if len(_kinds) > VERSIONS_REMEMBERED:
        _kinds.clear()
    for version in QuestionVersion.objects.filter(pk__in=set(version_ids) - known.keys()):
        known[version.pk] = _kinds[version.pk] = kinds_of(compiled_question(version))
    return dict(known)


def loss_by(cause: str, question_kind: str, kinds: Mapping[str, MistakeKind]) -> Loss:
    """Of a wrong answer. Two mistakes together go by the first; a reversed one tells nothing."""
    for mistake, is_reversed in parts_of(cause):
        if mistake in kinds and not is_reversed:
            return Loss(kinds[mistake])
    return Loss.RULE if question_kind == "conceptual" else Loss.UNEXPLAINED
