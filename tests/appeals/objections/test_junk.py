from datetime import timedelta

import pytest
from django.utils import timezone

from mabhas.accounts.models import ThrottleCount
from mabhas.appeals import rules
from mabhas.appeals.objections import junk, limits, submission, triage
from mabhas.appeals.official import answer_sheets, dossier
from mabhas.core.errors import Conflict, Forbidden, Throttled
from tests.appeals import factories as make
from tests.support.factories import make_user, sit


def test_junk_leaves_queue_dossier_counts_and_outlook_and_can_return(client):
    sitting, reviewer, spammer = make.make_sitting(), make.make_reviewer(), make_user()
    sheet = make.make_sheet(sitting, "4 4 4 1")
    spam = [make.make_official_objection(sitting, number, spammer) for number in (1, 2, 3)]
    sound = make.make_official_objection(sitting, 4)
    client.force_login(reviewer)

    def seen():
        return {
            triage.queue(reviewer).count(),
            triage.queue(sheet.candidate, "all").count(),
            dossier.entries(sitting).count(),
            answer_sheets.outlook(sheet).contested,
            client.get("/sittings/").context["page"][0].pending,
        }

    client.post(f"/objections/{spam[0].pk}/hide/", {"text": "An advertisement."})
    assert seen() == {3}
    client.post(f"/objections/{spam[1].pk}/hide/", {"text": "More.", "all_of_filer": "on"})
    assert seen() == {1}
    assert list(rules.objections_readable_by(sheet.candidate)) == [sound]
    assert triage.queue(spammer, "own").count() == spammer.notifications.count() == 3
    assert rules.events_shown_to(spammer, spam[0]).last().note == "An advertisement."
    client.post(f"/objections/{spam[0].pk}/unhide/", {"all_of_filer": ""})
    assert seen() == {4}
    assert [event.action for event in spam[0].events.all()] == ["filed", "hidden", "restored"]


def test_hiding_releases_what_was_merged_and_spares_what_was_accepted():
    sitting, reviewer = make.make_sitting(), make.make_reviewer()
    spam, merged = (make.make_official_objection(sitting) for _ in range(2))
    triage.merge(merged, reviewer, spam.pk)
    accepted, rejected = (make.make_official_objection(sitting, n, spam.filer) for n in (2, 3))
    make.make_ruling(accepted)
    make.make_ruling(rejected, "upheld")
    assert junk.hide_all(spam, reviewer, "Junk.") == 2
    assert list(triage.queue(reviewer)) == [merged]
    assert [each.objection for each in rules.rulings_shown_to(make_user())] == [accepted]
    with pytest.raises(Conflict):
        junk.hide(accepted, reviewer, "Junk.")
    junk.restore(rejected, reviewer)
    assert rejected.status == "rejected"


def test_nobody_hides_an_objection_to_their_own_question():
    objection, author = make.make_objection(), make.make_reviewer()
    question = objection.version.question
    question.author = author
    question.save()
    official = make.make_official_objection(by=objection.filer)
    with pytest.raises(Forbidden):
        junk.hide(objection, author, "Junk.")
    assert junk.hide_all(official, author, "Junk.") == 1


def test_a_refused_filing_keeps_its_draft(client):
    sitting, filer = make.make_sitting("1 " * 12), make_user()
    for number in range(1, limits.FILINGS + 1):
        make.make_official_objection(sitting, number, filer)
    client.force_login(filer)
    page = client.post(f"/sittings/{sitting.pk}/12/object/", make.ARGUED | {"file": ""})
    assert "Your draft is kept" in page.text
    draft = filer.objections.get(status="draft", argument=make.ARGUED["argument"])
    make.make_official_objection(sitting, 12)  # Others are not held up.
    ThrottleCount.objects.update(expires_at=timezone.now())
    submission.file(draft, filer)
    assert draft.status == "open"


def test_the_days_limit_outlasts_the_ten_minutes(monkeypatch):
    monkeypatch.setattr(limits, "FILINGS_A_DAY", 1)
    first = make.make_official_objection()
    draft = make.make_official_objection(first.printed.sitting, 2, first.filer, filed=False)
    ThrottleCount.objects.all().delete()
    with pytest.raises(Throttled, match="in a day"):
        submission.file(draft, draft.filer)
    first.filer.objections.filter(status="open").update(filed_at=timezone.now() - timedelta(2))
    submission.file(draft, draft.filer)


@pytest.mark.parametrize("limit", ["DRAFT_SAVES", "COMMENTS", "ATTACHMENTS"])
def test_drafts_comments_and_files_are_limited_except_for_reviewers(monkeypatch, limit):
    def act(user):
        if limit == "COMMENTS":
            return triage.comment(make.make_official_objection(by=user), user, "Hello.")
        draft = make.make_official_objection(by=user, filed=False)
        return make.make_attachment(draft)

    monkeypatch.setattr(limits, limit, 1)
    candidate, reviewer = make_user(), make.make_reviewer()
    for user in (candidate, reviewer, reviewer):
        act(user)
    with pytest.raises(Throttled, match="Wait"):
        act(candidate)


def test_the_hiding_page_needs_no_more_queries_for_more_junk(client, django_assert_max_num_queries):
    first = make.make_objection()
    client.force_login(make.make_reviewer())
    make.make_objection(sit("w", candidate=first.filer))
    with django_assert_max_num_queries(100) as few:
        client.get(f"/objections/{first.pk}/hide/")
    most = len(few)
    make.make_objection(sit("w", candidate=first.filer))
    make.make_official_objection(by=first.filer)
    with django_assert_max_num_queries(most):
        client.get(f"/objections/{first.pk}/hide/")
