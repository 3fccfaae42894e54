"""Regrading sat papers under an accepted erratum or move. Only a reviewer's word does it."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from django.db import transaction
from django.db.models import Count, QuerySet
from django.utils.translation import gettext as _

from mabhas.accounts.models import User
from mabhas.accounts.rules import can_review
from mabhas.errors import Conflict, Forbidden
from mabhas.exams.key_effects import Effect, add_paper
from mabhas.exams.keys import ORIGINAL_KEY, Reading, revise_key, rulings_of
from mabhas.exams.locks import lock_paper
from mabhas.exams.models import Item, Paper
from questions.models import Amendment, QuestionVersion

# Versions alike in these parts put the same numbers through the same steps.
CALCULATION = ("params", "tables", "steps", "answer", "options", "key")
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


def _calculation(version: QuestionVersion) -> list[Any]:
    data = version.data
    return [data.get(part) for part in CALCULATION]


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
        if new_id and version.pk < new_id and _calculation(version) == _calculation(old):
            found[version.pk] = new_id
    return found


def _sat(version_ids: Sequence[int]) -> QuerySet[Item]:
    return Item.objects.filter(variant__version__in=version_ids).order_by()


def _corrected(accepted: Sequence[Reading], new_id: int) -> list[Reading]:
    """The corrected version takes the key's place. What an appeal has granted stands."""
    return [
        {"kind": "version", "id": new_id}
        if each["kind"] == "key" or (each["kind"] == "version" and each["id"] < new_id)
        else each
        for each in accepted
    ]


def _changes(paper: Paper, corrected: dict[int, int]) -> dict[int, list[Reading]]:
    """`corrected` holds only versions that were sat on this paper."""
    rulings = rulings_of(list(paper.key_revisions.all()))
    before = {version: list(rulings.get(version, ORIGINAL_KEY)) for version in corrected}
    after = {version: _corrected(before[version], corrected[version]) for version in corrected}
    return {version: after[version] for version in corrected if after[version] != before[version]}


@dataclass(frozen=True)
class SatPaper:
    paper: Paper
    attempts: int
    pending: bool  # False once regraded, or where rulings have already replaced those keys.


def papers_sat(amendment: Amendment) -> list[SatPaper]:
    """The papers on which somebody was given a version that the amendment has put right."""
    corrected = corrections(amendment)
    items = _sat(list(corrected))
    used: dict[int, dict[int, int]] = defaultdict(dict)
    for paper_id, version in items.values_list("attempt__paper", "variant__version").distinct():
        used[paper_id][version] = corrected[version]
    counts = dict(items.values_list("attempt__paper").annotate(Count("attempt", distinct=True)))
    papers = Paper.objects.filter(pk__in=list(used)).prefetch_related("key_revisions")
    return [SatPaper(p, counts.get(p.pk, 0), bool(_changes(p, used[p.pk]))) for p in papers]


def preview(amendment: Amendment, paper: Paper, by: User) -> Regrade:
    """Changes nothing."""
    if not can_review(by):
        raise Forbidden(_("Only a reviewer may regrade a paper."))
    corrected = corrections(amendment)
    sat = _sat(list(corrected)).filter(attempt__paper=paper).values_list("variant__version")
    changes = _changes(paper, {version: corrected[version] for (version,) in sat.distinct()})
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
    for version in QuestionVersion.objects.filter(pk__in=list(plan.changes)).order_by("pk"):
        revise_key(paper, version, plan.changes[version.pk], REASON, by)
    return plan
