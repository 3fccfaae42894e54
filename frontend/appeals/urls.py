from django.urls import path
from django.utils.translation import gettext_lazy as _

from frontend.appeals import class_rulings, objection_editor, objections, queue, rulings, triage
from frontend.appeals.dossier import document
from frontend.appeals.dossier import editor as dossier_editor
from frontend.appeals.official import editor, images, pages, past_papers, pdf_editor
from frontend.common.areas import MenuEntry
from mabhas.accounts.rules import anyone, can_review, is_signed_in

app_name = "appeals"

urlpatterns = [
    path("teaching/papers/<int:pk>/keys/", class_rulings.keys, name="paper-keys"),
    path("teaching/papers/<int:pk>/keys/<int:version_id>/", class_rulings.rule, name="paper-key"),
    path(
        "teaching/papers/<int:pk>/rulings/<int:ruling_id>/reversal/",
        class_rulings.reverse,
        name="paper-reversal",
    ),
    path("sittings/", pages.sitting_list, name="sittings"),
    path("sittings/new/", editor.new_sitting, name="new-sitting"),
    path("sittings/<int:pk>/", pages.sitting_page, name="sitting"),
    path("sittings/<int:pk>/edit/", editor.edit_sitting, name="edit-sitting"),
    path("sittings/<int:pk>/keys/", editor.keys, name="keys"),
    path("sittings/<int:pk>/booklets/", editor.booklets, name="booklets"),
    path("sittings/<int:pk>/dossier/", document.dossier_page, name="dossier"),
    path("sittings/<int:pk>/dossier/letter/", dossier_editor.letter, name="dossier-letter"),
    path("sittings/<int:pk>/dossier/contents/", dossier_editor.contents, name="dossier-contents"),
    path("sittings/<int:pk>/pdf/", pdf_editor.pdf_page, name="pdf"),
    path("sittings/<int:pk>/pdf/pages/", pdf_editor.edit_page, name="edit-page"),
    path("sittings/<int:pk>/pdf/boxes/", pdf_editor.boxes_page, name="boxes"),
    path("sittings/<int:pk>/<int:number>/figures/", pdf_editor.figures, name="figures"),
    path("sittings/<int:pk>/paper/", past_papers.start_page, name="past-paper"),
    # Below attempts/, which the exam's service worker keeps open without a connection.
    path("attempts/past/<int:pk>/", past_papers.attempt_page, name="past-attempt"),
    path("attempts/past/<int:pk>/<int:position>/", past_papers.review_page, name="past-review"),
    path("sittings/<int:pk>/images/<slug:digest>/", images.image, name="image"),
    path("sittings/<int:pk>/<int:number>/", pages.printed_page, name="printed"),
    path("sittings/<int:pk>/<int:number>/edit/", editor.edit_printed, name="edit-printed"),
    path(
        "sittings/<int:pk>/<int:number>/object/",
        objection_editor.to_printed,
        name="object-to-printed",
    ),
    path(
        "attempts/<int:pk>/<int:position>/object/", objection_editor.to_item, name="object-to-item"
    ),
    path("practice/<int:pk>/object/", objection_editor.to_exercise, name="object-to-exercise"),
    path("queue/", queue.queue, name="queue"),
    path("queue/new/", objection_editor.pick, name="pick"),
    path(
        "queue/new/<int:pk>/<int:version>/", objection_editor.to_version, name="object-to-version"
    ),
    path("objections/own/", queue.own, name="own"),
    path("objections/<int:pk>/", objections.objection_page, name="objection"),
    path("objections/<int:pk>/support/", objections.support, name="support"),
    path("objections/<int:pk>/rule/", rulings.rule, name="rule"),
    path("objections/<int:pk>/close/", triage.close_or_reopen, name="close"),
    path("objections/<int:pk>/hide/", triage.hide, name="hide"),
    path("objections/<int:pk>/unhide/", triage.unhide, name="unhide"),
    path("objections/<int:pk>/entry/", dossier_editor.entry, name="dossier-entry"),
    path("objections/enclosed/<int:pk>/", document.picture, name="enclosed-picture"),
    path("objections/files/<int:pk>/consent/", dossier_editor.consent, name="attachment-consent"),
    path("objections/files/<int:pk>/", objections.attachment, name="attachment"),
    path("rulings/", rulings.ruling_list, name="rulings"),
    path("rulings/<int:pk>/reverse/", rulings.reverse, name="reverse"),
]

MENU = [
    MenuEntry("study", _("Official papers"), "appeals:sittings", "calendar", is_signed_in),
    MenuEntry("study", _("My objections"), "appeals:own", "flag", is_signed_in),
    MenuEntry("study", _("Rulings"), "appeals:rulings", "scale", anyone),
    MenuEntry("review", _("Objection queue"), "appeals:queue", "gavel", can_review),
]
