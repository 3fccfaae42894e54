import json

import pytest
from django.utils.translation import override

from mabhas.core.errors import Conflict, Refused
from questions.models import Draft, ImportJob, ImportRow, Question
from questions.transfer import import_jobs, repairs
from questions.transfer.repairs import Order
from questions.transfer.rewording import Wording
from questions.transfer.sources import Source
from tests.questions.studio import make_import, work_through

pytestmark = pytest.mark.django_db

WORDS = ["تیر", "ستون", "دال", "پی"]


@pytest.fixture(autouse=True)
def in_english():
    with override("en"):
        yield


def question(number, key=None, options=WORDS, stem=None):
    lines = [f"{number}- {stem or f'عضو شمارهٔ {number} کدام است؟'}"]
    lines += [f"{n}) {text}" for n, text in enumerate(options, 1)]
    return "\n".join([*lines, *([f"پاسخ: گزینه {key}"] if key else []), "", ""])


def booklet(*parts):
    return make_import(content="".join(parts))


def repair(job, action, position=None, **fields):
    row = job.rows.get(position=position).pk if position else None
    return repairs.repair(job, Order(action, row, **fields))


def outline(job):
    job.refresh_from_db()
    rows = list(job.rows.all())
    assert [row.position for row in rows] == list(range(1, job.total + 1))
    source = Source(job)
    filled = {index for index, line in enumerate(source.booklet.lines) if line.text}
    spans = [span for row in rows for span in (row.span, *(range(*part) for part in row.also))]
    assert filled <= {index for span in spans for index in span}
    return [(row.kind, row.number, row.outcome) for row in rows]


def keys(job):
    return [json.loads(row.source).get("key") for row in job.rows.exclude(source="")]


def imported(job):
    import_jobs.confirm(job)
    assert work_through(job).stage == "done"


def test_rows_follow_the_booklet_with_its_other_text_and_its_gaps():
    job = booklet("جزوهٔ بتن\n\n", question(1, 2), question(3))
    assert outline(job) == [
        ("text", None, "skipped"),
        ("question", 1, "new"),
        ("gap", None, "skipped"),
        ("question", 3, "draft"),
    ]
    assert job.rows.get(kind="gap").notes[0]["fa"] == "در شماره‌گذاری، سؤال ۲ پیدا نشد."


def test_a_join_and_a_split_move_the_gaps_and_are_undone_in_turn():
    job = booklet(question(1, 1), question(2, 2), question(3, 3))
    before, ids = outline(job), [row.pk for row in job.rows.all()]
    second = job.rows.get(number=2).start
    joined = repair(job, "join-below", 1)
    assert [kind for kind, *_ in outline(job)] == ["question", "gap", "question"]
    split = repair(job, "split", 1, line=second)
    assert (outline(job), keys(job)) == (before, [1, 2, 3])
    with pytest.raises(Conflict, match="later repairs"):
        repairs.undo(job, joined.repair.pk)
    repairs.undo(job, split.repair.pk)
    repairs.undo(job, joined.repair.pk)
    assert (outline(job), [row.pk for row in ImportRow.every.all()]) == (before, ids)


@pytest.mark.parametrize(
    ("other", "key"), [("پایان جزوه", 3), (question(2), None), (question(2, 1), 1)]
)
def test_a_chosen_key_follows_a_join_only_with_its_own_options(other, key):
    job = booklet(question(1), other)
    repair(job, "key", 1, wording=Wording(key=[3]))
    repair(job, "join-below", 1)
    assert keys(job) == [key]


def test_a_solution_at_the_end_is_still_shown_when_its_question_is_joined_away():
    ending = (
        "پاسخنامه تشریحی\n1- گزینه 1 صحیح است. زیرا تیر است.\n2- گزینه 2 صحیح است. زیرا ستون است."
    )
    job = booklet(question(1), question(2), ending)
    joined = repair(job, "join-above", 2)
    assert outline(job)[-1][0] == "text"
    repairs.undo(job, joined.repair.pk)
    assert keys(job) == [1, 2]


def test_leftover_text_becomes_a_question_by_reading_or_by_typing():
    job = booklet("کدام بار مرده است؟ وزن یا باد\n\n", question(1, 1))
    with pytest.raises(Refused, match="Type its parts"):
        repair(job, "read", 1)
    repair(job, "edit", 1, wording=Wording("کدام بار مرده است؟", ["باد", "", "وزن"], [3]))
    assert (outline(job)[0], keys(job)) == (("question", None, "new"), [2, 1])


