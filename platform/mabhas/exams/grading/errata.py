"""Regrading sat papers under an accepted erratum or move. Only a reviewer's word does it."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass

from django.db import transaction
from django.db.models import Count, QuerySet
from django.utils.translation import gettext as _

from mabhas.accounts.models import User
from mabhas.accounts.rules import can_review
from mabhas.core.errors import Conflict, Forbidden
from mabhas.exams.grading.key_effects import Effect, add_paper
from mabhas.exams.grading.revisions import record_ruling
from mabhas.exams.locks import lock_paper
from mabhas.exams.models import Item, KeyOutcome, KeyRuling, Paper
from mabhas.exams.rulings.readings import Reading
from mabhas.exams.rulings.record import Record, put_right, records_of
from mabhas.exams.secrecy import withheld_from
from questions.bank.calculations import calculation_of
from questions.models import Amendment, QuestionVersion

REASON = {
    "fa": "پاسخ یک سؤال در پی اصلاح آیین‌نامه تغییر کرد.",
    "en": "A change to the code altered an answer.",
}


@dataclass(frozen=True)
class Regrade:
    changes: dict[int, list[Reading]]  # by the id of the version that was sat
    effect: Effect

    @property
    def seal(self) -> str:
        return self.effect.seal(sorted(self.changes))


def corrections(amendment: Amendment) -> dict[int, int]:
    """For each version that the amendment puts right, the id of the version that does so.

    An earlier version counts where it differs from the corrected one's source in wording alone.
    """
    impacts = amendment.impacts.exclude(new_version=None).select_related("old_version")
    pairs = {
        i.old_version.question_id: (i.old_version, i.new_version_id)
        for i in impacts
        if i.old_version
    }
    found = {}
    for version in QuestionVersion.objects.filter(question__in=list(pairs)).defer("pinned"):
        old, new_id = pairs[version.question_id]
        if (
            new_id
            and version.pk < new_id
            and calculation_of(version.data) == calculation_of(old.data)
        ):
            found[version.pk] = new_id
    return found


class _Correction:
    """An amendment's corrected versions, and the rulings that they meet on sat papers.

    It leaves out the questions withheld from the reviewer, or it would show which papers have them.
    """

    def __init__(self, amendment: Amendment, by: User) -> None:
        corrected = corrections(amendment)
        seen = QuestionVersion.objects.filter(pk__in=list(corrected))
        seen = seen.exclude(question__in=withheld_from(by))
        self.corrected = {pk: corrected[pk] for pk in seen.values_list("pk", flat=True)}
        questions = QuestionVersion.objects.filter(pk__in=list(self.corrected)).values("question")
        versions = QuestionVersion.objects.filter(question__in=questions)
        self.question_of = dict(versions.values_list("pk", "question"))
        self.records = records_of(set(self.question_of.values()))

    def items(self) -> QuerySet[Item]:
        return Item.objects.filter(variant__version__in=list(self.question_of)).order_by()

    def swaps(self, question_id: int) -> list[Reading]:
        return [
            {"kind": "version", "id": new, "of": old}
            for old, new in sorted(self.corrected.items())
            if self.question_of[old] == question_id
        ]

    def _key(self, paper_id: int, version: int) -> list[Reading]:
        record = self.records.get(self.question_of[version], Record())
        return list(record.key(version, paper_id).readings)

    def concerns(self, paper_id: int, version: int) -> bool:
        """It is put right, or a ruling has it marked by a version that is."""
        named = {r["id"] for r in self._key(paper_id, version) if r["kind"] == "version"}
        return not {version, *named}.isdisjoint([*self.corrected]) or (
            not named.isdisjoint(self.corrected.values())
        )

    def changes(self, paper_id: int, sat: Collection[int]) -> dict[int, list[Reading]]:
        changes = {}
        for version in sat:
            before = self._key(paper_id, version)
            after = put_right(before, version, self.swaps(self.question_of[version]))
            if after != before:
                changes[version] = after
        return changes


@dataclass(frozen=True)
class SatPaper:
    paper: Paper
    attempts: int
    pending: bool  # False once regraded, or where rulings have already replaced those keys.


def papers_sat(amendment: Amendment, by: User) -> list[SatPaper]:
    """The papers on which somebody was given a version that the amendment has put right."""
    correction = _Correction(amendment, by)
    used: dict[int, list[int]] = defaultdict(list)
    sat = correction.items().values_list("attempt__paper", "variant__version")
    for paper_id, version in sat.distinct():
        if correction.concerns(paper_id, version):
            used[paper_id].append(version)
    items = correction.items().filter(variant__version__in={v for vs in used.values() for v in vs})
    counts = dict(items.values_list("attempt__paper").annotate(Count("attempt", distinct=True)))
    return [
        SatPaper(paper, counts[paper.pk], bool(correction.changes(paper.pk, used[paper.pk])))
        for paper in Paper.objects.filter(pk__in=list(used))
    ]


def preview(amendment: Amendment, paper: Paper, by: User) -> Regrade:
    """Changes nothing."""
    if not can_review(by):
        raise Forbidden(_("Only a reviewer may regrade a paper."))
    correction = _Correction(amendment, by)
    sat = correction.items().filter(attempt__paper=paper).values_list("variant__version")
    changes = correction.changes(paper.pk, [version for (version,) in sat.distinct()])
    if not changes:
        raise Conflict(_("This paper has nothing left to regrade."), "nothing-to-regrade")
    effect = Effect()
    add_paper(effect, paper, changes)
    return Regrade(changes, effect)


@transaction.atomic
def regrade(amendment: Amendment, paper: Paper, seal: str, by: User) -> Regrade:
    """`seal` is that of the preview, so that nothing happens but what the reviewer was shown."""
    paper = lock_paper(paper.pk)
    plan = preview(amendment, paper, by)
    if plan.seal != seal:
        raise Conflict(_("The effect has changed since you saw it. Look again."), "effect-changed")
    correction = _Correction(amendment, by)
    for question_id, version_id in {correction.question_of[v]: v for v in plan.changes}.items():
        ruling = KeyRuling(
            question_id=question_id,
            version_id=version_id,
            outcome=KeyOutcome.ERRATUM,
            readings=correction.swaps(question_id),
            paper=paper,
            reason=REASON,
            created_by=by,
        )
        record_ruling(ruling, REASON)
    return plan
