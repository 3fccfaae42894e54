"""Giving a ruling and reversing it. Each is previewed, and confirmed with the preview's seal."""

from dataclasses import dataclass, field

from django.db import transaction
from django.utils.translation import gettext as _

from mabhas.accounts.models import User
from mabhas.appeals import rules
from mabhas.appeals.locks import lock_subject
from mabhas.appeals.models import Action, Objection, ObjectionStatus, Reversal, Ruling, Verdict
from mabhas.appeals.objections import settlement
from mabhas.appeals.objections.history import followers, record, tell
from mabhas.appeals.objections.submission import out_of_place, require_pending
from mabhas.appeals.official import answer_sheets
from mabhas.appeals.official.printed_questions import current_key
from mabhas.appeals.rulings import corrections
from mabhas.appeals.rulings.decisions import Decision, named_readings, outcomes_for
from mabhas.appeals.rulings.key_in_force import amended, key_in_force
from mabhas.core.errors import Conflict
from mabhas.core.wording import in_each_language, localized
from mabhas.exams.grading.key_effects import Effect, add_paper
from mabhas.exams.grading.keys import Reading, revise_key
from mabhas.exams.locks import lock_paper
from mabhas.exams.models import Item, Paper
from solver.text.languages import Text


@dataclass
class Preview:
    effect: Effect = field(default_factory=Effect)
    keys: dict[Paper, list[Reading]] = field(default_factory=dict)
    seal: str = ""
    others: list[settlement.Fate] = field(default_factory=list)


def papers_with(objection: Objection) -> list[Paper]:
    """Its own paper, and every other on which the same version was sat."""
    sat = Item.objects.filter(variant__version=objection.version).values("attempt__paper")
    return list(Paper.objects.filter(pk__in=sat) | Paper.objects.filter(pk=objection.paper_id or 0))


def _weigh(objection: Objection, preview: Preview, *context: object) -> Preview:
    for paper, accepted in preview.keys.items():
        assert objection.version
        add_paper(preview.effect, paper, {objection.version.pk: accepted})
    revisions = [(paper.pk, paper.key_revision) for paper in preview.keys]
    history = objection.rulings.count(), objection.status
    preview.seal = preview.effect.seal(objection.pk, history, revisions, *context)
    return preview


def _draft_ruling(objection: Objection, by: User, decision: Decision) -> Ruling:
    lock_subject(objection)
    rules.require_impartial(by, objection)
    require_pending(objection)
    if decision.outcome not in outcomes_for(objection):
        raise out_of_place(objection)
    ruling = Ruling(
        objection=objection,
        outcome=decision.outcome,
        reason=decision.reason,
        is_final=objection.status == ObjectionStatus.APPEALED,
        reviewer=by,
    )
    if decision.outcome in (Verdict.REKEYED, Verdict.SEVERAL):
        ruling.readings = named_readings(objection, decision)
    elif decision.outcome == Verdict.CORRECTED and objection.version:
        ruling.replaced = corrections.bank_version(objection.version)
        ruling.corrected = corrections.publish_correction(
            objection, by, decision.steps, decision.template
        )
        ruling.readings = [{"kind": "version", "id": ruling.corrected.pk}]
    return ruling


def _preview(ruling: Ruling, all_papers: bool) -> Preview:
    objection, preview = ruling.objection, Preview()
    # A previewed correction is rolled back, so it is known by its content and not by its id.
    named = ruling.corrected.digest if ruling.corrected else ruling.readings
    key: list[int] | list[Reading]
    if objection.printed:
        key = options = current_key(objection.printed)
        proposed = amended(options, ruling.outcome, ruling.options)
        preview.effect = answer_sheets.effect_of_key(objection.printed, proposed)
    else:
        assert objection.version
        own = list(Paper.objects.filter(pk=objection.paper_id or 0))  # none, from practice
        key = key_in_force(own[0], objection.version) if own else []
        if ruling.outcome != Verdict.UPHELD:
            for paper in papers_with(objection) if all_papers else own:
                before = key_in_force(paper, objection.version)
                preview.keys[paper] = amended(before, ruling.outcome, ruling.readings)
    if ruling.outcome == Verdict.SEVERAL and not key:
        raise Conflict(_("The question is void, so there is no key to add an option to."), "void")
    preview.others = settlement.foresee(ruling, preview.keys)
    return _weigh(objection, preview, ruling.outcome, named, key, ruling.replaced_id)


