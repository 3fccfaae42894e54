"""Giving a ruling and reversing it. Each is previewed, and confirmed with the preview's seal."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from django.db import transaction
from django.utils.translation import gettext as _

from mabhas.accounts.models import User
from mabhas.appeals import rules
from mabhas.appeals.locks import lock_subject
from mabhas.appeals.models import (
    Action,
    KeyChange,
    Objection,
    ObjectionStatus,
    Reversal,
    Ruling,
    Verdict,
)
from mabhas.appeals.objections import fates, settlement
from mabhas.appeals.objections.history import followers, record, tell
from mabhas.appeals.objections.submission import out_of_place, require_pending
from mabhas.appeals.official import answer_sheets
from mabhas.appeals.official.printed_questions import current_key
from mabhas.appeals.rulings import corrections
from mabhas.appeals.rulings.decisions import Decision, named_readings, outcomes_for
from mabhas.appeals.rulings.key_in_force import amended, key_in_force
from mabhas.core.errors import Conflict
from mabhas.core.wording import in_each_language, localized
from mabhas.exams.grading.key_effects import Effect
from mabhas.exams.grading.keys import Reading
from mabhas.exams.grading.revisions import record_ruling
from mabhas.exams.models import Item, KeyRuling, Paper
from mabhas.exams.rulings import plans
from mabhas.exams.rulings.notices import tell_author
from solver.text.languages import Text


@dataclass
class Preview:
    effect: Effect = field(default_factory=Effect)
    keys: dict[Paper, list[Reading]] = field(default_factory=dict)
    seal: str = ""
    others: list[fates.Fate] = field(default_factory=list)
    change: KeyRuling | None = None  # not yet saved
    plan: plans.Plan | None = None


def papers_with(objection: Objection) -> list[Paper]:
    """Its own paper, and every other on which the question was sat, but for own tests."""
    assert objection.version
    sat = Item.objects.filter(variant__version__question=objection.version.question_id)
    others = Paper.objects.filter(pk__in=sat.values("attempt__paper"), built_by=None)
    return list(others | Paper.objects.filter(pk=objection.paper_id or 0))


def _key_ruling(ruling: Ruling, all_papers: bool) -> KeyRuling:
    """A paper that has been sat is covered wholly or not at all, so its candidates fare alike."""
    objection = ruling.objection
    assert objection.version
    others = [] if all_papers else papers_with(objection)
    return KeyRuling(
        question_id=objection.version.question_id,
        version=objection.version,
        outcome=ruling.outcome,
        readings=ruling.readings,
        replaced=ruling.replaced,
        spared=[paper.pk for paper in others if paper.pk != objection.paper_id],
        objection_id=objection.pk,
        reason=ruling.reason,
        created_by=ruling.reviewer,
    )


def _planned(change: KeyRuling, objection: Objection, shown: Sequence[Paper]) -> Preview:
    plan = plans.plan(change, objection.paper_id, shown)
    return Preview(plan.effect, plan.keys, change=change, plan=plan)


def _sealed(objection: Objection, preview: Preview, *context: object) -> Preview:
    history = objection.rulings.count(), objection.status
    state = preview.plan.state if preview.plan else None
    preview.seal = preview.effect.seal(objection.pk, history, state, *context)
    return preview


def _draft_ruling(objection: Objection, by: User, decision: Decision) -> Ruling:
    lock_subject(objection)
    rules.require_impartial(by, objection)
    require_pending(objection)
    if decision.outcome not in outcomes_for(objection):
        raise out_of_place()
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
        key = key_in_force(objection.paper, objection.version)
        if ruling.outcome != Verdict.UPHELD:
            shown = papers_with(objection) if all_papers else []
            preview = _planned(_key_ruling(ruling, all_papers), objection, shown)
    plans.require_a_key(key, ruling.outcome)
    preview.others = fates.foresee(ruling, preview.change)
    return _sealed(objection, preview, ruling.outcome, named, key, ruling.replaced_id)


@transaction.atomic
def preview(objection: Objection, by: User, decision: Decision) -> Preview:
    """Changes nothing."""
    result = _preview(_draft_ruling(objection, by, decision), decision.all_papers)
    transaction.set_rollback(True)
    return result


def _change_keys(ruling: Ruling, seen: Preview) -> None:
    if seen.change and seen.plan:
        revisions = record_ruling(seen.change, plans.news_of(seen.change), seen.plan.always)
        KeyChange.objects.bulk_create(KeyChange(revision=each, ruling=ruling) for each in revisions)


@transaction.atomic
def rule(objection: Objection, by: User, decision: Decision, seal: str) -> Ruling:
    """Of two reviewers ruling at once, the second finds the objection already decided."""
    ruling = _draft_ruling(objection, by, decision)
    seen = _preview(ruling, decision.all_papers)
    plans.require_as_previewed(list(seen.keys), seen.seal, seal)
    ruling.save()
    verdict = Verdict(ruling.outcome)
    _change_keys(ruling, seen)
    rejected = verdict == Verdict.UPHELD
    objection.status = ObjectionStatus.REJECTED if rejected else ObjectionStatus.ACCEPTED
    objection.ruling = ruling
    note = in_each_language(lambda: f"{verdict.label}: {localized(ruling.reason)}")
    record(objection, Action.RULED, by, note)
    # A recommendation has not voided or changed anything yet, so its notice must not say so.
    news = ObjectionStatus(objection.status).label if objection.printed else verdict.label
    tell(followers(objection), objection, news, by)
    settlement.settle(ruling, seen.others)
    if objection.version:
        tell_author(objection.version, news, by)
    return ruling


@transaction.atomic
def preview_reversal(ruling: Ruling, by: User) -> Preview:
    objection, preview = ruling.objection, Preview()
    lock_subject(objection)
    rules.require_impartial(by, objection)
    if objection.ruling_id != ruling.pk or objection.status == ObjectionStatus.HIDDEN:
        raise Conflict(_("This ruling is no longer in force."), "not-in-force")
    # An objection has one ruling in force at a time, so its newest row is that one's.
    given = KeyRuling.objects.filter(objection_id=objection.pk).last()
    if given and given.outcome == ruling.outcome:
        preview = _planned(plans.reversal_of(given, by), objection, [])
    return _sealed(objection, preview, ruling.pk)


@transaction.atomic
def reverse(ruling: Ruling, by: User, reason: Text, seal: str) -> None:
    """Other rulings on the question stand, and the objection goes back to the queue."""
    objection, seen = ruling.objection, preview_reversal(ruling, by)
    plans.require_as_previewed(list(seen.keys), seen.seal, seal)
    Reversal.objects.create(ruling=ruling, reason=reason, reviewer=by)
    if seen.change:
        seen.change.reason = reason
    _change_keys(ruling, seen)
    corrections.withdraw_correction(ruling)
    objection.status = ObjectionStatus.APPEALED if ruling.is_final else ObjectionStatus.OPEN
    objection.ruling = None
    record(objection, Action.REVERSED, by, reason)
    tell(followers(objection), objection, Action.REVERSED.label, by)
    settlement.unsettle(ruling, by)
    if objection.version:
        tell_author(objection.version, Action.REVERSED.label, by)
