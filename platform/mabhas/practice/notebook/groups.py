"""A learner's mistakes, counted question by question, and grouped by subject and kind."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from datetime import datetime
from typing import NamedTuple

from django.db.models import Q
from django.db.models.functions import Coalesce

from mabhas.accounts.models import User
from mabhas.exams.results.losses import Loss, kinds_by_version, loss_by
from mabhas.practice import rules
from mabhas.practice.learner import learner_state
from mabhas.practice.models import Evidence, Stage
from questions.models import Code
from solver.model.causes import parts_of

# In place of a code's id.
UNTAGGED = "-"


class Tally(NamedTuple):
    """One mistake on one question."""

    question_id: int
    times: int
    last_at: datetime
    example: int  # the id of its newest evidence
    subject: str  # a code's id
    kind: Loss
    mistake: str  # its cause; "" for an unnamed one, which only a walkthrough finds
    step: str  # where a walkthrough found it, if one did


class Group(NamedTuple):
    code: Code | None
    times: int
    kinds: list[tuple[Loss, int]]  # the commonest first, but the unexplained last

    @property
    def subject(self) -> str:
        return self.code.pk if self.code else UNTAGGED


class _Made(NamedTuple):
    """A mistake in one answer."""

    evidence: int
    question_id: int
    at: datetime
    mistake: str
    step: str = ""
    kind: str = ""  # where no named mistake tells it


def _made(user: User) -> Iterator[_Made]:
    """Oldest first. One that both the answer and its walkthrough show counts once."""
    walked = Q(exercise__stage=Stage.WRONG) & ~Q(exercise__departures=[])
    rows = rules.listed_evidence(user).filter(~Q(mistake="") | walked).order_by("at", "pk")
    fields = ("pk", "question", "at", "mistake", "exercise__stage", "exercise__departures")
    for pk, question, at, cause, stage, departures in rows.values_list(*fields):
        found = [_Made(pk, question, at, **each) for each in departures or ()]
        found = found if stage == Stage.WRONG else []
        parts = {name for name, is_reversed in parts_of(cause) if not is_reversed}
        yield from (each for each in found if not (each.mistake and each.mistake in parts))
        if cause:
            step = next((each.step for each in found if each.mistake in parts), "")
            yield _Made(pk, question, at, cause, step)


def tallies(user: User) -> list[Tally]:
    """The most repeated first."""
    learner_state.refresh(user.pk)
    alike: defaultdict[tuple[int, str, str], list[_Made]] = defaultdict(list)
    for made in _made(user):
        alike[made.question_id, made.mistake, "" if made.mistake else made.step].append(made)
    rows = [(len(each), each[-1]) for each in alike.values()]
    rows.sort(key=lambda row: (row[0], row[1].at, row[1].evidence), reverse=True)
    examples = Evidence.objects.filter(pk__in=[last.evidence for _, last in rows]).values_list(
        "pk",
        "skill",
        Coalesce("exercise__version", "item__variant__version"),
        Coalesce("exercise__version__kind", "item__variant__version__kind"),
    )
    about = {pk: rest for pk, *rest in examples}
    kinds = kinds_by_version({version for _, version, _ in about.values()})
    found = []
    for times, (example, question, at, mistake, step, told) in rows:
        if example in about:  # A regrade may have replaced it this moment.
            skill, version, question_kind = about[example]
            kind = loss_by(mistake, question_kind, kinds[version]) if mistake else Loss(told)
            subject = skill.partition(":")[0] or UNTAGGED
            found.append(Tally(question, times, at, example, subject, kind, mistake, step))
    return found


def narrowed(rows: Sequence[Tally], subject: str = "", kind: str = "") -> list[Tally]:
    return [row for row in rows if subject in ("", row.subject) and kind in ("", row.kind)]


def groups_of(rows: Sequence[Tally]) -> list[Group]:
    """The subject with most mistakes first."""
    counts: defaultdict[str, Counter[Loss]] = defaultdict(Counter)
    for row in rows:
        counts[row.subject][row.kind] += row.times
    codes = Code.objects.in_bulk(counts)
    groups = [Group(codes.get(pk), c.total(), _by_use(c)) for pk, c in counts.items()]
    return sorted(groups, key=lambda group: -group.times)


def _by_use(counts: Counter[Loss]) -> list[tuple[Loss, int]]:
    return sorted(counts.most_common(), key=lambda pair: pair[0] == Loss.UNEXPLAINED)


def in_groups(rows: Sequence[Tally], groups: Sequence[Group]) -> list[Tally]:
    """In the order of the groups."""
    order = [(group.subject, kind) for group in groups for kind, _ in group.kinds]
    return sorted(rows, key=lambda row: order.index((row.subject, row.kind)))
