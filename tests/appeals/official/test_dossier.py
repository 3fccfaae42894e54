from datetime import timedelta

import pytest
from django.utils import timezone
from PIL import Image

from mabhas.accounts.models import Role
from mabhas.appeals import tasks
from mabhas.appeals.models import Attachment, EnclosedPicture, Enclosure
from mabhas.appeals.objections import junk, submission
from mabhas.appeals.official import (
    answer_sheets,
    dossier,
    dossier_editing,
    enclosure_rendering,
    enclosures,
)
from mabhas.core.errors import Conflict, Forbidden, Refused
from tests.appeals import factories as make
from tests.appeals.official.dossiers import picture
from tests.support.factories import make_user

TWO_KEYS_OR_VOID = {"remedy": "several", "alternative": "void", "options": [2]}


def pdf(pages):
    return picture("PDF", save_all=True, append_images=[Image.new("RGB", (60, 40))] * (pages - 1))


def filed_with(content):
    draft = make.make_official_objection(filed=False)
    file = make.make_attachment(draft, content=content)
    submission.file(draft, draft.filer)
    return file


def rendered(file, **fields):
    enclosure = enclosures.enclose(file, make.make_reviewer(), **fields)
    while enclosure in enclosure_rendering.waiting():
        tasks.render_enclosure(enclosure.pk)
    return Enclosure.objects.get(attachment=file)


def test_an_alternative_counts_in_the_best_case_and_outlives_a_recommendation():
    sitting = make.make_sitting()
    sheet = make.make_sheet(sitting, "4 2 3 4")
    objection = make.make_official_objection(sitting, **TWO_KEYS_OR_VOID)

    def best():
        return answer_sheets.outlook(sheet).best.points

    assert best() == 4  # Only the alternative helps someone who chose option 4.
    make.make_ruling(objection, "several", accept=["option:2"])
    assert (dossier.requests_of(objection), best()) == ([("several", [2]), ("void", [])], 4)
    dossier_editing.reword(objection, make.make_reviewer(), alternative="")
    assert best() < 3


@pytest.mark.parametrize(
    ("fields", "message"),
    [({"alternative": "void"}, "must differ"), ({"alternative": "several"}, "which option")],
)
def test_an_alternative_must_make_sense(fields, message):
    with pytest.raises(Refused, match=message):
        make.make_official_objection(**fields)


def test_the_ruling_page_shows_the_case_and_starts_from_either_request(client):
    sitting = make.make_sitting()
    make.make_printed(sitting)
    objection = make.make_official_objection(sitting, argument="Both hold.", **TWO_KEYS_OR_VOID)
    client.force_login(make.make_reviewer())
    first, second = (
        client.get(f"/objections/{objection.pk}/rule/{q}") for q in ("", "?alternative")
    )
    assert all(text in first.text for text in ("Find the moment", "Both hold.", "or else Void"))
    assert [page.context["form"]["outcome"].value() for page in (first, second)] == [
        "several",
        "voided",
    ]
    assert first.context["form"]["accept"].value() == ["option:2"]


def test_a_reviewer_chooses_orders_and_rewords_and_the_original_is_kept(client):
    sitting = make.make_sitting()
    one, two, three = (
        make.make_official_objection(sitting, n, argument="Rude.") for n in (1, 2, 3)
    )
    client.force_login(make.make_reviewer())
    at = f"/sittings/{sitting.pk}/dossier/"
    client.post(at + "contents/", {"objection": three.pk, "place": 1})
    client.post(at + "contents/", {"objection": two.pk, "leave_out": ""})
    assert list(dossier.entries(sitting)) == [three, one]
    client.post(at + "contents/", {"objection": two.pk, "include": ""})
    client.post(at + "contents/", {"by_number": ""})
    assert list(dossier.entries(sitting)) == [one, two, three]

    entry = f"/objections/{one.pk}/entry/"
    client.post(entry, client.get(entry).context["form"].initial | {"argument": "Polite."})
    one.refresh_from_db()
    assert (one.argument, one.entry.heading, one.entry.request_text) == ("Rude.", "", "")
    assert [client.get(at).text.count(word) for word in ("Polite.", "Rude.")] == [1, 2]
    client.post(entry, {"restore": "", "argument": "Polite."})
    assert client.get(at).text.count("Rude.") == 3
    assert [event.note["en"] for event in one.events.all()[1:]] == ["Reworded", "As it was filed"]

    client.post(at + "letter/", {"sender": "The secretary", "date": "۱۴۰۳/۱۲/۳۰"})
    assert all(text in client.get(at).text for text in ("The secretary", "20 Mar 2025", "Ministry"))


