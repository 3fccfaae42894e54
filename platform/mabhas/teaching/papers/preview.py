"""A paper as one candidate might get it. Nothing is stored."""

import secrets
from contextlib import suppress
from typing import Any

from mabhas.accounts.models import User
from mabhas.core.wording import language
from mabhas.exams.models import Paper
from mabhas.exams.papers.blueprints import choose_versions
from mabhas.exams.rulings.fair_pool import versions_given
from mabhas.exams.secrecy import withheld_in
from mabhas.teaching.rules import require_paper
from questions.authoring.preview import showable
from questions.bank import variant_pool
from questions.bank.compiled import compiled_question
from questions.models import Question, QuestionVersion
from solver.errors import QuestionError
from solver.variants.draws import Variant, draw


def preview_paper(paper: Paper, by: User) -> list[dict[str, Any]]:
    """Each question's wording and key, but for those that this user may not see for now."""
    require_paper(paper, by)
    version_ids = versions_given(paper.pk, choose_versions(paper))
    visible = QuestionVersion.objects.exclude(question__in=withheld_in(paper, by))
    versions = visible.select_related("question").in_bulk(version_ids)
    items = []
    for position, version_id in enumerate(version_ids, 1):
        if version := versions.get(version_id):
            variant = _draw(version)
            about = {"position": position, "question": version.question.slug, "key": variant.key}
            items.append(about | variant_pool.shown_in(variant, language()))
    return items


def sample_of(question: Question) -> dict[str, Any]:
    """Its wording with one set of numbers, always the same. Empty if no variant can be made."""
    assert question.current is not None
    with suppress(QuestionError):
        return variant_pool.shown_in(showable(compiled_question(question.current), 1), language())
    return {}


def _draw(version: QuestionVersion) -> Variant:
    """A seed that fails is passed over, as it is for candidates."""
    for _try in range(variant_pool.TRIES_PER_SLOT):
        with suppress(QuestionError):
            return draw(compiled_question(version), secrets.randbits(variant_pool.SEED_BITS))
    raise variant_pool.Undrawable(version)
