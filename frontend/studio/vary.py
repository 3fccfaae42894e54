"""The guided page that makes a fixed question vary. Its scripts try and save through the API."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse

from frontend.common.access import page
from frontend.common.forms import refusal_as_message
from frontend.studio.vocabulary import UNITS
from mabhas.accounts.rules import can_author, user_of
from mabhas.core.wording import localized
from questions import rules
from questions.api.authoring.varying_serializers import offer_data
from questions.authoring import varying
from questions.models import Draft
from solver.text.markup import to_html
from solver.varying.originals import Datum

CONTEXT_WORDS = 4


def _stem_html(draft: Draft, offer: varying.Offer) -> str:
    def image_url(name: str) -> str:
        return reverse("image", args=[draft.images[name]]) if name in draft.images else ""

    stems = offer.original.stems
    return to_html(stems.get("") or localized(stems), image_url)


def _lead(datum: Datum) -> str:
    """The last few words before a number, by which the tutor will know it."""
    before = datum.first.before
    if datum.meaning and "$" in "".join(before.split()[-2:]):
        return ""  # Its meaning says more than a phrase without its maths.
    words = [word for word in before.replace("*", "").split() if not set(word) & set("$\\|{}=")]
    return " ".join(words[-CONTEXT_WORDS:]).lstrip("،,؛;. ") if len("".join(words)) > 2 else ""


@page(can_author, "GET POST")
def vary_page(request: HttpRequest, pk: int) -> HttpResponse:
    draft = get_object_or_404(rules.drafts_visible_to(user_of(request)), pk=pk)
    if request.method == "POST":  # From the editor, which posts once it has saved.
        return redirect("studio:vary", pk)
    with refusal_as_message(request):
        offer = varying.offer_for(draft)
        urls = {"trial": "api:draft-trial", "finish": "api:draft-vary", "editor": "studio:draft"}
        context = {
            "draft": draft,
            "offer": offer,
            "stem_html": _stem_html(draft, offer),
            "numbers": [(datum, _lead(datum)) for datum in offer.original.data],
            "units": UNITS,
            "setup": {
                **offer_data(offer),
                "urls": {name: reverse(route, args=[pk]) for name, route in urls.items()},
            },
        }
        return render(request, "studio/vary.html", context)
    return redirect("studio:draft", pk)
