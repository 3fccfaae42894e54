"""Naming a finding's field as the form of "Make this vary" does."""

from dataclasses import replace
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import override

from mabhas.core.wording import localized, number
from questions.authoring.form.labels import label_of
from solver.errors import Finding, Place
from solver.varying.recipes import Recipe

# The parts of the new question that this form writes, and so can mend.
_WRITTEN_HERE = ("params", "steps", "require", "mistakes", "explanation")


def _section(part: object) -> str:
    return {
        "numbers": _("Numbers that vary"),
        "params": _("Numbers that vary"),
        "conditions": _("Conditions, one a line"),
        "require": _("Conditions, one a line"),
        "steps": _("Steps to the key"),
        "key": _("Steps to the key"),
        "mistakes": _("Mistakes behind the old options"),
        "explanation": _("Closing words of the solution"),
    }.get(str(part), "")


def recipe_label(path: Place, recipe: Recipe) -> str:
    """For a trial's finding, whose path is in the recipe."""
    part, place = (*path, "", "")[:2]
    if part not in ("numbers", "steps") or not isinstance(place, int):
        return _section(part)
    name = (recipe.numbers if part == "numbers" else recipe.steps)[place].name
    return f"{_section(part)} – {name or _('No. %(number)s') % {'number': number(place + 1)}}"


def _advice(finding: Finding, document: dict[str, Any], lang: str) -> str:
    part, row = (*finding.path, "", "")[:2]
    if finding.path and part not in _WRITTEN_HERE:
        lead = _("Once you finish, in the editor")
        return f"{lead} ({label_of(finding.path, document)}): {finding.advice(lang)}"
    if part == "mistakes" and isinstance(row, int):
        row = localized(document["mistakes"][row]["why"]).rstrip(".")
    label = " – ".join(filter(None, [_section(part), row if isinstance(row, str) else ""]))
    return ": ".join(filter(None, [label, finding.outside_editor().advice(lang)]))


def reworded_check(finding: Finding, document: dict[str, Any]) -> Finding:
    """What `check` finds in the new question is listed apart, so it says where to mend it."""
    with override("en"):
        en = _advice(finding, document, "en")
    with override("fa"):
        return replace(finding, in_form=(en, _advice(finding, document, "fa")))
