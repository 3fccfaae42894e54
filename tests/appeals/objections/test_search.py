import itertools

from mabhas.appeals.objections import search, triage
from tests.appeals import factories as make
from tests.support.factories import make_user


def test_the_queue_is_searched_as_people_type_and_grouped_by_question(client, monkeypatch):
    # Usernames and ids are searched too, and must not happen to hold a number that is sought.
    monkeypatch.setattr("tests.support.factories._numbers", itertools.count(90_001))
    sitting, reviewer = make.make_sitting("1 " * 12, title="محاسبات"), make.make_reviewer()
    make.make_printed(sitting, 12, stem="لنگر تیر یک‌سر گیردار")
    unit = make.make_official_objection(
        sitting, 12, make_user(name="کاربر آزمایشی"), argument="طبق ۹ـ۱۱ـ۵ واحد ۲۵۰ کیلونیوتن است"
    )
    keys = make.make_official_objection(
        sitting, 12, ground="ambiguous", remedy="several", alternative="rekey", options=[2]
    )
    lone = make.make_official_objection(sitting, 2, argument="12 میلی متر")
    ours = make.make_objection()

    def found(user=reviewer, **wanted):
        return set(search.narrowed(triage.queue(user), user, wanted))

    for query, expected in {
        "كيلونيوتن": {unit},
        "کیلو نیوتن 250": {unit},
        "٢٥٠": {unit},
        "25": set(),
        "یکسر": {unit, keys},
        "میلی‌متر": {lone},
        "سؤال ۱۲": {unit, keys},
        "question 2": {lone},
        "۱۲": {unit, keys, lone},
        "بند 9.11": {unit},
        "۵-۱۱-۹": {unit},
        f"#{ours.pk}": {ours},
        "AMBIGUOUS": {keys},
        "آزمایشی": {unit},
        "%_\\(\0": set(),
        ours.version.question.slug: {ours},
    }.items():
        assert found(q=query) == expected, query
    assert found(make_user(), q="آزمایشی") == set()
    assert found(remedy="rekey") == found(ground="ambiguous") == {keys}

    client.force_login(reviewer)
    groups = client.get("/queue/", {"setting": f"sitting-{sitting.pk}"}).context["groups"]
    assert [group.objections for group in groups] == [[unit, keys], [lone]]
    assert len(client.get("/queue/", {"setting": "x", "order": "?"}).context["groups"]) == 3
