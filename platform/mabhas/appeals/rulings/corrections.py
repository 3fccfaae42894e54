"""Correcting a question's template by ruling, and taking the correction back."""

from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext as _

from mabhas.accounts.models import User
from mabhas.appeals import typed_input
from mabhas.appeals.models import Objection, Ruling
from mabhas.core.errors import Refused
from questions.bank.compiled import compiled_question
from questions.bank.provenance import without_claim, without_examples
from questions.bank.versions import add_version, publish
from questions.index.codes import current_library
from questions.models import Question, QuestionVersion
from solver.checks.examples import failing_examples
from solver.documents.yaml_files import parse_yaml
from solver.loading.loader import compile_question
from solver.loading.rewrites import rewritten


def bank_version(version: QuestionVersion) -> QuestionVersion:
    """Corrections start from the newest version, so that no later edit is lost."""
    return QuestionVersion.objects.get(current_of=version.question_id)


def _stale_examples(data: Mapping[str, Any]) -> set[str | int]:
    """Their places. The rest of `check` is left to publishing."""
    outcome = compile_question(data, current_library())
    findings = outcome.findings or (failing_examples(outcome.question) if outcome.question else [])
    return {finding.path[1] for finding in findings if finding.path[:1] == ("examples",)}


def _with_steps(version: QuestionVersion, replacements: Mapping[str, str]) -> dict[str, Any]:
    data = version.data
    for name in replacements:
        if name not in data.get("steps", {}) and name not in data.get("formulas", {}):
            raise Refused(_("The question has no step “%(name)s”.") % {"name": name}, "unsound")
    with typed_input.as_refusal(typed_input.steps_box(_("Steps to replace"))):
        data = rewritten(compiled_question(version), replacements)
    # The old solution's examples no longer hold, and a mistake may now be the right way.
    data = without_claim(without_examples(data, _stale_examples(data)), "author")
    data["mistakes"] = [
        {"id": f"m{place}", **mistake}
        for place, mistake in enumerate(data.get("mistakes", []), 1)
        if {name: str(value) for name, value in mistake["set"].items()} != replacements
    ]
    return {key: value for key, value in data.items() if value != []}


def publish_correction(
    objection: Objection, by: User, steps: str, template: str
) -> QuestionVersion:
    """From replaced steps or from a whole question file. Errors in `check` refuse it."""
    version = objection.version
    assert version
    question = Question.objects.get(pk=version.question_id)
    with typed_input.as_refusal():
        data = parse_yaml(template) if template.strip() else bank_version(version).data
    if data.get("id") != question.slug:
        raise Refused(_("The corrected question must keep its id, %(id)s.") % {"id": question.slug})
    if replacements := typed_input.read_replacements(steps):
        if template.strip() and data != bank_version(version).data:
            raise Refused(_("Either replace steps or edit the question file, not both."))
        data = _with_steps(bank_version(version), replacements)
    with typed_input.as_refusal(
        typed_input.steps_box(_("Steps to replace")) if replacements else None
    ):
        corrected = publish(data, by, f"Objection {objection.pk}")
    if corrected.digest == version.digest:
        raise Refused(_("The correction changes nothing."), "unchanged")
    question.save(update_fields=["status"])  # A retired question stays retired.
    return corrected


def withdraw_correction(ruling: Ruling) -> None:
    """Republish what it replaced, unless the question has been edited since."""
    if ruling.corrected is None or ruling.replaced is None:
        return
    if bank_version(ruling.corrected).digest != ruling.corrected.digest:
        return
    question = Question.objects.get(pk=ruling.corrected.question_id)
    corrections = Ruling.objects.filter(corrected__question=question)
    if corrections.filter(corrected__digest=ruling.corrected.digest, reversal=None).exists():
        return  # Another ruling that stands rests on the same correction.
    wanted = ruling.corrected
    # Newest first, so that corrections already reversed are passed over too.
    for undone in corrections.exclude(reversal=None).select_related("corrected", "replaced"):
        if undone.corrected and undone.replaced and undone.corrected.digest == wanted.digest:
            wanted = undone.replaced
    # In its own writer's name, or the reviewer could never rule on that wording again.
    add_version(compiled_question(wanted), wanted.created_by, f"Ruling {ruling.pk} reversed")
    question.save(update_fields=["status"])
