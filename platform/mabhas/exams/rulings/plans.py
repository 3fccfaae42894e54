"""What a ruling would do, and the seal by which nothing else gets confirmed."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from django.utils.translation import gettext as _

from mabhas.accounts.models import User
from mabhas.core.errors import Conflict
from mabhas.core.wording import in_each_language, localized
from mabhas.exams.grading.key_effects import Effect, add_paper
from mabhas.exams.grading.revisions import Shift, shifts_under
from mabhas.exams.locks import lock_papers
from mabhas.exams.models import KeyOutcome, KeyRuling, Paper
from mabhas.exams.rulings.readings import Reading
from mabhas.exams.rulings.record import record_of
from questions.models import Question
from solver.text.languages import Text


@dataclass(frozen=True)
class Plan:
    effect: Effect
    keys: dict[Paper, list[Reading]]  # of the version ruled on, on each paper that is shown
    always: list[Shift]
    state: object  # for the seal


def plan(ruling: KeyRuling, paper_id: int | None, shown: Sequence[Paper] = ()) -> Plan:
    """Changes nothing. The paper that it was given on and those `shown` count, changed or not."""
    record, ruled = record_of(ruling.question_id), (ruling.undoes or ruling).version_id
    after, effect = record.after(ruling), Effect()
    changes: dict[int, dict[int, Sequence[Reading]]] = defaultdict(dict)
    for shift in shifts_under(ruling):
        changes[shift.paper_id][shift.version_id] = shift.accepted
    listed = {paper_id, *(paper.pk for paper in shown)}
    keys = {}
    for paper in Paper.objects.filter(pk__in={*changes, *listed} - {None}).order_by("pk"):
        if paper.built_by_id and paper.pk != paper_id:
            effect.own_tests += 1
            continue
        keys[paper] = list(after.key(ruled, paper.pk).readings)
        add_paper(effect, paper, {ruled: keys[paper], **changes[paper.pk]})
    effect.spared = len(ruling.spared)
    always = [Shift(paper.pk, ruled, key) for paper, key in keys.items() if paper.pk in listed]
    revisions = [(paper.pk, paper.key_revision) for paper in keys]
    return Plan(effect, keys, always, (revisions, [r.pk for r in record.rulings], ruling.spared))


def require_as_previewed(papers: Sequence[Paper], seal: str, confirmed: str) -> None:
    # Papers are locked only now, since nobody can start a locked paper.
    now = {paper.pk: paper.key_revision for paper in lock_papers([each.pk for each in papers])}
    if confirmed != seal or any(now[paper.pk] != paper.key_revision for paper in papers):
        raise Conflict(
            _("The effect is no longer what you previewed. Look at it again before you confirm."),
            "stale-preview",
        )


def require_a_key(key: Sequence[object], outcome: str) -> None:
    if outcome == KeyOutcome.SEVERAL and not key:
        raise Conflict(_("The question is void, so there is no key to add an option to."), "void")


def reversal_of(ruling: KeyRuling, by: User, reason: Text = "") -> KeyRuling:
    """Not yet saved."""
    return KeyRuling(
        question_id=ruling.question_id,
        version=Question.objects.get(pk=ruling.question_id).current or ruling.version,
        outcome=KeyOutcome.REVERSED,
        paper_id=ruling.paper_id,
        undoes=ruling,
        objection_id=ruling.objection_id,
        reason=reason,
        created_by=by,
    )


def news_of(ruling: KeyRuling) -> Text:
    """What a candidate whose mark it changes is told."""
    title = (ruling.undoes or ruling).version.title
    return in_each_language(
        lambda: (
            _("%(news)s (“%(question)s”): %(reason)s")
            % {
                "news": KeyOutcome(ruling.outcome).label,
                "question": localized(title),
                "reason": localized(ruling.reason),
            }
        )
    )
