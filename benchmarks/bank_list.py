"""Times the studio's bank page under each filter: `python -m benchmarks.bank_list`."""

import argparse
import statistics
import time

from django.db import connection
from django.test import Client, override_settings

from benchmarks import seeding

FILTERS = (
    "",
    "page=700",
    "q=لنگر خمشی",
    "q=nothing-has-this",
    "clause=9-11",
    "edition=m10-1401",
    "author=*&status=published",
    "difficulty=hard",
    "q=تیر&edition=m9-1399&difficulty=medium",
)
# Copies of the shipped questions, so that texts and clauses are of the real size and spread.
COPY_BANK = """
CREATE TEMPORARY TABLE copies AS
SELECT q.id AS question, q.current_id AS version, q.slug || '-' || n AS slug,
    nextval(pg_get_serial_sequence('questions_question', 'id')) AS new_question,
    nextval(pg_get_serial_sequence('questions_questionversion', 'id')) AS new_version
FROM generate_series(1, {count}) AS n, questions_question q LIMIT {count};
INSERT INTO questions_question (id, slug, status, current_id, created_at)
SELECT new_question, slug, 'published', new_version, now() FROM copies;
INSERT INTO questions_questionversion
SELECT (json_populate_record(v,
    json_build_object('id', new_version, 'question_id', new_question))).*
FROM copies JOIN questions_questionversion v ON v.id = version;
INSERT INTO questions_questionversion_clauses (questionversion_id, clause_id)
SELECT new_version, clause_id
FROM copies JOIN questions_questionversion_clauses ON questionversion_id = version;
INSERT INTO questions_listing (question_id, words, facility, fingerprint)
SELECT new_question, words, random(), ''
FROM copies JOIN questions_listing ON question_id = question
"""


def measure(repeats: int) -> None:
    from mabhas.accounts.models import Role, User

    client = Client(SERVER_NAME="localhost")
    client.force_login(User.objects.create_user("tutor", role=Role.TUTOR))
    print("median ms  slowest ms  filter")
    for query in FILTERS:
        times = []
        for _ in range(repeats + 1):
            started = time.perf_counter()
            if (status := client.get(f"/studio/bank/?{query}").status_code) != 200:
                raise SystemExit(f"?{query} answered {status}.")
            times.append(1000 * (time.perf_counter() - started))
        print(f"{statistics.median(times[1:]):9.1f}  {max(times[1:]):10.1f}  {query or '(none)'}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--questions", type=int, default=20_000)
    parser.add_argument("--repeats", type=int, default=7)
    options = parser.parse_args()
    storages = {"staticfiles": {"BACKEND": "django.contrib.staticfiles.storage.StaticFilesStorage"}}
    with seeding.installation(), override_settings(STORAGES=storages):
        with connection.cursor() as cursor:
            cursor.execute(COPY_BANK.format(count=options.questions))
        seeding.settle()
        measure(max(1, options.repeats))


if __name__ == "__main__":
    main()
