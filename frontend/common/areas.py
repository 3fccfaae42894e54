"""The areas of the site. Each is a package whose urls.py has `urlpatterns` and `MENU`."""

from dataclasses import dataclass
from importlib import import_module
from types import ModuleType
from typing import Literal

from django_stubs_ext import StrOrPromise

from mabhas.accounts.rules import RoleRule

AREAS = (
    "practice",
    "exam",
    "codes",
    "appeals",
    "studio",
    "guides",
    "teaching",
    "analysis",
    "account",
)


@dataclass(frozen=True)
class MenuEntry:
    group: Literal["study", "teach", "review", "admin"]
    label: StrOrPromise
    route: str
    icon: str
    rule: RoleRule


def url_modules() -> list[ModuleType]:
    return [import_module(f"frontend.{area}.urls") for area in AREAS]
