"""A selection of the bank, as a file."""

from typing import NamedTuple

from django.db import models
from django.db.models import QuerySet, Sum
from django.db.models.functions import Length
from django.utils.translation import gettext as _

from mabhas.core.errors import Refused
from questions.authoring.form.labels import explained
from questions.authoring.rulings import keeper
from questions.bank.compiled import compiled_question
from questions.formats.common.containers import MAX_FILE_BYTES
from questions.formats.gift_export import to_gift
from questions.formats.moodle.exported_variants import DEFAULT_VARIANTS
from questions.formats.moodle_export import to_moodle_xml
from questions.formats.yaml_files import to_yaml
from questions.models import Question, QuestionVersion
from solver.errors import QuestionError

MOST_VARIANTS = 100
MOST_ITEMS = 3000  # Questions in YAML; variants in the other formats.


class Format(models.TextChoices):
    YAML = "yaml", "YAML"
    MOODLE = "moodle", "Moodle XML"
    GIFT = "gift", "GIFT"


class Export(NamedTuple):
    content: bytes
    filename: str
    media_type: str


def export(
    questions: QuerySet[Question], kind: str, variants: int = DEFAULT_VARIANTS, lang: str = "fa"
) -> Export:
    """`questions` must come from `rules.questions_visible_to`: every format holds the keys."""
    versions = QuestionVersion.objects.filter(current_of__in=questions.values("pk"))
    copies = 1 if kind == Format.YAML else variants
    count = versions.count()
    if not count:
        raise Refused(_("Select at least one question."), "nothing-selected")
    if count * copies > MOST_ITEMS or _size(versions) * copies > MAX_FILE_BYTES:
        message = _("That is too much for one file. Select fewer questions or variants.")
        raise Refused(message, "too-many")
    versions = versions.order_by("question_id")
    if kind == Format.YAML:
        content = to_yaml(version.data for version in versions)
        return Export(content, "questions.yaml", "application/yaml")
    compiled_questions, rekeys = map(compiled_question, versions), keeper().rekeys(list(versions))
    try:
        if kind == Format.MOODLE:
            return Export(
                to_moodle_xml(compiled_questions, variants, lang, rekeys=rekeys),
                "questions.xml",
                "application/xml",
            )
        return Export(
            to_gift(compiled_questions, variants, lang, rekeys=rekeys),
            "questions.gift",
            "text/plain; charset=utf-8",
        )
    except QuestionError as error:
        fault = error.findings[0]
        raise Refused(f"{fault.question}: {explained(fault)}", "undrawable") from None


def _size(versions: QuerySet[QuestionVersion]) -> int:
    return int(versions.aggregate(size=Sum(Length("source")))["size"])
