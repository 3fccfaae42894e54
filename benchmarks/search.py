"""Search over 20,000 questions, on a throw-away embedded PostgreSQL.

    python -m benchmarks.search [--questions N] [--repeats N]

The questions are the shipped ones over and over, so a common word matches thousands of them.
Each query is timed as a signed-in candidate's whole request for the results page, less the network.
"""

import argparse
import statistics
import time

import psutil
from django.db import connection

from benchmarks import seeding

TARGET_MS = 100
QUERIES = (
    "است",  # In nearly every question.
    "the",
    "تیر",
    "كمانش جانبي پيچشي",
    "میل گرد",
    "برش دوطرفه دال",
    "factored moment",
    "col",
    "۹-۱۱",
    "3-3-5-11-9",
    "10.2.9.10.6.1",
    "بند ۱۰-۲-۵ لنگر",
    "no such words",
)

COPY_QUESTIONS = """
INSERT INTO questions_question (slug, status, created_at)
SELECT 'copy-' || n, 'published', now() FROM generate_series(%(shipped)s + 1, %(count)s) AS n;

WITH original AS (SELECT *, row_number() OVER () - 1 AS place FROM questions_questionversion)
INSERT INTO questions_questionversion (question_id, number, created_at, {same})
SELECT copy.id, 1, now(), {same} FROM questions_question AS copy
JOIN original ON place = copy.id %% %(shipped)s WHERE current_id IS NULL;

UPDATE questions_question AS copy SET current_id = version.id
FROM questions_questionversion AS version WHERE question_id = copy.id AND current_id IS NULL;

INSERT INTO questions_questionterms (question_id, version_id, heading, words)
SELECT copy.question_id, copy.id, heading, words FROM questions_questionterms
JOIN questions_questionversion AS original ON original.id = version_id
JOIN questions_questionversion AS copy ON copy.digest = original.digest AND copy.id <> original.id
""".format(
    same="source, pinned, digest, title, kind, provenance, provisions, subject, chapter_id, note"
)


def seed(count: int) -> int:
    """Returns how many questions are then indexed."""
    from questions.models import Question, QuestionTerms

    sizes = {"shipped": Question.objects.count(), "count": count}
    # The indexes are built once at the end, which takes far less time than row by row.
    with connection.schema_editor() as editor:
        for index in QuestionTerms._meta.indexes:
            editor.remove_index(QuestionTerms, index)
    with connection.cursor() as cursor:
        for statement in COPY_QUESTIONS.split(";"):
            cursor.execute(statement, sizes)
    with connection.schema_editor() as editor:
        for index in QuestionTerms._meta.indexes:
            editor.add_index(QuestionTerms, index)
    seeding.settle()
    return QuestionTerms.objects.count()


def cpu_seconds() -> float:
    """Of this process and the database's together: a figure that a busy machine hardly moves."""
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_backend_pid()")
        postmaster = psutil.Process(cursor.fetchone()[0]).parent()
    assert postmaster is not None
    # The first four include children that have ended.
    spent = [sum(each.cpu_times()[:4]) for each in (postmaster, *postmaster.children())]
    return time.process_time() + sum(spent)


def measure(repeats: int) -> float:
    """Prints a row a query, and returns the worst 95th percentile."""
    from django.test import Client, override_settings

    from questions.index.search import find_question_ids

    (user,), client = seeding.add_candidates(1), Client(SERVER_NAME="localhost")
    client.force_login(user)

    def request(query: str) -> float:
        started = time.perf_counter()
        if (status := client.get("/codes/search/", {"q": query}).status_code) != 200:
            raise SystemExit(f"The search for {query!r} answered {status}.")
        return 1000 * (time.perf_counter() - started)

    storages = {"staticfiles": {"BACKEND": "django.contrib.staticfiles.storage.StaticFilesStorage"}}
    worst = 0.0
    print("matches  median ms  p95 ms  CPU ms  query")
    with override_settings(STORAGES=storages, STATIC_ROOT=None):
        request(QUERIES[0])  # It compiles the templates.
        for query in QUERIES:
            before = cpu_seconds()
            times = [request(query) for _ in range(repeats)]
            cpu = 1000 * (cpu_seconds() - before) / repeats
            median = statistics.median(times)
            tail = statistics.quantiles(times, n=20, method="inclusive")[-1]
            matches = len(find_question_ids(query, user))
            print(f"{matches:7}  {median:9.1f}  {tail:6.1f}  {cpu:6.1f}  {query}", flush=True)
            worst = max(worst, tail)
    return worst


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--questions", type=int, default=20_000)
    parser.add_argument("--repeats", type=int, default=20)
    options = parser.parse_args()
    with seeding.installation():
        count = seed(options.questions)
        worst = measure(max(2, options.repeats))
    print(f"Worst p95 over {count:,} questions: {worst:.1f} ms (target {TARGET_MS})")
    return int(worst >= TARGET_MS)


if __name__ == "__main__":
    raise SystemExit(main())
