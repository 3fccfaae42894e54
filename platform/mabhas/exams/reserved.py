"""The questions that their authors' own papers keep secret.

It is worked out from the papers each time, so no flag can be left behind. It is SQL so that the
stamps of the cached banks can take it in, at no query of their own.
"""

from functools import lru_cache

from django.db.models import Q
from django.db.models.expressions import RawSQL

from questions.models import Question

_HOLDS_RESULTS = "paper.release = 'after_closing' AND paper.released_at IS NULL"

# A draft; or published, and somebody can start it, is sitting it, or has yet to sit it in print.
_STILL_TO_SIT = """
paper.status = 'draft' OR paper.status = 'published' AND paper.released_at IS NULL AND (
    paper.closes_at IS NULL
    OR statement_timestamp() < paper.closes_at + interval '1 minute' * (paper.extension_minutes
        + (SELECT coalesce(max(minutes), 0) FROM exams_extratime WHERE paper_id = paper.id))
    OR paper.id IN (SELECT paper_id FROM exams_attempt WHERE status = 'open')
    OR (SELECT bool_and(NOT EXISTS (SELECT FROM exams_printedsheet WHERE form_id = form.id))
        FROM exams_printedform form WHERE form.paper_id = paper.id)
)"""

_OWN_PICKS = """
SELECT question.id FROM exams_paper paper
JOIN exams_paperquestion pick ON pick.paper_id = paper.id
JOIN questions_question question
    ON question.id = pick.question_id AND question.author_id = paper.owner_id
WHERE ({})"""

# A blueprint holds no question in particular until it is printed. Its forms have the same ones.
_OWN_PRINTED = """
SELECT question.id FROM exams_paper paper
JOIN exams_printedform booklet ON booklet.paper_id = paper.id AND booklet.number = 1
CROSS JOIN LATERAL (
    SELECT (SELECT question_id FROM questions_questionversion WHERE id = version_id) AS id
    FROM questions_variant WHERE id = ANY(booklet.variant_ids)
) printed
JOIN questions_question question ON question.id = printed.id AND question.author_id = paper.owner_id
WHERE ({})"""

_SEALED = _OWN_PICKS.format(_HOLDS_RESULTS)
_RESERVED = " UNION ALL ".join(
    [_OWN_PICKS.format(f"{_HOLDS_RESULTS} OR {_STILL_TO_SIT}"), _OWN_PRINTED.format(_STILL_TO_SIT)]
)

# For queries of questions.
RESERVED = Q(pk__in=RawSQL(_RESERVED, ()))
SEALED = Q(pk__in=RawSQL(_SEALED, ()))

# Two columns for a query over `questions_question`. One changes when an audience does. The other
# changes whenever the reserved questions may have, and is far cheaper than finding them.
AUDIENCES_STAMP = "sum(hashtextextended(audience, id)) FILTER (WHERE audience <> 'public')"
PAPERS_STAMP = f"""concat_ws(' ',
    (SELECT coalesce(sum(hashint8extended(paper.id, paper.owner_id)), 0) FROM exams_paper paper
        WHERE paper.owner_id IS NOT NULL AND ({_HOLDS_RESULTS} OR {_STILL_TO_SIT})),
    (SELECT count(*) || ' ' || sum(id) FROM exams_paperquestion),
    (SELECT count(*) || ' ' || sum(id) FROM exams_printedform))"""


@lru_cache(maxsize=1)
def reserved_stamp(_papers_stamp: str) -> object:
    """Changes only with the reserved questions, so that a public pick rebuilds no cache."""
    questions = Question.objects.filter(RESERVED)
    return hash(frozenset(questions.values_list("pk", flat=True)))