@transaction.atomic
def preview(objection: Objection, by: User, decision: Decision) -> Preview:
    """Changes nothing."""
    result = _preview(_draft_ruling(objection, by, decision), decision.all_papers)
    transaction.set_rollback(True)
    return result


def _confirm(preview: Preview, seal: str) -> None:
    # Papers are locked only now, since nobody can start a locked paper.
    moved = any(lock_paper(paper.pk).key_revision != paper.key_revision for paper in preview.keys)
    if moved or seal != preview.seal:
        raise Conflict(
            _("The effect is no longer what you previewed. Look at it again before you confirm."),
            "stale-preview",
        )


def _revise_keys(ruling: Ruling, preview: Preview, news: object, why: Text, by: User) -> None:
    objection = ruling.objection
    reason = in_each_language(
        lambda: (
            _("%(news)s (“%(question)s”): %(reason)s")
            % {"news": news, "question": objection, "reason": localized(why)}
        )
    )
    for paper, accepted in preview.keys.items():
        assert objection.version
        ruling.changes.create(revision=revise_key(paper, objection.version, accepted, reason, by))


@transaction.atomic
def rule(objection: Objection, by: User, decision: Decision, seal: str) -> Ruling:
    """Of two reviewers ruling at once, the second finds the objection already decided."""
    ruling = _draft_ruling(objection, by, decision)
    seen = _preview(ruling, decision.all_papers)
    _confirm(seen, seal)
    ruling.save()
    verdict = Verdict(ruling.outcome)
    _revise_keys(ruling, seen, verdict.label, ruling.reason, by)
    rejected = verdict == Verdict.UPHELD
    objection.status = ObjectionStatus.REJECTED if rejected else ObjectionStatus.ACCEPTED
    objection.ruling = ruling
    note = in_each_language(lambda: f"{verdict.label}: {localized(ruling.reason)}")
    record(objection, Action.RULED, by, note)
    # A recommendation has not voided or changed anything yet, so its notice must not say so.
    news = ObjectionStatus(objection.status).label if objection.printed else verdict.label
    tell(followers(objection), objection, news, by)
    settlement.settle(ruling, seen.others)
    return ruling


@transaction.atomic
def preview_reversal(ruling: Ruling, by: User) -> Preview:
    objection, preview = ruling.objection, Preview()
    lock_subject(objection)
    rules.require_impartial(by, objection)
    if objection.ruling_id != ruling.pk or objection.status == ObjectionStatus.HIDDEN:
        raise Conflict(_("This ruling is no longer in force."), "not-in-force")
    if objection.version:
        for paper in Paper.objects.filter(key_revisions__change__ruling=ruling):
            preview.keys[paper] = key_in_force(paper, objection.version, without=ruling)
    return _weigh(objection, preview, ruling.pk)


@transaction.atomic
def reverse(ruling: Ruling, by: User, reason: Text, seal: str) -> None:
    """Other rulings on the question stand, and the objection goes back to the queue."""
    objection, seen = ruling.objection, preview_reversal(ruling, by)
    _confirm(seen, seal)
    Reversal.objects.create(ruling=ruling, reason=reason, reviewer=by)
    _revise_keys(ruling, seen, Action.REVERSED.label, reason, by)
    corrections.withdraw_correction(ruling)
    objection.status = ObjectionStatus.APPEALED if ruling.is_final else ObjectionStatus.OPEN
    objection.ruling = None
    record(objection, Action.REVERSED, by, reason)
    tell(followers(objection), objection, Action.REVERSED.label, by)
    settlement.unsettle(ruling, by)
