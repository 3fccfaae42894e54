"""What a tutor's paper kept secret in 0.1.0 is secret after the upgrade."""

import pytest

from tests.support.backups import empty_site

UPGRADE = """
import base64, hashlib, json
from django.db import connection
from django.db.migrations.loader import MigrationLoader
from mabhas.runtime.replay import replay

FIRST_RELEASE = [
    ("accounts", "0001_initial"),
    ("exams", "0002_printing"),
    ("questions", "0003_index_and_amendments"),
]
loader = MigrationLoader(connection)
replay({step for last in FIRST_RELEASE for step in loader.graph.forwards_plan(last)})
old = loader.project_state(FIRST_RELEASE).apps

def make(model, **fields):
    return old.get_model(model).objects.create(**fields)

users = {
    name: make("accounts.User", username=name, role=role).pk
    for name, role in dict(
        author="tutor", rival="tutor", reviewer="reviewer", candidate="candidate"
    ).items()
}
chapter = make("questions.Clause", code=make("questions.Code", id="t1", title="", short_title=""),
    number="1", title="", position=1)

def question(slug, author):
    made = make("questions.Question", slug=slug, author_id=author, status="published")
    document = {"tags": [slug], "images": {"a.png": base64.b64encode(slug.encode()).decode()}}
    made.current = make("questions.QuestionVersion", question=made, number=1, pinned={}, title="",
        source=json.dumps(document), kind="conceptual", subject="t1:1", chapter=chapter)
    made.save()
    make("questions.Listing", question=made)
    make("questions.Image", digest=hashlib.sha256(slug.encode()).hexdigest(), content=b"")
    return made

def paper(owner, *questions, **fields):
    made = make("exams.Paper", title="", owner_id=users[owner], minutes=9, question_count=2,
        **{"status": "published", **fields})
    for position, each in enumerate(questions, 1):
        make("exams.PaperQuestion", paper=made, question=each, position=position)
    return made.pk

held = {"release": "after_closing"}
paper("author", question("held", users["author"]), question("shipped", None), **held)
paper("author", question("drafted", users["author"]), status="draft", **held)
paper("author", question("borrowed", users["rival"]), **held)
paper("author", question("running", users["author"]))
paper("author", question("released", users["author"]), released_at="2026-01-01T00:00Z", **held)
drawn = paper("rival", blueprint=[{"from": ["t1"], "count": 4}])
old.get_model("exams.Paper").objects.filter(pk=drawn).update(question_count=4)

replay()

from mabhas.accounts.models import User
from mabhas.exams import secrecy, secret_images
from mabhas.exams.models import Paper
from mabhas.exams.papers.blueprints import choose_versions
from questions.models import Listing, Question

def slugs(questions):
    return sorted(questions.values_list("slug", flat=True))

result = {user.username: slugs(secrecy.withheld_from(user)) for user in User.objects.all()}
candidate = User.objects.get(username="candidate")
result["sealed"] = slugs(secrecy.withheld_though_met(candidate))
result["image"] = secret_images.is_secret(hashlib.sha256(b"held").hexdigest(), candidate)
result["tags"] = Listing.objects.get(question__slug="held").tags
versions = choose_versions(Paper.objects.get(pk=drawn))
result["drawn"] = slugs(Question.objects.filter(current__in=versions))
"""


@pytest.mark.slow
def test_the_upgrade_keeps_authors_secrets_frees_the_rest_and_stops_no_paper():
    with empty_site() as site:
        found = site.run(UPGRADE)
    secret = ["drafted", "held", "running"]
    assert found == {
        **dict.fromkeys(["rival", "reviewer", "candidate"], secret),
        "author": [],
        "sealed": ["drafted", "held"],
        "image": True,
        "tags": ["held"],
        "drawn": ["borrowed", "released", "running", "shipped"],
    }
