"""An attempt's one address: the exam while it is open, then the wait, then the result."""

from importlib.resources import files

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render

from frontend.common.access import page
from frontend.exam.results import result_page
from frontend.exam.sitting import exam_page
from mabhas.accounts.rules import anyone, is_signed_in, user_of
from mabhas.core.wording import language
from mabhas.exams import rules
from mabhas.exams.attempts import display
from mabhas.exams.models import AttemptStatus


@page(is_signed_in)
def attempt_page(request: HttpRequest, pk: int) -> HttpResponse:
    user = user_of(request)
    attempts = rules.attempts_readable_by(user).select_related("paper", "grade")
    attempt = get_object_or_404(attempts, pk=pk)
    if attempt.status == AttemptStatus.OPEN:
        return exam_page(request, attempt, display.items_of([attempt])[0], language())
    if rules.result_is_visible(attempt, user):
        return result_page(request, attempt)
    return render(request, "exam/waiting.html", {"attempt": attempt})


@page(anyone)
def service_worker(request: HttpRequest) -> HttpResponse:
    """Served from here, since a worker controls only the addresses below its own."""
    script = files("frontend") / "static/js/exam/service-worker.js"
    return HttpResponse(script.read_bytes(), content_type="text/javascript")
