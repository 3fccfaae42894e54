"""Starting an attempt."""

from collections.abc import Callable, Sequence
from datetime import datetime

from django.conf import settings
from django.db import IntegrityError, connection, transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.module_loading import import_string
from django.utils.translation import gettext as _

from mabhas.accounts.models import User
from mabhas.core.errors import Conflict
from mabhas.core.wording import moment
from mabhas.exams.attempts import deadlines
from mabhas.exams.attempts.submission import submit_overdue
from mabhas.exams.locks import lock_paper_for_reading
from mabhas.exams.models import Attempt, AttemptStatus, Item, Paper, PaperStatus
from mabhas.exams.papers import blueprints
from mabhas.exams.rulings import fair_pool
from questions.bank import variant_pool

INSERT_ITEMS = """
INSERT INTO exams_item (attempt_id, position, variant_id, option_count)
SELECT %s, position, variant_id, option_count
FROM unnest(%s::bigint[], %s::int[]) WITH ORDINALITY AS item (variant_id, option_count, position)
"""


def start_attempt(paper: Paper, candidate: User) -> tuple[Attempt, bool]:
    """The candidate's open attempt at this paper, and whether it is new."""
    history = Attempt.objects.filter(candidate=candidate).order_by()
    rows = list(history.values_list("pk", "paper_id", "status"))
    known = [pk for pk, _paper, _status in rows]
    statuses = [status for _pk, paper_id, status in rows if paper_id == paper.pk]
    earlier = history.filter(paper=paper)
    if AttemptStatus.OPEN in statuses:
        submit_overdue(earlier)
        if attempt := earlier.filter(status=AttemptStatus.OPEN).first():
            return attempt, False
    # Judged again under the lock. This spares the drawing for a hall that tries before the hour.
    if obstacle(paper, 0, len(statuses)):
        _require_way_in(paper, deadlines.extra_minutes(paper, candidate.pk), len(statuses))
    variants = _choose_variants(paper, known, _practised(paper, candidate))
    try:
        return _open_attempt(paper, candidate, variants), True
    except IntegrityError:
        # A double click or a second tab got there first.
        if attempt := earlier.exclude(pk__in=known).first():
            return attempt, False
        raise


@transaction.atomic
def _open_attempt(
    offered: Paper, candidate: User, variants: Sequence[variant_pool.Prepared]
) -> Attempt:
    paper = lock_paper_for_reading(offered.pk)
    if offered.status == PaperStatus.PUBLISHED and paper.status != offered.status:
        raise Conflict(_("This paper has closed."), "closed")
    now, extra = timezone.now(), deadlines.extra_minutes(paper, candidate.pk)
    deadline = deadlines.deadline_for(paper, now, extra)
    attempt = create_attempt(paper, candidate, variants, now, deadline)
    # Judged after the insert, which makes a simultaneous start wait its turn.
    used = paper.attempts.filter(candidate=candidate).count() - 1 if paper.max_attempts else 0
    _require_way_in(paper, extra, used)
    return attempt


def _require_way_in(paper: Paper, extra_minutes: int, attempts_used: int) -> None:
    if refusal := obstacle(paper, extra_minutes, attempts_used):
        raise refusal


def obstacle(paper: Paper, extra_minutes: int, attempts_used: int) -> Conflict | None:
    """Why a candidate cannot start this paper now, if anything stands in the way."""
    now, closing = timezone.now(), deadlines.closing_time(paper, extra_minutes)
    if paper.opens_at and now < paper.opens_at:
        message = _("This paper opens on %(time)s.") % {"time": moment(paper.opens_at)}
        return Conflict(message, "not-open")
    if paper.released_at or (closing and now >= closing):
        return Conflict(_("This paper has closed."), "closed")
    if paper.max_attempts and attempts_used >= paper.max_attempts:
        return Conflict(_("You have used all your attempts at this paper."), "no-attempts")
    return None


def create_attempt(
    paper: Paper,
    candidate: User,
    variants: Sequence[variant_pool.Prepared],
    started_at: datetime,
    deadline: datetime,
) -> Attempt:
    attempt = Attempt.objects.create(
        paper=paper,
        candidate=candidate,
        started_at=started_at,
        deadline=deadline,
        cutoff=deadlines.cutoff_for(paper, deadline),
        penalty=paper.penalty,
        pass_percent=paper.pass_percent,
        void_rule=paper.void_rule,
    )
    ids, counts = [v.variant_id for v in variants], [v.option_count for v in variants]
    with connection.cursor() as cursor:
        cursor.execute(INSERT_ITEMS, [attempt.pk, ids, counts])
    return attempt


def slots_met(items: QuerySet[Item]) -> set[variant_pool.Slot]:
    rows = items.order_by().values_list("variant__version_id", "variant__slot")
    return set(map(variant_pool.Slot._make, rows))


def _practised(paper: Paper, candidate: User) -> set[int]:
    """Exams cannot import practice, so a setting names the function that knows."""
    rule: Callable[[int], set[int]] = import_string(settings.PRACTISED_RULE)
    return rule(candidate.pk) if paper.blueprint else set()


def _choose_variants(
    paper: Paper, earlier_attempts: Sequence[int], practised: set[int]
) -> list[variant_pool.Prepared]:
    met = set()
    if earlier_attempts:
        met = slots_met(Item.objects.filter(attempt__in=earlier_attempts))
    seen, broken = {slot.version_id for slot in met} | practised, set[int]()
    seen |= fair_pool.void_versions(paper.pk)  # A blueprint draws these last.
    while True:
        versions, pool_size = blueprints.choose(paper, seen, without=broken)
        if not versions:
            raise Conflict(_("This paper has no questions."), "no-questions")
        try:
            pooled = variant_pool.choose(versions, met, pool_size)
            return fair_pool.fair_variants(paper.pk, versions, pooled)
        except variant_pool.Undrawable as error:
            if error.version_id in broken:  # It was hand-picked, so nothing can take its place.
                raise
            broken.add(error.version_id)