def test_a_refused_question_is_mended_from_what_was_read_and_then_published():
    job = booklet(question(1, 2, ["تیر", "تیر", "دال", "پی"]), question(2, 1))
    assert json.loads(job.rows.first().partial)["key"] == [2]
    repair(job, "edit", 1, wording=Wording("کدام فشاری است؟", WORDS, [2], "چون ستون است."))
    repair(job, "drop", 2)
    imported(job)
    data = Question.objects.get().current.data
    assert (data["title"], data["options"], data["key"]) == ("کدام فشاری است؟", WORDS, 2)


@pytest.mark.parametrize(
    ("action", "fields"),
    [
        ("edit", {"wording": Wording("", WORDS)}),
        ("edit", {"wording": Wording("کدام؟", ["تیر", "", "دال"], [2])}),
        ("edit", {"wording": Wording("[[x]]", WORDS, [2])}),
        ("key", {"wording": Wording(key=[5])}),
        ("split", {"line": 0}),
        ("split", {"line": 999}),
        ("join-above", {}),
        ("paste", {"text": "سلام"}),
        ("paste", {"text": "1-5"}),
        ("other", {}),
    ],
)
def test_a_repair_that_makes_no_sense_changes_nothing(action, fields):
    job = booklet(question(1))
    with pytest.raises(Refused):
        repair(job, action, 1, **fields)
    assert (ImportRow.every.count(), job.repairs.count()) == (1, 0)


def test_a_repair_sent_twice_or_after_confirming_is_refused():
    job = booklet(question(1))
    order = Order("key", job.rows.get().pk, wording=Wording(key=[2]))
    repairs.repair(job, order)
    with pytest.raises(Conflict, match="just been changed"):
        repairs.repair(job, order)
    imported(job)
    with pytest.raises(Conflict, match="waiting for you"):
        repair(job, "drop", 1)
    import_jobs.forget(job)
    assert not ImportRow.every.exists()


def test_a_pasted_key_goes_by_number_and_overrules_only_the_tutor():
    job = booklet(question(1), question(2, 1), question(4), question(5))
    pasted = repair(job, "paste", text="۱-۳ ۲-۲ ۳-۱ ۴-۴")
    assert keys(job) == [3, None, 4, None]
    assert [warning[-1] for warning in pasted.warnings] == ["2", "3", "5"]
    repair(job, "paste", text="2 0 0 1 3")
    assert keys(job) == [2, None, 1, 3]


def test_a_key_for_a_booklet_that_starts_again_names_its_part():
    job = booklet(
        question(1),
        question(2),
        "فصل دوم\n\n",
        *(question(n, stem=f"بار {n} کدام است؟") for n in (1, 2)),
    )
    with pytest.raises(Refused, match="starts again"):
        repair(job, "paste", text="3 4")
    repair(job, "paste", text="3 4", part=2)
    assert keys(job) == [None, None, 3, 4]


def test_the_worker_checks_what_a_long_key_leaves_unchecked(monkeypatch):
    monkeypatch.setattr(repairs, "CHECK_SECONDS", 0)
    job = make_import(content="question,A,B\nWhich one?,x,y\nAnd now?,x,y\n")
    repair(job, "paste", text="B A")
    assert [row.outcome for row in work_through(job).rows.all()] == ["new", "new"]
    assert keys(job) == [2, 1]


def test_a_doubt_makes_a_draft_that_says_why_unless_the_tutor_clears_it():
    job = booklet(*(question(n, 1, ["2.5", "2.50", "3", "4"]) for n in (1, 2)))
    repair(job, "accept", 2)
    imported(job)
    assert Question.objects.count() == 1
    assert Draft.objects.get().note["fa"].startswith("گزینه‌های ۱ و ۲ دو جور نوشته شده‌اند")


def test_a_job_with_only_what_the_first_release_stored_opens_and_confirms(client):
    job = booklet("جزوهٔ بتن\n\n", question(1, 1), question(2))
    ImportJob.objects.update(booklet="")
    ImportRow.objects.update(kind="question", number=None, start=None, stop=None, also=[])
    client.force_login(job.owner)
    assert "عضو شمارهٔ 2" in client.get(f"/studio/imports/{job.pk}/").text
    repair(job, "key", 3, wording=Wording(key=[4]))
    imported(job)
    assert Question.objects.count() == 2
