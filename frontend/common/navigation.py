"""The menu, and what else every page's frame needs."""

from typing import Any

from django.conf import settings
from django.http import HttpRequest
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from frontend.common.areas import url_modules
from mabhas.accounts.models import Role
from mabhas.accounts.notifications import unread_count

GROUPS = {"study": _("Study"), "teach": _("Teach"), "review": _("Review"), "admin": _("Manage")}

# What each role opens every day, for a phone's bottom bar. The labels must fit five abreast.
BARS: dict[str, dict[str, StrOrPromise]] = {
    Role.CANDIDATE: {
        "practice:today": _("Today"),
        "practice:home": _("Practice"),
        "exam:papers": _("Mocks"),
        "practice:dashboard": _("Progress"),
    },
    Role.TUTOR: {
        "studio:bank": _("Bank"),
        "studio:drafts": _("Drafts"),
        "teaching:classes": _("Classes"),
        "teaching:papers": _("Papers"),
    },
    Role.REVIEWER: {
        "appeals:queue": _("Objections"),
        "appeals:rulings": _("Rulings"),
        "studio:bank": _("Bank"),
        "codes:home": _("Clauses"),
    },
    Role.ADMIN: {
        "account:status": _("Status"),
        "account:users": _("Accounts"),
        "studio:bank": _("Bank"),
        "teaching:papers": _("Papers"),
    },
}
VISITORS_BAR = {
    "codes:home": _("Clauses"),
    "codes:errata": _("Errata"),
    "appeals:rulings": _("Rulings"),
}


def _links(request: HttpRequest) -> list[dict[str, Any]]:
    links = [
        {"entry": entry, "url": reverse(entry.route)}
        for module in url_modules()
        for entry in module.MENU
        if entry.rule(request.user)
    ]
    above = [link for link in links if request.path.startswith(link["url"])]
    if above:
        max(above, key=lambda link: len(link["url"]))["current"] = True
    return links


def menu(request: HttpRequest) -> dict[str, Any]:
    """Every link in its group; and again, for the bar, those that have a `short` label."""
    links = {link["entry"].route: link for link in _links(request)}
    daily = BARS[request.user.role] if request.user.is_authenticated else VISITORS_BAR
    for route in daily.keys() & links.keys():
        links[route]["short"] = daily[route]
    groups = [
        {"label": label, "links": inside}
        for group, label in GROUPS.items()
        if (inside := [link for link in links.values() if link["entry"].group == group])
    ]
    return {"groups": groups, "bar": [links[route] for route in daily if route in links]}


def theme_of(request: HttpRequest) -> str:
    return request.COOKIES.get("theme", "")


def context(request: HttpRequest) -> dict[str, Any]:
    # Callables, so that a page without the frame pays for neither.
    return {
        "menu": lambda: menu(request),
        "unread": lambda: unread_count(request.user) if request.user.is_authenticated else 0,
        "theme": theme_of(request),
        "open_signup": settings.OPEN_SIGNUP,
    }
