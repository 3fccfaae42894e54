"""Search over 20,000 questions, on a throw-away embedded PostgreSQL.

    python -m benchmarks.search [--questions N] [--repeats N]

The questions are the shipped ones over and over, so a common word matches thousands of them.
Each query is timed as a signed-in candidate's whole request for the results page, less the network.
"""

import argparse
import json
import os
import statistics
import tempfile
import time
from pathlib import Path

from mabhas.runtime.commands import installation

TARGET_MS = 100
BATCH = 1000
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


def seed(count: int) -> None:
    from django.db import connection

    from mabhas.runtime.preparing import migrate
    from questions.index.terms import index_versions
    from questions.models import Question, QuestionTerms, QuestionVersion, Status
    from questions.shipped import load_bank

    migrate()
    load_bank()
    originals = list(QuestionVersion.objects.all())
    # Built once at the end, which takes far less time than row by row.
    with connection.schema_editor() as editor:
        for index in QuestionTerms._meta.indexes:
            editor.remove_index(QuestionTerms, index)
    for start in range(len(originals), count, BATCH):
        places = range(start, min(start + BATCH, count))
        questions = [Question(slug=f"copy-{n}", status=Status.PUBLISHED) for n in places]
        versions = []
        for n, question in zip(places, Question.objects.bulk_create(questions), strict=True):
            model = originals[n % len(originals)]
            same = ("title", "kind", "provenance", "subject", "chapter_id")
            source = json.dumps(model.data | {"id": question.slug}, ensure_ascii=False)
            question.current = QuestionVersion(
                question=question,
                number=1,
                source=source,
                pinned={},
                **{name: getattr(model, name) for name in same},
            )
            versions.append(question.current)
        index_versions(QuestionVersion.objects.bulk_create(versions))
        Question.objects.bulk_update(questions, ["current"])
    with connection.schema_editor() as editor:
        for index in QuestionTerms._meta.indexes:
            editor.add_index(QuestionTerms, index)
    with connection.cursor() as cursor:
        cursor.execute("VACUUM ANALYZE")


def measure(repeats: int) -> float:
    """Prints a row a query, and returns the worst 95th percentile."""
    from django.test import Client, override_settings

    from mabhas.accounts.models import User
    from questions.index.search import find_question_ids

    user, client = User.objects.create_user("candidate"), Client(SERVER_NAME="localhost")
    client.force_login(user)
    storages = {"staticfiles": {"BACKEND": "django.contrib.staticfiles.storage.StaticFilesStorage"}}
    worst = 0.0
    print("matches  median ms  p95 ms  query")
    with override_settings(STORAGES=storages):
        for query in QUERIES:
            times = []
            for _ in range(repeats + 1):
                started = time.perf_counter()
                if (status := client.get("/codes/search/", {"q": query}).status_code) != 200:
                    raise SystemExit(f"The search for {query!r} answered {status}.")
                times.append(1000 * (time.perf_counter() - started))
            times = times[1:]  # The first request compiles the templates.
            tail = statistics.quantiles(times, n=20, method="inclusive")[-1]
            matches = len(find_question_ids(query, user))
            print(f"{matches:7}  {statistics.median(times):9.1f}  {tail:6.1f}  {query}")
            worst = max(worst, tail)
    return worst


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--questions", type=int, default=20_000)
    parser.add_argument("--repeats", type=int, default=20)
    options = parser.parse_args()
    os.environ.pop("DATABASE_URL", None)  # Never seed a real database.
    with tempfile.TemporaryDirectory(prefix="mabhas-search-") as home, installation(Path(home)):
        seed(options.questions)
        worst = measure(max(2, options.repeats))
    print(f"Worst p95 over {options.questions:,} questions: {worst:.1f} ms (target {TARGET_MS})")
    return int(worst >= TARGET_MS)


if __name__ == "__main__":
    raise SystemExit(main())
