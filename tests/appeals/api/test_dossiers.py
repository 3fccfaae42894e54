import base64

from mabhas.appeals import tasks
from mabhas.appeals.models import Enclosure
from tests.appeals import factories as make
from tests.appeals.api.test_objections import caller
from tests.appeals.official.dossiers import picture
from tests.appeals.official.test_dossier import TWO_KEYS_OR_VOID, filed_with


def test_a_dossier_is_prepared_through_the_api():
    file, review = filed_with(picture()), caller(make.make_reviewer())
    first, sitting = file.objection, file.objection.printed.sitting
    second = make.make_official_objection(sitting, 2, **TWO_KEYS_OR_VOID)
    at = f"sittings/{sitting.pk}/dossier/"
    review("put", at + "letter/", {"sender": "The secretary", "date": "1403/12/30"})
    letter = review("put", at + "letter/", {"reference": "7"})
    assert (letter["sender"], letter["date"]) == ("The secretary", "2025-03-20")
    review("put", at + "order/", {"objections": [second.pk]}, 204)
    review("put", f"objections/{second.pk}/entry/", {"argument": "Better."}, 204)
    review("put", f"attachments/{file.pk}/enclosure/", {"caption": "The frame"}, 202)
    tasks.render_enclosure(Enclosure.objects.get().pk)
    top, bottom = review("get", at)["results"]
    assert (top["argument"], top["wording"]["argument"]) == (second.argument, "Better.")
    assert [each["remedy"] for each in top["requests"]] == ["several", "void"]
    made = review("get", f"enclosed-pictures/{bottom['enclosures'][0]['pictures'][0]['id']}/")
    assert base64.b64decode(made["content"]).startswith(b"RIFF")

    review("delete", f"objections/{second.pk}/entry/", expect=204)
    review("put", f"objections/{first.pk}/entry/", {"included": False}, 204)
    assert [each["wording"]["argument"] for each in review("get", at)["results"]] == [""]
    listed = review("get", at + "?entries=eligible")["results"]
    assert [each["included"] for each in listed] == [True, False]


def test_the_queue_is_searched_settled_and_cleared_through_the_api():
    sitting, review = make.make_sitting(), caller(make.make_reviewer())
    first, other = (make.make_official_objection(sitting, argument="واحد") for _ in range(2))
    spam = make.make_official_objection(sitting, 2)
    [group] = review("get", "objections/by-question/?q=واحد")["results"]
    assert [each["id"] for each in group["objections"]] == [first.pk, other.pk]
    decision = {"outcome": "voided", "reason": "So."}
    preview = review("post", f"objections/{first.pk}/preview/", decision)
    assert [(each["objection"], each["why"]) for each in preview["others"]] == [(other.pk, "met")]
    ruled = review("post", f"objections/{first.pk}/rule/", decision | {"seal": preview["seal"]})
    at, why = f"objections/{other.pk}/", {"text": "Because."}
    assert review("get", at)["settled_by"] == ruled["ruling"]
    assert [review("post", at + act, why)["status"] for act in ("reopen/", "close/")] == [
        "open",
        "closed",
    ]
    review("post", f"objections/{spam.pk}/hide/", why | {"all_of_filer": True})
    assert [review("get", f"objections/?view={v}")["count"] for v in ("pending", "hidden")] == [
        0,
        1,
    ]
    assert review("post", f"objections/{spam.pk}/unhide/", {})["status"] == "open"
