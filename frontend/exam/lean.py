"""The usual case of the pages that a whole hall asks for at once. Their views do the rest."""

from collections.abc import Sequence

from django.http import HttpResponse, HttpResponseRedirect

from frontend.exam.mark import mark_of
from frontend.exam.sitting import exam_page
from mabhas.core.lean import CAN_WAIT, Call
from mabhas.exams.attempts import display, submission
from mabhas.exams.attempts.start import start_together


def start(calls: Sequence[Call]) -> list[HttpResponse | None]:
    return [
        HttpResponseRedirect(started[0].get_absolute_url()) if started else None
        for started in start_together([call.pair for call in calls])
    ]


def attempt(calls: Sequence[Call]) -> list[HttpResponse]:
    """Any other than the exam page can wait: a result is costly, and no clock is running."""
    found = display.own_and_open([call.pair for call in calls])
    return [
        exam_page(call.request, *sitting, call.language) if sitting else CAN_WAIT
        for call, sitting in zip(calls, found, strict=True)
    ]


def mark(calls: Sequence[Call]) -> list[HttpResponse | None]:
    attempts = submission.with_marks([call.pair for call in calls])
    return [
        mark_of(call.request, own, call.language) if own else None
        for call, own in zip(calls, attempts, strict=True)
    ]
