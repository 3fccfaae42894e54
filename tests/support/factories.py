"""Small, real objects for tests: every question goes through the solver and the bank."""

import itertools

from mabhas.accounts.models import Role, User
from mabhas.exams.attempts import answers, submission
from mabhas.exams.attempts.start import start_attempt
from mabhas.exams.grading import grades
from mabhas.exams.models import Attempt, Paper, PaperStatus, Release
from questions.bank import variant_pool
from questions.bank.versions import add_version
from questions.index.codes import current_library, store_code
from questions.models import Code, Question
from solver.loading.loader import load

PASSWORD = "a-long-test-password"
_numbers = itertools.count(1)


def make_user(role=Role.CANDIDATE, **fields):
    fields.setdefault("username", f"{role}{next(_numbers)}")
    return User.objects.create_user(password=PASSWORD, role=role, **fields)


def make_code(code_id="t1", **fields):
    """Chapters 1-1 and 1-2, clause 1-1-3, and the provision `factor`."""
    titles = {"1-1": "Loads", "1-1-3": "Guardrails", "1-2": "Beams"}
    return store_code(
        {
            "format": 1,
            "id": code_id,
            "family": "t",
            "title": {"fa": "آیین‌نامهٔ آزمایشی", "en": f"Test code {code_id}"},
            "clauses": [{"number": number, "title": title} for number, title in titles.items()],
            "provisions": {
                "factor": {
                    "clause": "1-1",
                    "title": "Factored load",
                    "args": {"q": "kN/m"},
                    "formula": "1.6 * q",
                    "unit": "kN/m",
                }
            },
            **fields,
        }
    )


def computed_data(**fields):
    """M = 1.6 q L² / 8, with the mistakes `no-factor`, `fixed-ends` and `cantilever`."""
    return {
        "format": 1,
        "id": f"beam-{next(_numbers)}",
        "title": {"fa": "لنگر تیر ساده", "en": "Simple beam moment"},
        "clauses": ["t1:1-1-3"],
        "params": {
            "q": {"from": 10, "to": 40, "step": 1, "unit": "kN/m"},
            "L": {"from": 4, "to": 9, "step": 0.5, "unit": "m"},
        },
        "stem": {
            "fa": "تیری به دهانهٔ [[L]] زیر بار زندهٔ [[q]] است. لنگر ضریب‌دار چقدر است؟",
            "en": "A span of [[L]] carries a live load of [[q]]. Find the factored moment.",
        },
        "steps": {
            "qu": {"formula": "t1.factor(q)", "unit": "kN/m"},
            "k": 8,
            "M": {"formula": "qu * L^2 / k", "unit": "kN.m", "clause": "t1:1-2"},
        },
        "answer": {"steps": ["M"]},
        "mistakes": [
            {"id": "no-factor", "set": {"qu": "q"}, "why": "The load factor was left out."},
            {"id": "fixed-ends", "set": {"k": 24}, "why": "The ends are not fixed."},
            {"id": "cantilever", "set": {"k": 2}, "why": "It is no cantilever."},
        ],
        **fields,
    }


def conceptual_data(**fields):
    return {
        "format": 1,
        "id": f"concept-{next(_numbers)}",
        "title": "Ductility",
        "clauses": ["t1:1-2"],
        "stem": "Which failure of a beam gives warning?",
        "options": ["Shear", "Yielding of the bars", "Crushing", "Bond"],
        "key": 2,
        "reasons": [
            "Shear is brittle.",
            "Bars stretch first.",
            "It is sudden.",
            "Bond is brittle.",
        ],
        "shuffle": True,
        **fields,
    }


def make_version(data=None, by=None):
    if not Code.objects.filter(pk="t1").exists():
        make_code()
    return add_version(load(data or computed_data(), current_library()), by)


def reserve(*versions):
    """A tutor becomes their author, and picks them for a paper that holds its results."""
    tutor = make_user(Role.TUTOR)
    Question.objects.filter(versions__in=versions).update(author=tutor)
    return make_paper(list(versions), owner=tutor, release=Release.AFTER_CLOSING)


def make_paper(versions=3, **fields):
    """A hand-picked paper of these versions, or of so many new ones."""
    if isinstance(versions, int):
        versions = [make_version() for _ in range(versions)]
    defaults = {
        "title": {"fa": "آزمون نمونه", "en": "Sample paper"},
        "minutes": 30,
        "question_count": len(versions),
        "status": PaperStatus.PUBLISHED,
    }
    paper = Paper.objects.create(**defaults | fields)
    for position, version in enumerate(versions, 1):
        paper.picks.create(question=version.question, position=position)
    return paper


def start(paper=None, candidate=None):
    return start_attempt(paper or make_paper(), candidate or make_user())[0]


def answer(attempt, outcomes):
    """One letter an item: r for the right option, w for a wrong one, b for a blank."""
    for item, letter in zip(attempt.items.select_related("variant"), outcomes, strict=True):
        right = item.variant.key[0]
        if option := {"r": right, "w": right % item.option_count + 1, "b": None}[letter]:
            answers.save_answer(attempt.candidate_id, attempt.pk, item.position, option, seq=1)


def finish(attempt):
    submission.submit(attempt)
    grades.grade_attempts(Attempt.objects.filter(pk=attempt.pk))
    attempt.refresh_from_db()
    return attempt


def sit(outcomes="rwb", paper=None, candidate=None):
    """A graded attempt."""
    attempt = start(paper or make_paper(len(outcomes)), candidate)
    answer(attempt, outcomes)
    return finish(attempt)


def fall_for(item, mistake):
    """Choose the option that this mistake leads to, on a variant that has one."""
    for number in range(variant_pool.POOL_SIZE):
        [ready] = variant_pool.fetch([variant_pool.Slot(item.variant.version_id, number)]).values()
        item.variant_id = ready.variant_id
        causes = [option["mistake"] for option in item.variant.data["options"]]
        if mistake in causes:
            break
    item.answer = causes.index(mistake) + 1
    item.save()
