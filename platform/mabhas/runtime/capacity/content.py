"""The paper and the candidates of a simulated hall."""

import secrets
from collections.abc import Sequence
from datetime import timedelta

from django.conf import settings
from django.contrib import auth
from django.contrib.auth.hashers import make_password
from django.contrib.sessions.backends.db import SessionStore
from django.contrib.sessions.models import Session
from django.db import transaction
from django.utils import timezone

from mabhas.accounts.models import User
from mabhas.exams.models import Paper, PaperStatus
from mabhas.exams.papers.ready_variants import prepare_variants
from questions.bank.content import content_of
from questions.bank.versions import add_versions
from questions.index.codes import current_library
from questions.models import Code
from solver.library.shipped import question_files
from solver.loading.loader import load_file


def add_paper(questions: int, bank: int) -> Paper:
    """Drawn from an even sample of the shipped bank. Preparing all of it would take minutes."""
    paths, library = sorted(question_files()), current_library()
    sample = [paths[number * len(paths) // bank] for number in range(bank)]
    with transaction.atomic():
        add_versions([content_of(load_file(path, library)) for path in sample], by=None)
    paper = Paper.objects.create(
        slug="capacity",
        title={"fa": "آزمون", "en": "Paper"},
        minutes=270,
        licensure=False,
        status=PaperStatus.PUBLISHED,
        blueprint=[{"count": questions, "from": list(Code.objects.values_list("pk", flat=True))}],
        question_count=questions,
    )
    prepare_variants(seconds=60)
    return paper


def add_candidates(count: int, password: str | None = None) -> list[User]:
    hashed, batch = make_password(password), secrets.token_hex(3)
    users = (User(username=f"candidate-{batch}-{n}", password=hashed) for n in range(count))
    return User.objects.bulk_create(users, batch_size=2000)


def add_sessions(users: Sequence[User]) -> list[str]:
    """The values of their `sessionid` cookies."""
    expiry = timezone.now() + timedelta(days=1)
    sessions = []
    for user in users:
        data = {
            auth.SESSION_KEY: str(user.pk),
            auth.BACKEND_SESSION_KEY: settings.AUTHENTICATION_BACKENDS[0],
            auth.HASH_SESSION_KEY: user.get_session_auth_hash(),
        }
        sessions.append(Session(secrets.token_hex(16), SessionStore().encode(data), expiry))
    Session.objects.bulk_create(sessions, batch_size=2000)
    return [session.session_key for session in sessions]
