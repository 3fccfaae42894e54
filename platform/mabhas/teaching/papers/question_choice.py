"""Giving a paper its questions: by blueprint, or picked by hand."""

from collections.abc import Sequence

from django.db import transaction
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from mabhas.accounts.models import User
from mabhas.core.errors import Conflict, Refused
from mabhas.core.queue import enqueue
from mabhas.core.wording import number
from mabhas.exams.models import Paper, PaperQuestion, PaperStatus
from mabhas.exams.papers.blueprints import Part, draw_blueprint
from mabhas.exams.secrecy import secret_questions
from mabhas.exams.tasks import prepare_variants
from mabhas.teaching import rules
from questions.bank.filters import Filters, find_questions
from questions.index.codes import find_clauses
from questions.models import Code, Question, Status

MOST_QUESTIONS = 200
MOST_PARTS = 50
KINDS = ("computed", "printed", "conceptual")


def _closed_to(paper: Paper) -> QuerySet[Question]:
    """Only its author's papers take a secret question, even when an admin does the picking."""
    secret = secret_questions()
    return secret.exclude(author=paper.owner_id) if paper.owner_id else secret


def pickable(paper: Paper, user: User, filters: Filters) -> QuerySet[Question]:
    questions = find_questions(user, filters).filter(status=Status.PUBLISHED)
    return questions.exclude(pk__in=_closed_to(paper))


def picks_of(paper: Paper) -> QuerySet[PaperQuestion]:
    return paper.picks.select_related("question__current__chapter__code", "question__author")


def picked_slugs(paper: Paper) -> list[str]:
    return list(paper.picks.values_list("question__slug", flat=True))


def _lock_questions(paper: Paper, by: User) -> Paper:
    paper = rules.lock_to_change(paper, by)
    rules.require_unused(paper)
    return paper


def _settle(paper: Paper, blueprint: Sequence[Part], question_ids: Sequence[int]) -> Paper:
    paper.blueprint, paper.standby = list(blueprint), []
    paper.question_count = len(question_ids) or sum(part["count"] for part in blueprint)
    if paper.question_count > MOST_QUESTIONS:
        message = _("A paper has at most %(count)s questions.")
        raise Refused(message % {"count": number(MOST_QUESTIONS)}, "too-many-questions")
    paper.save(update_fields=["blueprint", "standby", "question_count"])
    store_picks(paper, question_ids)
    if paper.status == PaperStatus.PUBLISHED:
        make_ready(paper)
    return paper


def store_picks(paper: Paper, question_ids: Sequence[int]) -> None:
    paper.picks.all().delete()
    PaperQuestion.objects.bulk_create(
        PaperQuestion(paper=paper, question_id=question_id, position=position)
        for position, question_id in enumerate(question_ids, 1)
    )


def copy_picks(paper: Paper, copy: Paper) -> None:
    """A paper keeps what its author has made secret since, but does not pass it on."""
    picks = paper.picks.exclude(question__in=_closed_to(copy))
    _settle(copy, [], list(picks.values_list("question_id", flat=True)))


@transaction.atomic
def set_blueprint(paper: Paper, blueprint: Sequence[Part], by: User) -> Paper:
    """Replaces any hand-picked questions."""
    paper = _lock_questions(paper, by)
    if len(blueprint) > MOST_PARTS:
        message = _("A blueprint has at most %(count)s rows.")
        raise Refused(message % {"count": number(MOST_PARTS)}, "too-many-rows")
    scopes = {scope for part in blueprint for scope in part["from"]}
    known = {*Code.objects.values_list("pk", flat=True), *find_clauses(scopes)}
    if unknown := sorted(scopes - known):
        message = _("There is no such code or clause: %(scopes)s")
        raise Refused(message % {"scopes": ", ".join(unknown)}, "unknown-scope")
    return _settle(paper, blueprint, [])


@transaction.atomic
def set_picks(paper: Paper, slugs: Sequence[str], by: User) -> Paper:
    """Replaces any blueprint. A computed question may come twice, with other numbers."""
    paper = _lock_questions(paper, by)
    allowed = pickable(paper, by, Filters()).filter(slug__in=slugs)
    kept = Question.objects.filter(picks__paper=paper)
    found = {
        slug: (pk, kind)
        for questions in (allowed, kept)
        for slug, pk, kind in questions.values_list("slug", "pk", "current__kind")
    }
    if missing := [slug for slug in slugs if slug not in found]:
        message = _("The bank has no such published questions: %s")
        raise Refused(message % ", ".join(missing[:10]), "unavailable")
    if any(kind != "computed" and slugs.count(slug) > 1 for slug, (_pk, kind) in found.items()):
        raise Refused(_("Only a question with changing numbers can come twice."), "repeated")
    return _settle(paper, [], [found[slug][0] for slug in slugs])


@transaction.atomic
def add_picks(paper: Paper, slugs: Sequence[str], by: User) -> Paper:
    """Safe to repeat."""
    paper = _lock_questions(paper, by)
    picked = picked_slugs(paper)
    return set_picks(paper, picked + [s for s in dict.fromkeys(slugs) if s not in picked], by)


@transaction.atomic
def remove_pick(paper: Paper, slug: str, by: User) -> Paper:
    paper = _lock_questions(paper, by)
    return set_picks(paper, [each for each in picked_slugs(paper) if each != slug], by)


@transaction.atomic
def move_pick(paper: Paper, slug: str, position: int, to: int, by: User) -> Paper:
    """Does nothing unless that question is still at `position`, so a double click moves it once."""
    paper = _lock_questions(paper, by)
    picked = picked_slugs(paper)
    if paper.blueprint or picked[position - 1 : position] != [slug]:
        return paper
    picked.insert(max(to, 1) - 1, picked.pop(position - 1))
    return set_picks(paper, picked, by)


@transaction.atomic
def fix_questions(paper: Paper, by: User) -> Paper:
    """Turn the blueprint into one draw of it, to be edited by hand."""
    paper = _lock_questions(paper, by)
    picked = list(paper.picks.values_list("question_id", flat=True))
    return _settle(paper, [], picked or [entry.question_id for entry in draw_blueprint(paper)])


def make_ready(paper: Paper) -> None:
    """Refuses questions that could not be sat. Held results need one set for everybody."""
    if not paper.question_count:
        raise Conflict(_("A published paper needs at least one question."), "no-questions")
    if paper.blueprint:
        store_picks(paper, [])  # Or an earlier draw would keep the tutor's own out of this one.
        paper.standby = [entry.question_id for entry in draw_blueprint(paper)]
        paper.save(update_fields=["standby"])
        store_picks(paper, paper.standby if paper.holds_results else [])
    retired = paper.picks.exclude(question__status=Status.PUBLISHED)
    if slugs := retired.values_list("question__slug", flat=True):
        message = _("These questions have been retired. Remove them: %s")
        raise Conflict(message % ", ".join(slugs), "retired")
    enqueue(prepare_variants)
