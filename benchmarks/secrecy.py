"""What secrets cost with 20,000 questions: `python -m benchmarks.secrecy`.

Each road is timed with a public bank, and again once a tutor has written half of it, keeps a
quarter for exams, and has 50 open papers of 60 questions.
"""

import argparse
import statistics
import time
from collections.abc import Callable
from functools import partial

from django.test import Client, override_settings

from benchmarks import seeding

PAPERS, PICKS = 50, 60


def _roads() -> dict[str, Callable[[], object]]:
    from mabhas.accounts.models import Role, User
    from mabhas.exams.models import Paper
    from mabhas.exams.papers.blueprints import choose_versions

    tutor = User.objects.create_user("tutor", role=Role.TUTOR)
    draft = Paper.objects.create(owner=tutor, title="Draft", minutes=60, question_count=0)
    client = Client(SERVER_NAME="localhost")
    client.force_login(tutor)

    def get(path: str) -> None:
        if (status := client.get(path).status_code) != 200:
            raise SystemExit(f"{path} answered {status}.")

    return {
        "a blueprint's draw": partial(choose_versions, seeding.full_paper()),
        "the bank's list": partial(get, "/studio/bank/"),
        "search": partial(get, "/api/v1/search/?q=لنگر خمشی"),
        "the practice page": partial(get, "/practice/"),
        "the picker": partial(get, f"/teaching/papers/{draft.pk}/picks/"),
    }


def _keep_secrets() -> None:
    from mabhas.accounts.models import Role, User
    from mabhas.exams.models import Paper, PaperStatus
    from mabhas.teaching.papers.question_choice import store_picks
    from questions.models import Audience, Question

    author = User.objects.create_user("author", role=Role.TUTOR)
    own = list(Question.objects.order_by("pk").values_list("pk", flat=True))[::2]
    Question.objects.filter(pk__in=own).update(author=author)
    Question.objects.filter(pk__in=own[::2]).update(audience=Audience.EXAMS)
    for first in range(0, PAPERS * PICKS, PICKS):
        paper = Paper.objects.create(
            owner=author, title="", minutes=60, question_count=PICKS, status=PaperStatus.PUBLISHED
        )
        store_picks(paper, own[first : first + PICKS])
    seeding.settle()


def _median_ms(road: Callable[[], object], repeats: int) -> float:
    times = []
    for _ in range(repeats + 1):
        started = time.perf_counter()
        road()
        times.append(1000 * (time.perf_counter() - started))
    return statistics.median(times[1:])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--questions", type=int, default=20_000)
    parser.add_argument("--repeats", type=int, default=9)
    options = parser.parse_args()
    storages = {"staticfiles": {"BACKEND": "django.contrib.staticfiles.storage.StaticFilesStorage"}}
    with seeding.installation(), override_settings(STORAGES=storages):
        seeding.grow_bank(options.questions)
        roads, repeats = _roads(), max(1, options.repeats)
        public = {name: _median_ms(road, repeats) for name, road in roads.items()}
        _keep_secrets()
        print("public ms  secrets ms  ratio  road")
        for name, road in roads.items():
            secret = _median_ms(road, repeats)
            print(f"{public[name]:9.1f}  {secret:10.1f}  {secret / public[name]:5.2f}  {name}")


if __name__ == "__main__":
    main()
