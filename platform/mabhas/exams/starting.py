"""Starting an attempt."""

from collections.abc import Sequence
from datetime import datetime

from django.db import IntegrityError, connection, transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from mabhas.accounts.models import User
from mabhas.errors import Conflict
from mabhas.exams import timing
from mabhas.exams.blueprints import choose_versions
from mabhas.exams.locks import lock_paper_for_reading
from mabhas.exams.models import Attempt, AttemptStatus, Item, Paper
from mabhas.exams.submitting import submit_overdue
from mabhas.wording import moment
from questions import pool

INSERT_ITEMS = """
INSERT INTO exams_item (attempt_id, position, variant_id, option_count)
SELECT %s, position, variant_id, option_count
FROM unnest(%s::bigint[], %s::int[]) WITH ORDINALITY AS item (variant_id, option_count, position)
"""


def start_attempt(paper: Paper, candidate: User) -> tuple[Attempt, bool]:
    """The candidate's open attempt at this paper, and whether it is new."""
    earlier = Attempt.objects.filter(paper=paper, candidate=candidate)
    running = earlier.filter(status=AttemptStatus.OPEN)
    if attempt := running.first():
        if attempt.cutoff > timezone.now():
            return attempt, False
        submit_overdue(running)
    variants = _choose_variants(paper, candidate)
    try:
        with transaction.atomic():
            paper = lock_paper_for_reading(paper.pk)
            now, extra = timezone.now(), timing.extra_minutes(paper, candidate.pk)
            deadline = timing.deadline_for(paper, now, extra)
            attempt = create_attempt(paper, candidate, variants, now, deadline)
            # Judged after the insert, which makes a simultaneous start wait its turn.
            used = earlier.count() - 1 if paper.max_attempts else 0
            if refusal := obstacle(paper, extra, used):
                raise refusal
            return attempt, True
    except IntegrityError:
        # A double click or a second tab got there first.
        return earlier.latest("pk"), False


def obstacle(paper: Paper, extra_minutes: int, attempts_used: int) -> Conflict | None:
    """Why a candidate cannot start this paper now, if anything stands in the way."""
    now, closing = timezone.now(), timing.closing_time(paper, extra_minutes)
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
    variants: Sequence[pool.Prepared],
    started_at: datetime,
    deadline: datetime,
) -> Attempt:
    attempt = Attempt.objects.create(
        paper=paper,
        candidate=candidate,
        started_at=started_at,
        deadline=deadline,
        cutoff=timing.cutoff_for(paper, deadline),
        penalty=paper.penalty,
        pass_percent=paper.pass_percent,
        void_rule=paper.void_rule,
    )
    ids, counts = [v.variant_id for v in variants], [v.option_count for v in variants]
    with connection.cursor() as cursor:
        cursor.execute(INSERT_ITEMS, [attempt.pk, ids, counts])
    return attempt


def _choose_variants(paper: Paper, candidate: User) -> list[pool.Prepared]:
    items = Item.objects.filter(attempt__candidate=candidate).order_by()
    used = {pool.Slot(*row) for row in items.values_list("variant__version_id", "variant__slot")}
    slots = []
    for version_id in choose_versions(paper, seen={slot.version_id for slot in used}):
        slots.append(pool.choose_slot(version_id, used))
        used.add(slots[-1])
    prepared = pool.fetch(slots)
    return [prepared[slot] for slot in slots]
