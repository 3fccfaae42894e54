"""The menu, and what else every page's frame needs."""

from dataclasses import dataclass
from functools import cache
from typing import Any

from django.conf import settings
from django.contrib.auth.models import AnonymousUser
from django.http import HttpRequest
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from frontend.common.areas import MenuEntry, url_modules
from mabhas.accounts.models import Role, User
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
VISITORS_BAR: dict[str, StrOrPromise] = {
    "codes:home": _("Clauses"),
    "codes:errata": _("Errata"),
    "appeals:rulings": _("Rulings"),
}


@cache
def _entries(role: str | None) -> dict[str, MenuEntry]:
    """By their addresses."""
    visitor = User(role=role) if role else AnonymousUser()
    entries = (entry for module in url_modules() for entry in module.MENU)
    return {reverse(entry.route): entry for entry in entries if entry.rule(visitor)}


@dataclass(frozen=True)
class Menu:
    """Pages with equal menus share their markup. `current` is the address of the marked link."""

    role: str | None
    current: str

    def _links(self) -> dict[str, dict[str, Any]]:
        return {
            entry.route: {
                "entry": entry,
                "url": url,
                "current": url == self.current,
                "short": self._daily().get(entry.route),
            }
            for url, entry in _entries(self.role).items()
        }

    def _daily(self) -> dict[str, StrOrPromise]:
        return BARS[self.role] if self.role else VISITORS_BAR

    def groups(self) -> list[dict[str, Any]]:
        links = self._links().values()
        return [
            {"label": label, "links": inside}
            for group, label in GROUPS.items()
            if (inside := [link for link in links if link["entry"].group == group])
        ]

    def bar(self) -> list[dict[str, Any]]:
        links = self._links()
        return [links[route] for route in self._daily() if route in links]


def menu(request: HttpRequest) -> Menu:
    role = request.user.role if request.user.is_authenticated else None
    above = [url for url in _entries(role) if request.path.startswith(url)]
    return Menu(role, max(above, key=len, default=""))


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
