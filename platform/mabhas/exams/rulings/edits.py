"""Rulings and edits. This is the bank's `questions.authoring.rulings.Keeper`."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from django.db.models import Q
from django.utils.translation import gettext as _

from mabhas.accounts.models import User
from mabhas.core.errors import Conflict
from mabhas.exams.models import KeyOutcome, KeyRuling, Paper, RulingAnswer
from mabhas.exams.rulings import notices, ruled_versions
from mabhas.exams.rulings.exports import rekeys as rekeys
from mabhas.exams.rulings.readings import ORIGINAL_KEY
from mabhas.exams.rulings.record import Record, records_of
from mabhas.exams.rulings.wording import accepted_by
from questions.authoring.rulings import Ruled, RulingState
from questions.bank.content import Content
from questions.models import QuestionVersion

UNSAVED = -1


def _record(version: QuestionVersion) -> Record:
    return records_of([version.question_id]).get(version.question_id, Record())


def _state(record: Record, ruling: KeyRuling, version_id: int) -> RulingState:
    if ruling.pk in record.reversals:
        return RulingState.REVERSED
    if record.met_by(ruling, version_id):
        return RulingState.MET
    if ruling not in record.in_force(version_id):
        return RulingState.OVERRULED
    if ruling.replaced_id and record.carried(ruling, version_id) == ORIGINAL_KEY:
        return RulingState.MET
    answer = record.answer_to(ruling, version_id)
    settled = record.alike(version_id, answer.version_id if answer else ruling.version_id)
    older = record.versions[version_id].number < record.versions[ruling.version_id].number
    return RulingState.APPLIES if settled or older else RulingState.UNANSWERED


def _ruled(record: Record, ruling: KeyRuling, version_id: int) -> Ruled:
    version, ruled = record.versions[version_id], record.versions[ruling.version_id]
    state, carried = _state(record, ruling, version_id), record.carried(ruling, version_id)
    in_force = state in (RulingState.APPLIES, RulingState.UNANSWERED)
    return Ruled(
        id=ruling.pk,
        outcome=ruling.outcome,
        label=str(KeyOutcome(ruling.outcome).label),
        reason=ruling.reason,
        accepted=accepted_by(ruling, record.versions),
        objection=ruling.objection_id,
        version=ruled.number,
        at=ruling.created_at,
        state=state,
        can_be_met=in_force and version.number > ruled.number and version.digest != ruled.digest,
        seems_met=state == RulingState.MET
        or (ruling.outcome == KeyOutcome.REKEYED and carried == ORIGINAL_KEY),
        voids=in_force and carried is None,
    )


def rulings_on(version: QuestionVersion) -> list[Ruled]:
    record = _record(version)
    following = [r for r in reversed(record.rulings) if not (r.paper_id or r.undoes_id)]
    return [_ruled(record, ruling, version.pk) for ruling in following]


def to_answer(current: QuestionVersion, edit: Content) -> list[Ruled]:
    record = _record(current)
    if not record.rulings:
        return []
    draft = QuestionVersion(
        pk=UNSAVED, number=current.number + 1, source=edit.source, pinned=edit.pinned
    )
    edited = replace(record, versions={**record.versions, UNSAVED: draft})
    if edited.alike(UNSAVED, current.pk):
        return []
    raised = {*record.in_force(current.pk), *edited.in_force(UNSAVED)}
    return [_ruled(edited, ruling, UNSAVED) for ruling in record.standing if ruling in raised]


def _staying_void(ruling: KeyRuling) -> list[int]:
    """All who sit a hand-picked paper have this question, so all get the credit that some have."""
    if ruling.outcome != KeyOutcome.VOIDED:
        return []
    in_use = Q(attempts__isnull=False) | Q(forms__isnull=False)
    papers = Paper.objects.filter(in_use, picks__question=ruling.question_id)
    return [pk for pk in papers.values_list("pk", flat=True).distinct() if ruling.covers(pk)]


def answer(version: QuestionVersion, met: Mapping[int, bool], by: User) -> None:
    standing = {each.pk: each for each in _record(version).standing if not each.paper_id}
    if not met.keys() <= standing.keys():
        raise Conflict(_("This ruling is no longer in force."), "not-in-force")
    for pk, is_met in met.items():
        ruling = standing[pk]
        kept_on = _staying_void(ruling) if is_met else []
        RulingAnswer.objects.create(
            ruling=ruling, version=version, met=is_met, kept_on=kept_on, created_by=by
        )
        if is_met:
            label = KeyOutcome(ruling.outcome).label
            notices.tell([ruling.created_by_id], notices.MET, version, label, by)


def ask_later(versions: Sequence[QuestionVersion]) -> None:
    ruled_versions.forget()
    records = records_of([version.question_id for version in versions if version.number > 1])
    for version in versions:
        if (record := records.get(version.question_id)) is None:
            continue
        before = [pk for pk, each in record.versions.items() if each.number < version.number]
        if record.alike(before[-1], version.pk):
            continue
        for ruling in record.in_force(version.pk):
            if _state(record, ruling, version.pk) == RulingState.UNANSWERED:
                # A shipped question has no author here, so the ruling's reviewer is asked.
                asked = version.question.author_id or ruling.created_by_id
                label = KeyOutcome(ruling.outcome).label
                notices.tell([asked], notices.UNASKED, version, label, None)
