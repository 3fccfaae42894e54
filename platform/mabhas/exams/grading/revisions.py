"""Recording a ruling, and revising the key of every sat paper that it changes."""

from collections.abc import Sequence
from typing import NamedTuple

from django.db import transaction

from mabhas.core.queue import enqueue
from mabhas.exams.locks import lock_papers, lock_rulings
from mabhas.exams.models import Item, KeyRevision, KeyRuling, Paper
from mabhas.exams.rulings import ruled_versions
from mabhas.exams.rulings.readings import Reading
from mabhas.exams.rulings.record import record_of
from solver.text.languages import Text


class Shift(NamedTuple):
    """The key that a version is to have on a paper."""

    paper_id: int
    version_id: int
    accepted: Sequence[Reading]


def where_sat(question_id: int, paper_id: int | None = None) -> list[tuple[int, int]]:
    """Each paper on which the question was given, with each version that was."""
    items = Item.objects.filter(variant__version__question=question_id)
    if paper_id:
        items = items.filter(attempt__paper=paper_id)
    return sorted(items.order_by().values_list("attempt__paper", "variant__version").distinct())


def shifts_under(ruling: KeyRuling) -> list[Shift]:
    """The keys that a ruling, or a reversal, would change if it were saved."""
    before = record_of(ruling.question_id)
    after = before.after(ruling)
    # Papers that no ruling names are all alike, and there may be thousands of own tests.
    named = {pk for each in after.rulings for pk in (each.paper_id, *each.spared)}
    named |= {pk for answer in after.answers for pk in answer.kept_on}
    changed: dict[tuple[int, int | None], Sequence[Reading] | None] = {}
    shifts = []
    for paper_id, version_id in where_sat(ruling.question_id, ruling.paper_id):
        if version_id not in after.versions:  # Published since the record was read.
            return shifts_under(ruling)
        place = (version_id, paper_id if paper_id in named else None)
        if place not in changed:
            accepted = after.key(*place).readings
            changed[place] = None if accepted == before.key(*place).readings else accepted
        if (new := changed[place]) is not None:
            shifts.append(Shift(paper_id, version_id, new))
    return shifts


@transaction.atomic
def record_ruling(ruling: KeyRuling, news: Text, always: Sequence[Shift] = ()) -> list[KeyRevision]:
    """Attempts are then regraded, by task or else by the sweep, and told the `news`.

    The revisions in `always` are logged even if nobody has sat those versions yet.
    """
    if ruling.paper_id:
        lock_papers([ruling.paper_id])
    else:
        lock_papers([shift.paper_id for shift in (*always, *shifts_under(ruling))])
        lock_rulings()
    # Read under the lock: any attempt that this misses will be first graded under the ruling.
    shifts = {shift[:2]: shift for shift in (*always, *shifts_under(ruling))}.values()
    papers = {paper.pk: paper for paper in lock_papers([shift.paper_id for shift in shifts])}
    ruling.save()
    revisions = []
    for paper_id, version_id, accepted in shifts:
        papers[paper_id].key_revision += 1
        revisions.append(
            KeyRevision(
                paper_id=paper_id,
                number=papers[paper_id].key_revision,
                version_id=version_id,
                accepted=list(accepted),
                reason=news,
                created_by=ruling.created_by,
            )
        )
    Paper.objects.bulk_update(papers.values(), ["key_revision"], batch_size=1000)
    ruled_versions.forget()
    enqueue("mabhas.exams.tasks.regrade")
    return KeyRevision.objects.bulk_create(revisions)
