"""A paper as one candidate might get it. Nothing is stored."""

import secrets
from typing import Any

from mabhas.accounts.models import User
from mabhas.exams.blueprints import choose_versions
from mabhas.exams.models import Paper
from mabhas.exams.teaching.rules import require_paper
from mabhas.wording import language
from questions import pool
from questions.models import QuestionVersion
from questions.rules import withheld_question_ids
from questions.sheets import sheet_of
from solver.variants import draw


def preview(paper: Paper, by: User) -> list[dict[str, Any]]:
    """Each question's wording and key, but for those that this user may not see for now."""
    require_paper(paper, by)
    version_ids = choose_versions(paper)
    visible = QuestionVersion.objects.exclude(question__in=withheld_question_ids(by))
    versions = visible.select_related("question").in_bulk(version_ids)
    items = []
    for position, version_id in enumerate(version_ids, 1):
        if version := versions.get(version_id):
            variant = draw(sheet_of(version), secrets.randbits(pool.SEED_BITS))
            about = {"position": position, "question": version.question.slug, "key": variant.key}
            items.append(about | pool.shown_in(variant, language()))
    return items
