"""A tutor's rulings on their own class paper. They need no objection, and reach no other paper."""

from dataclasses import dataclass

from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils.translation import gettext as _

from mabhas.accounts.models import User
from mabhas.appeals.locks import lock_question
from mabhas.appeals.models import Objection
from mabhas.appeals.objections import fates, settlement, subjects
from mabhas.appeals.rulings.decisions import Decision, named_readings
from mabhas.core.errors import Conflict, Forbidden, Refused
from mabhas.exams.grading.key_effects import Effect
from mabhas.exams.grading.revisions import record_ruling
from mabhas.exams.models import Item, KeyOutcome, KeyRuling, Paper, PaperStatus
from mabhas.exams.rulings import plans
from mabhas.exams.rulings.record import key_of, records_of
from mabhas.exams.rulings.wording import accepted_by
from mabhas.exams.secrecy import withheld_in
from mabhas.teaching.rules import require_paper
from questions.models import QuestionVersion, Variant
from solver.text.languages import Text

OUTCOMES = (KeyOutcome.VOIDED, KeyOutcome.REKEYED, KeyOutcome.SEVERAL)


@dataclass(frozen=True)
class Preview:
    effect: Effect
    seal: str
    change: KeyRuling  # not yet saved
    plan: plans.Plan

    @property
    def others(self) -> list[fates.Fate]:
        """What becomes of the paper's open objections to the question."""
        return [] if self.change.undoes else fates.readable(fates.foresee_for_tutor(self.change))


@dataclass(frozen=True)
class Entry:
    """A line of a paper's log."""

    ruling: KeyRuling
    version: QuestionVersion
    accepted: list[str]  # Markdown
    is_reversed: bool
    can_reverse: bool


def _require_own(paper: Paper, by: User) -> None:
    require_paper(paper, by)
    if paper.classroom_id is None:
        message = _("The key of a paper that is for everyone changes only by a reviewer's ruling.")
        raise Forbidden(message, "not-a-class-paper")
    if paper.status == PaperStatus.DRAFT:
        raise Conflict(_("Publish the paper first."), "draft")


def versions_on(paper: Paper, by: User) -> QuerySet[QuestionVersion]:
    """Those that were sat, printed or picked."""
    require_paper(paper, by)
    sat = Item.objects.filter(attempt__paper=paper).values("variant__version")
    printed = [pk for ids in paper.forms.values_list("variant_ids", flat=True) for pk in ids]
    used = Q(pk__in=sat) | Q(pk__in=Variant.objects.filter(pk__in=printed).values("version"))
    return (
        QuestionVersion.objects.filter(used | Q(pk__in=paper.picks.values("question__current")))
        .exclude(question__in=withheld_in(paper, by))
        .select_related("question")
        .order_by("question__slug", "number")
    )


def rulings_on(paper: Paper, by: User) -> QuerySet[KeyRuling]:
    """The tutor's own."""
    own = paper.key_rulings.filter(outcome__in=OUTCOMES)
    return own.filter(question__in=versions_on(paper, by).values("question"))


def log_of(paper: Paper, by: User) -> list[Entry]:
    """Every ruling that covers the paper, whoever gave it; the newest first."""
    questions = set(versions_on(paper, by).values_list("question", flat=True))
    entries = []
    for record in records_of(questions).values():
        for ruling in record.rulings:
            ruled = next((r for r in record.rulings if r.pk == ruling.undoes_id), ruling)
            if ruled.covers(paper.pk):
                undone = ruling.pk in record.reversals
                own = bool(ruling.paper_id) and ruling.outcome in OUTCOMES
                accepted = accepted_by(ruling, record.versions)
                version = record.versions[ruled.version_id]
                entries.append(Entry(ruling, version, accepted, undone, own and not undone))
    return sorted(entries, key=lambda entry: -entry.ruling.pk)


def case_on(paper: Paper, version: QuestionVersion) -> Objection:
    """Never saved. It gives the sample, the choices and the trials that a reviewer would have."""
    return subjects.about_variant(paper, subjects.a_variant_of(paper, version), filer=None)


def _planned(change: KeyRuling, paper: Paper) -> Preview:
    plan = plans.plan(change, paper.pk)
    what = change.version_id if not change.undoes else None, change.outcome, change.readings
    return Preview(plan.effect, plan.effect.seal(plan.state, what, change.undoes_id), change, plan)


def _confirm(seen: Preview, seal: str) -> KeyRuling:
    plans.require_as_previewed(list(seen.plan.keys), seen.seal, seal)
    record_ruling(seen.change, plans.news_of(seen.change), seen.plan.always)
    settlement.follow_tutor(seen.change)
    return seen.change


def preview(paper: Paper, version: QuestionVersion, by: User, decision: Decision) -> Preview:
    """Changes no key."""
    _require_own(paper, by)
    if not versions_on(paper, by).filter(pk=version.pk).exists():
        raise Forbidden(_("That question is not one of this paper's."), "not-in-paper")
    if decision.outcome not in OUTCOMES:
        raise Refused(_("On a class paper, a question is voided or its key is changed."))
    plans.require_a_key(key_of(version, paper.pk).readings, decision.outcome)
    void = decision.outcome == KeyOutcome.VOIDED
    change = KeyRuling(
        question_id=version.question_id,
        version=version,
        outcome=decision.outcome,
        readings=[] if void else named_readings(case_on(paper, version), decision),
        paper=paper,
        reason=decision.reason,
        created_by=by,
    )
    return _planned(change, paper)


@transaction.atomic
def rule(
    paper: Paper, version: QuestionVersion, by: User, decision: Decision, seal: str
) -> KeyRuling:
    lock_question(version.question_id)
    return _confirm(preview(paper, version, by, decision), seal)


def preview_reversal(ruling: KeyRuling, by: User, reason: Text = "") -> Preview:
    if ruling.paper is None or ruling.outcome not in OUTCOMES:
        raise Forbidden(_("You may not do that."), "forbidden")
    _require_own(ruling.paper, by)
    if KeyRuling.objects.filter(undoes=ruling).exists():
        raise Conflict(_("This ruling is no longer in force."), "not-in-force")
    return _planned(plans.reversal_of(ruling, by, reason), ruling.paper)


@transaction.atomic
def reverse(ruling: KeyRuling, by: User, reason: Text, seal: str) -> KeyRuling:
    """The paper's other rulings stand."""
    lock_question(ruling.question_id)
    return _confirm(preview_reversal(ruling, by, reason), seal)
