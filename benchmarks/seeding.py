"""A throw-away installation for benchmarks, and bulk data to put in it.

Models can be imported only inside `installation()`, which is why the imports here are local.
"""

import os
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

from django.db import connection, transaction

from mabhas.runtime import setup_django

if TYPE_CHECKING:
    from mabhas.accounts.models import User
    from mabhas.exams.models import Paper

PASSWORD = "a-benchmark-password"

INSERT_ATTEMPTS = """
INSERT INTO exams_attempt (paper_id, candidate_id, status, started_at, deadline, cutoff,
    submitted_at, key_revision, penalty, pass_percent, void_rule)
SELECT id, candidate, 'submitted', now() - minutes * interval '1 minute', now(), now(),
    now(), 0, penalty, pass_percent, void_rule
FROM exams_paper, unnest(%(candidates)s::bigint[]) AS candidate WHERE id = %(paper)s
RETURNING id
"""
# A fifth of the answers are blank, half are right, and the rest are guesses.
INSERT_ITEMS = """
WITH drawn AS MATERIALIZED (
    SELECT attempt, position, version_id, floor(random() * %(slots)s)::int AS slot, random() AS luck
    FROM unnest(%(attempts)s::bigint[]) AS attempt,
        unnest(%(versions)s::bigint[]) WITH ORDINALITY AS question (version_id, position)
)
INSERT INTO exams_item (attempt_id, position, variant_id, option_count, answer, seq, seconds)
SELECT attempt, position, id, option_count,
    CASE WHEN luck > 0.5 THEN key[1] WHEN luck > 0.2 THEN ceil(random() * option_count) END,
    CASE WHEN luck > 0.2 THEN 1 END, 60 + random() * 300
FROM drawn JOIN questions_variant USING (version_id, slot) ORDER BY attempt, position
"""
# Each copy has an id of its own in its source, so that it is compiled afresh.
COPY_BANK = """
CREATE TEMPORARY TABLE copies AS
SELECT q.id AS question, q.current_id AS version, q.slug || '-' || n AS slug,
    nextval(pg_get_serial_sequence('questions_question', 'id')) AS new_question,
    nextval(pg_get_serial_sequence('questions_questionversion', 'id')) AS new_version
FROM generate_series(1, {count}) AS n, questions_question q ORDER BY n LIMIT {count};
INSERT INTO questions_question
SELECT (json_populate_record(q,
    json_build_object('id', new_question, 'slug', copies.slug, 'current_id', new_version))).*
FROM copies JOIN questions_question q ON q.id = question;
INSERT INTO questions_questionversion
SELECT (json_populate_record(v, json_build_object('id', new_version, 'question_id', new_question,
    'source', regexp_replace(source, '"id": "', '"id": "c' || new_version || '-')))).*
FROM copies JOIN questions_questionversion v ON v.id = version;
INSERT INTO questions_questionversion_clauses (questionversion_id, clause_id)
SELECT new_version, clause_id
FROM copies JOIN questions_questionversion_clauses ON questionversion_id = version;
INSERT INTO questions_listing (question_id, words, facility, fingerprint)
SELECT new_question, words, random(), ''
FROM copies JOIN questions_listing ON question_id = question;
INSERT INTO questions_questionterms (question_id, version_id, heading, words)
SELECT new_question, new_version, heading, words
FROM copies JOIN questions_questionterms ON question_id = question
"""


@contextmanager
def installation(*, bank: bool = True) -> Iterator[Path]:
    """Set Django up on a new embedded database, with durable commits. Once in a process.

    Child processes inherit it through the environment. `bank` adds the shipped bank and papers.
    """
    for name in ("DATABASE_URL", "CELERY_BROKER_URL", "MABHAS_URL", "MABHAS_DEMO"):
        os.environ.pop(name, None)
    with tempfile.TemporaryDirectory(prefix="mabhas-benchmark-") as home:
        data_dir = Path(home) / "data"
        with setup_django(data_dir):
            from mabhas.exams.papers.shipped import load_papers
            from mabhas.runtime import upgrades
            from questions.bank.shipped import load_bank, load_codes

            upgrades.migrate()
            with transaction.atomic():
                load_codes()
                if bank:
                    load_bank()
                    load_papers()
            yield data_dir


def full_paper() -> "Paper":
    """The shipped paper of 60 questions."""
    from mabhas.exams.models import Paper

    return Paper.objects.get(slug="design")


def grow_bank(size: int) -> None:
    """Copy the shipped questions until there are `size`, so that their texts are real."""
    from questions.models import Question, QuestionTerms

    # The search indexes are built once at the end, which takes far less time than row by row.
    with connection.schema_editor() as editor:
        for index in QuestionTerms._meta.indexes:
            editor.remove_index(QuestionTerms, index)
    with transaction.atomic(), connection.cursor() as cursor:
        cursor.execute(COPY_BANK.format(count=max(size - Question.objects.count(), 0)))
    with connection.schema_editor() as editor:
        for index in QuestionTerms._meta.indexes:
            editor.add_index(QuestionTerms, index)
    settle()


def add_candidates(count: int) -> list["User"]:
    """All have `PASSWORD`."""
    from mabhas.runtime.capacity import content

    return content.add_candidates(count, PASSWORD)


@transaction.atomic
def add_tokens(users: Sequence["User"]) -> list[str]:
    from mabhas.accounts.tokens import issue_token

    return [issue_token(user) for user in users]


def add_sessions(users: Sequence["User"]) -> list[str]:
    from mabhas.runtime.capacity import content

    return content.add_sessions(users)


def add_attempts(
    paper: "Paper", users: Sequence["User"], versions: Sequence[int] | None = None
) -> list[int]:
    """The ids of new submitted, ungraded attempts: the same questions, each with its own numbers.

    `versions` are version ids; by default, one draw of the paper.
    """
    from mabhas.exams.papers.blueprints import choose_versions
    from questions.bank import variant_pool

    versions = list(versions or choose_versions(paper))
    for version_id in set(versions):
        variant_pool.fill(version_id)
    with transaction.atomic(), connection.cursor() as cursor:
        cursor.execute(INSERT_ATTEMPTS, {"paper": paper.pk, "candidates": [u.pk for u in users]})
        ids = [row[0] for row in cursor.fetchall()]
        values: dict[str, Any] = {
            "attempts": ids,
            "versions": versions,
            "slots": variant_pool.POOL_SIZE,
        }
        cursor.execute(INSERT_ITEMS, values)
    settle()
    return ids


def settle() -> None:
    """Leave the database as time would have: analysed, and written out."""
    with connection.cursor() as cursor:
        cursor.execute("VACUUM ANALYZE")
        cursor.execute("CHECKPOINT")
