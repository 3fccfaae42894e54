"""The slow part of an amendment, one question at a time: safe to repeat and to interrupt."""

import time

from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils.translation import gettext_noop

from mabhas.accounts.models import Notification
from mabhas.core.queue import enqueue
from questions.amendments.comparison import examine
from questions.amendments.rewrites import affected, library_under
from questions.authoring.rulings import keeper
from questions.bank.versions import add_version
from questions.index.codes import provisions_in_force
from questions.models import (
    Action,
    Amendment,
    AmendmentKind,
    AmendmentStatus,
    Impact,
    ImpactStage,
    Question,
    Status,
)

# More questions than this are left to the queue.
WITHIN_THE_REQUEST = 3

NOTICES = {
    ImpactStage.PUBLISHED: gettext_noop(
        "A change to the code gave your question “%(title)s” a new version."
    ),
    ImpactStage.RETIRED: gettext_noop(
        "Your question “%(title)s” fails its checks after an erratum, and is retired until you "
        "mend it."
    ),
    ImpactStage.LEFT: gettext_noop(
        "Your question “%(title)s” could not be moved to the new edition."
    ),
}


def unfinished() -> QuerySet[Impact]:
    """Still to be compared, or accepted and still to be published."""
    return Impact.objects.filter(
        Q(amendment__status=AmendmentStatus.PROPOSED, stage=ImpactStage.WAITING)
        | Q(
            amendment__status=AmendmentStatus.ACCEPTED,
            stage__in=[ImpactStage.WAITING, ImpactStage.COMPARED],
        )
    )


def list_impacts(amendment: Amendment) -> bool:
    """Bring a proposal's list in line with the bank. True if it had to change."""
    rows = affected(amendment).values_list("pk", "question__slug", "title").order_by("question_id")
    versions = {pk: (slug, title) for pk, slug, title in rows}
    gone, _kinds = amendment.impacts.exclude(old_version__in=versions).delete()
    listed = set(amendment.impacts.values_list("old_version", flat=True))
    added = Impact.objects.bulk_create(
        Impact(amendment=amendment, old_version_id=pk, slug=slug, title=title)
        for pk, (slug, title) in versions.items()
        if pk not in listed
    )
    return bool(gone or added)


def find_stragglers() -> None:
    """Questions still on a formula since corrected: by a release, or while they were away."""
    accepted = Amendment.objects.filter(status=AmendmentStatus.ACCEPTED)
    for erratum in accepted.filter(kind=AmendmentKind.ERRATUM).select_related("code"):
        wrong = erratum.old["formula"]
        if provisions_in_force(erratum.code)[erratum.provision].definition["formula"] == wrong:
            continue
        pinned = {"provisions": {erratum.code_id: {erratum.provision: {"formula": wrong}}}}
        pending = unfinished().filter(amendment=erratum).values("slug")
        versions = affected(erratum).filter(pinned__contains=pinned)
        for version in versions.exclude(question__slug__in=pending).select_related("question"):
            fresh = {"title": version.title, "old_version": version, "stage": ImpactStage.WAITING}
            erratum.impacts.update_or_create(slug=version.question.slug, defaults=fresh)


def start(amendment: Amendment) -> None:
    """Call it outside the transaction that made the work."""
    impacts = unfinished().filter(amendment=amendment)
    if impacts.count() <= WITHIN_THE_REQUEST:
        work(impacts)
    else:
        enqueue("questions.tasks.work_on_amendments")


def work(impacts: QuerySet[Impact], seconds: float = float("inf")) -> bool:
    """True when none is left; False when the time ran out first."""
    stop = time.monotonic() + seconds
    for pk in impacts.values_list("pk", flat=True):
        _advance(pk)
        if time.monotonic() > stop:
            return False
    return True


@transaction.atomic
def _advance(pk: int) -> None:
    claim = unfinished().select_for_update(of=["self"], skip_locked=True)
    if (impact := claim.select_related("amendment").filter(pk=pk).first()) is None:
        return
    if impact.amendment.status == AmendmentStatus.ACCEPTED:
        _apply(impact)
    else:
        examine(impact, library_under(impact.amendment))
        impact.stage = ImpactStage.COMPARED
    impact.save()


def _apply(impact: Impact) -> None:
    amendment = impact.amendment
    reviewer = amendment.decided_by  # None for an erratum that came with a release.
    question = Question.objects.select_for_update().get(slug=impact.slug)
    if not affected(amendment).filter(question=question).exists():
        impact.stage = ImpactStage.LEFT  # Retired or rewritten since it was accepted.
        return
    # Examined afresh, so that an edit made since then is built on, and not undone.
    impact.old_version = question.current
    if compiled := examine(impact, library_under(amendment)):
        impact.new_version = add_version(compiled, reviewer, _note(impact))
        impact.stage = ImpactStage.PUBLISHED
        keeper().ask_later([impact.new_version])
    elif amendment.kind == AmendmentKind.ERRATUM:
        # Its key rests on a formula now known to be wrong.
        question.status, impact.stage = Status.RETIRED, ImpactStage.RETIRED
        question.save(update_fields=["status"])
        question.events.create(action=Action.RETIRED, note=_note(impact), created_by=reviewer)
    else:
        impact.stage = ImpactStage.LEFT
    if question.author_id not in (None, amendment.decided_by_id):
        Notification.objects.create(
            user_id=question.author_id,
            message=NOTICES[impact.stage],
            values={"title": impact.title},
            link=amendment.get_absolute_url(),
        )


def _note(impact: Impact) -> str:
    amendment = impact.amendment
    subject = f"{amendment.code_id}:{amendment.provision}"
    if amendment.target:
        subject = f"{amendment.clause} → {amendment.target}"
    return f"{amendment.get_kind_display()} {amendment.pk}: {subject}"
