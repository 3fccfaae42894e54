"""What a tutor sees of a candidate's learning: mastery and totals, never a question practised.

It is worked out afresh from the answers that this tutor may know of. The learner's own state would
not do, since it also holds other tutors' papers and questions.
"""

from collections import Counter
from dataclasses import dataclass
from datetime import date, timedelta
from typing import NamedTuple

from django.db.models import Count, Max, Q, QuerySet
from django.db.models.functions import Coalesce
from django.utils import timezone

from mabhas.accounts.models import User
from mabhas.exams.models import Classroom
from mabhas.exams.results.losses import Loss, kinds_by_version, loss_by
from mabhas.exams.rules import papers_managed_by
from mabhas.exams.secrecy import at_stake_for, withheld_from
from mabhas.practice.dashboard.mastery_map import CodeMastery, mastery_map
from mabhas.practice.learner.history import pasts_of
from mabhas.practice.learner.learner_state import Standing, standing_of
from mabhas.practice.models import Evidence
from mabhas.psychometrics.learner import LearnerState
from mabhas.psychometrics.scoring import Outcome

RECENT = timedelta(days=7)


class KindCount(NamedTuple):
    kind: Loss
    times: int


@dataclass(frozen=True)
class PracticeTotals:
    answers: int
    right: int
    recent: int
    last_day: date | None
    mistakes: list[KindCount]  # The commonest first.


@dataclass(frozen=True)
class Learning:
    codes: list[CodeMastery]  # Those in which they have answered something.
    practice: PracticeTotals | None  # None unless they share it with this user.


def learning_of(student: User, classroom: Classroom, user: User) -> Learning:
    """The caller has found `student` in `students_of` a class that `user` manages."""
    with standing_of(student.pk, read_only=True) as own:  # It takes in any new results.
        learner, catalogue = own.learner, own.catalogue
    evidence = Evidence.objects.filter(user=student).exclude(question__in=at_stake_for(user))
    known = Q(item__attempt__paper__in=papers_managed_by(user).filter(classroom=classroom))
    # Public mocks and own tests belong to no class, and count as practice.
    practised = Q(item__attempt__paper__classroom=None) & ~Q(question__in=withheld_from(user))
    sharing = classroom.memberships.filter(candidate=student, shares_practice=True)
    shared = classroom.tutor_id == user.pk and sharing.exists()
    history = pasts_of(evidence.filter(known | practised if shared else known))
    state = LearnerState()
    for past in history:
        catalogue.model.update(state, past.answer(catalogue))
    codes = mastery_map(Standing(learner, state, catalogue), history)
    return Learning(
        [code for code in codes if code.mastery.answers],
        _totals(evidence.filter(practised)) if shared else None,
    )


def _totals(evidence: QuerySet[Evidence]) -> PracticeTotals:
    found = evidence.aggregate(
        answers=Count("pk"),
        right=Count("pk", filter=Q(outcome=Outcome.RIGHT)),
        recent=Count("pk", filter=Q(at__gt=timezone.now() - RECENT)),
        last=Max("at"),
    )
    wrong = evidence.filter(outcome=Outcome.WRONG).values_list(
        "mistake",
        Coalesce("exercise__version", "item__variant__version"),
        Coalesce("exercise__version__kind", "item__variant__version__kind"),
    )
    kinds = kinds_by_version({version for _cause, version, _kind in wrong})
    losses = Counter(loss_by(cause, kind, kinds.get(version, {})) for cause, version, kind in wrong)
    last = found.pop("last")
    day = timezone.localdate(last) if last else None
    mistakes = list(map(KindCount._make, losses.most_common()))
    return PracticeTotals(**found, last_day=day, mistakes=mistakes)
