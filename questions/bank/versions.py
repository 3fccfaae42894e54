"""Publishing: the only way in which a question version comes to be."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from django.db import transaction
from django.db.models import OuterRef, Subquery
from django.utils.translation import gettext as _

import solver.model.question
from mabhas.accounts.models import User
from mabhas.core.errors import Refused
from mabhas.core.wording import language
from questions.authoring.form.labels import explained
from questions.bank.compiled import compiled_question
from questions.bank.content import Content, content_of
from questions.bank.images import store_images
from questions.bank.list_rows import list_versions
from questions.index.codes import current_library, find_clauses
from questions.index.question_terms import index_versions
from questions.models import Clause, Question, QuestionVersion, Status
from solver.checks import check
from solver.errors import Finding
from solver.library.catalogue import Library
from solver.loading.loader import load


def message_of(finding: Finding) -> str:
    return (finding.message_fa if language() == "fa" else "") or finding.message


class Unsound(Refused):
    """`check` found errors."""

    def __init__(self, findings: list[Finding], document: object = None) -> None:
        reasons = " ".join(explained(finding, document) for finding in findings)
        super().__init__(
            _("This question cannot be published: %(reasons)s") % {"reasons": reasons}, "unsound"
        )
        self.findings, self.document = findings, document


def publish(
    data: Mapping[str, Any], by: User | None, note: str = "", library: Library | None = None
) -> QuestionVersion:
    """Prove the question sound, then make it the current version of the question with its id."""
    library = library or current_library()
    report = check(data, library)
    if not report.ok:
        raise Unsound([finding for finding in report.findings if finding.level == "error"], data)
    return add_version(load(data, library), by, note)


def add_version(
    compiled: solver.model.question.Question, by: User | None, note: str = ""
) -> QuestionVersion:
    """Store a question already known to be sound. Unchanged content makes no new version."""
    return add_versions([content_of(compiled)], by, note)[0]


def publish_again(current: QuestionVersion, note: str) -> QuestionVersion:
    """The same content under the next number. Its writer and the question's status stay."""
    question = Question.objects.get(pk=current.question_id)
    content = replace(content_of(compiled_question(current)), digest=current.digest)
    [version] = add_versions([content], current.created_by, note, again=True)
    question.save(update_fields=["status"])
    return version


@transaction.atomic
def add_versions(
    batch: Sequence[Content],
    by: User | None,
    note: str = "",
    *,
    index: bool = True,
    again: bool = False,
) -> list[QuestionVersion]:
    """As `add_version` for many, in a fixed number of queries. Their ids must differ.

    Without `index`, the worker's sweep makes their search terms.
    """
    slugs = [content.id for content in batch]
    new = (Question(slug=slug, author=by) for slug in slugs)
    Question.objects.bulk_create(new, ignore_conflicts=True)
    locked = Question.objects.select_for_update().filter(slug__in=slugs).order_by("pk")
    questions = {question.slug: question for question in locked.prefetch_related("current")}
    clauses = find_clauses(reference for content in batch for reference in content.clauses)
    versions, added = [], []
    for content in batch:
        question = questions[content.id]
        version = question.current
        if again or version is None or version.digest != content.digest:
            cited = [clauses[each] for each in dict.fromkeys(content.clauses) if each in clauses]
            version = _next_version(question, content, cited)
            version.note, version.created_by = note, by
            added.append((version, cited))
            store_images(content.images, question)
        version.question = question
        versions.append(version)
    QuestionVersion.objects.bulk_create(version for version, _cited in added)
    citation = QuestionVersion.clauses.through
    citation.objects.bulk_create(
        citation(questionversion=version, clause=clause)
        for version, cited in added
        for clause in cited
    )
    for version in versions:
        version.question.current, version.question.status = version, Status.PUBLISHED
    newest = QuestionVersion.objects.filter(question=OuterRef("pk")).order_by("-number")
    locked.update(current=Subquery(newest.values("pk")[:1]), status=Status.PUBLISHED)
    list_versions(versions)
    if index:
        index_versions(versions)
    return versions


def _next_version(question: Question, content: Content, cited: Sequence[Clause]) -> QuestionVersion:
    return QuestionVersion(
        question=question,
        number=question.current.number + 1 if question.current else 1,
        source=content.source,
        digest=content.digest,
        pinned=content.pinned,
        title=content.title,
        kind=content.kind,
        provenance=content.provenance,
        compared=content.compared,
        exams=content.exams,
        provisions=content.provisions,
        subject=cited[0].reference if cited else "",
        chapter_id=cited[0].chapter_id if cited else None,
    )
