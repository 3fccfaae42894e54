"""The backup of any release opens whole."""

from contextlib import ExitStack
from functools import cache
from importlib.metadata import version

import pytest

from tests.releases.records import files
from tests.support.backups import empty_site, manifest

BACKUPS = files("backup.zip")
COUNT = """
from django.apps import apps
result = {
    model._meta.db_table: len(model._base_manager.all())
    for model in apps.get_models(include_auto_created=True)
}
"""


@pytest.fixture(scope="module")
def restored():
    """`restored(backup)`: a site that holds it, and its tables' rows before any test used it."""
    with ExitStack() as stack:

        @cache
        def restore(backup):
            site = stack.enter_context(empty_site())
            assert site.command("restore", backup).stderr == ""
            return site, site.run(COUNT)

        yield restore


def test_this_release_has_saved_its_demo_data():
    assert version("mabhas") in [path.parent.name for path in BACKUPS], (
        "python -m tests.releases.save_release"
    )


@pytest.mark.slow
@pytest.mark.parametrize("release", BACKUPS, ids=lambda path: path.parent.name)
def test_the_demo_data_of_every_release_opens_whole(release, restored):
    _site, counts = restored(release)
    saved = {table["name"]: table["rows"] for table in manifest(release)["tables"]}
    # Not users' data: the clauses' search terms, which are now worked out in memory.
    saved.pop("questions_clauseterms", None)
    assert {name: min(counts.get(name, 0), rows) for name, rows in saved.items()} == saved


UPGRADE = """
from django.core.management import call_command
from mabhas import demo
from mabhas.accounts.models import User
from mabhas.exams.attempts.start import start_attempt
from mabhas.exams.models import Attempt, Paper
from questions.bank.compiled import drawn
from questions.bank.versions import add_version
from questions.models import Question
from solver import load, solve

def sat():
    items = Attempt.objects.earliest("pk").items.select_related("variant__version")
    return [[it.variant.shown("fa"), len(solve(drawn(it.variant), "fa").steps)] for it in items]

before, tutor = sat(), User.objects.get(username="tutor")
edited = Question.objects.get(slug="pile-uplift").current.data | {"title": "Edited here"}
add_version(load(edited), tutor)
call_command("load_content")
demo.prepare()
current = {question.slug: question.current for question in Question.objects.all()}
result = {
    "sat paper unchanged": sat() == before,
    "edit kept": current["pile-uplift"].title == "Edited here",
    "rewritten": current["guardrail-post"].number == 2,
    "new bank": len(current) >= 600,
    "new paper": start_attempt(Paper.objects.get(slug="design"), tutor)[0].items.count() == 60,
}
"""


@pytest.mark.slow
def test_the_first_releases_demo_takes_the_present_content_and_keeps_its_own(restored):
    site, _counts = restored(BACKUPS[0])
    found = site.run(UPGRADE)
    assert (len(found), [name for name, holds in found.items() if not holds]) == (5, [])
