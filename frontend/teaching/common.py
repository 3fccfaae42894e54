"""What the teaching pages share."""

import base64
from collections import Counter
from collections.abc import Sequence
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils import timezone

from mabhas.accounts.rules import user_of
from mabhas.exams.models import Classroom, Paper
from mabhas.exams.rules import classrooms_managed_by, papers_managed_by
from mabhas.runtime import hosts
from mabhas.teaching import rules
from mabhas.teaching.classes.passwords import Slip, password_table
from mabhas.teaching.invigilation import late_answers
from mabhas.teaching.papers import paper_settings
from mabhas.teaching.uploads import Line, Verdict
from questions.formats.spreadsheets import to_csv


def own_class(request: HttpRequest, pk: int) -> Classroom:
    return get_object_or_404(classrooms_managed_by(user_of(request)), pk=pk)


def own_paper(request: HttpRequest, pk: int) -> Paper:
    managed = papers_managed_by(user_of(request))
    return get_object_or_404(managed.select_related("classroom"), pk=pk)


def paper_tab(request: HttpRequest, paper: Paper, tab: str, **context: Any) -> HttpResponse:
    """Renders `teaching/<tab>.html` under the paper's heading and tabs."""
    frame = {
        "paper": paper,
        "tab": tab,
        "state": paper_settings.state_of(paper),
        "in_use": rules.is_in_use(paper),
        "late_count": late_answers.pending_count(paper),
    }
    return render(request, f"teaching/{tab}.html", frame | context)


def is_valid(request: HttpRequest, form: forms.BaseForm) -> bool:
    """For a form that has no page of its own: its errors go to the top of the next one."""
    for errors in form.errors.values():
        messages.error(request, " ".join(map(str, errors)))
    return form.is_valid()


def verdicts(lines: Sequence[Line]) -> dict[str, Any]:
    """For `teaching/verdicts.html`. The rows at fault come first."""
    counts = Counter(line.verdict.value for line in lines)
    return {
        "lines": sorted(lines, key=lambda line: line.verdict != Verdict.SKIPPED),
        "counts": {verdict.value: counts[verdict] for verdict in Verdict},
    }


def slips_shown(request: HttpRequest, slips: Sequence[Slip]) -> dict[str, Any]:
    """For `teaching/slips.html`. No address can give passwords, so their file is in the page."""
    return {
        "slips": slips,
        "passwords": base64.b64encode(to_csv(password_table(slips))).decode(),
        "site": hosts.best_address(request),
        "issued": timezone.now(),
    }