def test_only_this_sittings_objections_can_be_ordered():
    own, foreign = make.make_official_objection(), make.make_official_objection()
    for ids in ([foreign.pk], [own.pk, own.pk]):
        with pytest.raises(Refused, match="once"):
            dossier_editing.put_in_order(own.printed.sitting, make.make_reviewer(), ids)
    with pytest.raises(Conflict):
        dossier_editing.choose(make.make_objection(), make.make_reviewer(), True)


def test_a_photo_is_private_until_enclosed_and_is_printed_upright_without_its_notes(client):
    exif = Image.Exif()
    exif.update({0x0112: 6, 0x013B: "The owner"})
    file, tutor = filed_with(picture("JPEG", exif=exif)), make_user(Role.TUTOR)
    client.force_login(tutor)
    at = f"/sittings/{file.objection.printed.sitting_id}/dossier/"
    assert "<figure>" not in client.get(at).text
    made = rendered(file, caption="The frame").pictures.get()
    assert ((made.width, made.height), b"The owner" in bytes(made.content)) == ((40, 60), False)
    assert "Figure 1: The frame" in client.get(at).text
    assert enclosures.picture_for(tutor, made.pk) == made
    junk.hide(file.objection, make.make_reviewer(), "Junk.")
    assert enclosures.picture_for(tutor, made.pk) is None


def test_a_file_goes_in_only_with_its_filers_leave():
    file, reviewer = filed_with(picture()), make.make_reviewer()
    Attachment.objects.update(may_be_enclosed=False)  # As one filed before filers were told.
    with pytest.raises(Conflict, match="not allowed"):
        enclosures.enclose(file, reviewer)
    with pytest.raises(Forbidden):
        enclosures.consent(file, reviewer, given=True)
    enclosures.consent(file, file.objection.filer, given=True)
    assert rendered(file).is_ready
    enclosures.consent(file, file.objection.filer, given=False)
    assert not EnclosedPicture.objects.exists()


@pytest.mark.slow
def test_the_chosen_pages_of_a_pdf_are_rendered():
    file = filed_with(pdf(90))
    assert rendered(file).failure["en"] == "This PDF has 90 pages. Choose at most 10 of them."
    assert rendered(file, pages="90-91").failure["en"] == "This PDF ends at page 90."
    enclosure = rendered(file, pages="۲ تا ۳ و ۸۸")
    assert (enclosure.is_ready, [each.page for each in enclosure.pictures.all()]) == (
        True,
        [2, 3, 88],
    )
    assert rendered(filed_with(pdf(2))).pictures.count() == 2
    assert "damaged" in rendered(filed_with(make.PDF)).failure["en"]


def test_a_bad_image_and_a_file_that_stops_its_worker_end_in_a_reason():
    assert "damaged" in rendered(filed_with(picture()[:50])).failure["en"]
    enclosure = enclosures.enclose(filed_with(picture()), make.make_reviewer())
    long_ago = timezone.now() - timedelta(hours=1)
    Enclosure.objects.filter(pk=enclosure.pk).update(tries=3, tried_at=long_ago)
    tasks.render_enclosure(enclosure.pk)
    enclosure.refresh_from_db()
    assert "time or memory" in enclosure.failure["en"]


@pytest.mark.parametrize(
    ("text", "pages"),
    [("", []), ("1, 3-5", [1, 3, 4, 5]), ("۵ـ۳،۱", [1, 3, 4, 5]), ("٢ – ٣", [2, 3]), ("2 2", [2])],
)
def test_pages_are_read_as_typed(text, pages):
    assert enclosures.read_pages(text) == pages


@pytest.mark.parametrize("text", ["0", "x", "1-", "1.5", "1-11", "99999"])
def test_other_pages_are_refused(text):
    with pytest.raises(Refused):
        enclosures.read_pages(text)


@pytest.mark.parametrize(
    ("entered", "steps", "results"),
    [
        (True, {"reading": "k = 2"}, ["2", "120"]),
        (True, {"calculation": "w [kN] = 15[kN/m] * 4[m]\nM [kN.m] = w * 1[m]"}, ["60", "60"]),
        (False, {"calculation": "x = sqrt(49)"}, ["7"]),
    ],
)
def test_a_filers_own_steps_are_typeset(client, entered, steps, results):
    sitting = make.make_sitting()
    if entered:
        make.make_printed(sitting)
    make.make_official_objection(sitting, **steps)
    client.force_login(sitting.created_by)
    page = client.get(f"/sittings/{sitting.pk}/dossier/")
    [(_trial, shown)] = page.context["entries"][0]["trials"]
    for step, result in zip(shown, results, strict=True):
        assert f"= {result}" in (step.result_tex or step.formula_tex)
    assert 'class="typed"' not in page.text
