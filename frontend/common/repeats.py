"""A form that arrives twice, by a double click or after a lost reply, does its work once.

Django masks the CSRF token afresh for each page that it renders, so every form already carries a
one-time token. A repeat has the same token and the same fields; a corrected form does not.
"""

import base64
from collections.abc import Callable
from urllib.parse import urlsplit

from django.contrib import messages
from django.contrib.messages.storage.base import Message
from django.http import HttpRequest, HttpResponse, HttpResponseBase, HttpResponseRedirect
from django.middleware.csrf import rotate_token

from mabhas.accounts.lookups import SessionStore
from mabhas.accounts.receipts import Outcome, Submission, body_of
from mabhas.core.errors import Refused

TOKEN_FIELD = "csrfmiddlewaretoken"


def _submission(request: HttpRequest) -> Submission | None:
    if request.method == "POST" and request.POST.get(TOKEN_FIELD):
        return Submission(request, body_of(request.POST, request.FILES))
    return None


def once(request: HttpRequest, view: Callable[[], HttpResponseBase]) -> HttpResponseBase:
    submission = _submission(request)
    if submission is None:
        return view()
    with submission.turn():
        if outcome := submission.outcome():
            return _again(request, outcome)
        try:
            return _first(request, view, submission)
        except Refused as error:  # What it counted against a limit must be committed.
            refusal = error
    raise refusal


def after_new_session(request: HttpRequest) -> HttpResponseBase | None:
    """Changing a password ends the session that sent the form, so its repeat comes signed out."""
    if submission := _submission(request):
        with submission.turn():
            outcome = submission.outcome()
        if outcome and outcome["session"]:
            return _again(request, outcome)
    return None


def _pending(request: HttpRequest) -> list[Message]:
    """Reading messages uses them up, so they are put back."""
    pending = list(messages.get_messages(request))
    for message in pending:
        messages.add_message(request, message.level, message.message)
    return pending


def _first(
    request: HttpRequest, view: Callable[[], HttpResponseBase], submission: Submission
) -> HttpResponseBase:
    session, earlier = request.session.session_key, len(messages.get_messages(request))
    response = view()
    if not isinstance(response, HttpResponse) or response.status_code >= 400:
        return response
    target = response.get("Location")
    if not (target or submission.wrote):  # A form's errors, a preview, a download.
        return response
    said = _pending(request)[earlier:] if target else []
    if any(message.level == messages.ERROR for message in said) and not submission.wrote:
        return response
    if renewed := request.session.session_key != session:
        request.session.save()  # Or a repeat could take it up before it has its user.
    outcome = {
        "status": response.status_code,
        "headers": dict(response.headers),
        "content": base64.b64encode(response.content).decode(),
        "messages": [(message.level, str(message.message)) for message in said],
        "session": request.session.session_key if renewed else None,
    }
    pages = {request.path, urlsplit(target or "").path or request.path}
    # A page of passwords is not dropped early: making them again would end those handed out.
    submission.keep(outcome, () if "no-store" in response.get("Cache-Control", "") else pages)
    return response


def _again(request: HttpRequest, outcome: Outcome) -> HttpResponse:
    if outcome["session"]:
        request.session = SessionStore(outcome["session"])
        request.session.modified = bool(request.session.keys())  # Unless it has ended since.
        rotate_token(request)
    if outcome["messages"]:
        pending = [[message.level, message.message] for message in _pending(request)]
        for level, text in outcome["messages"]:
            if [level, text] not in pending:
                messages.add_message(request, level, text)
    status, headers = outcome["status"], outcome["headers"]
    if target := headers.get("Location"):
        return HttpResponseRedirect(target, status=status, headers=headers)
    return HttpResponse(base64.b64decode(outcome["content"]), status=status, headers=headers)
