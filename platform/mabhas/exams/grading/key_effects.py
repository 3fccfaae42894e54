"""What a change of key would do to marks, worked out by the code that grades."""

import hashlib
from dataclasses import dataclass, field

from mabhas.accounts.models import User
from mabhas.exams.grading.grades import BATCH, mark_answers, read_answers
from mabhas.exams.grading.keys import PaperKeyring, Rulings
from mabhas.exams.models import AttemptStatus, Item, Paper
from mabhas.psychometrics.scoring import Score


@dataclass(frozen=True)
class Crossing:
    candidate: str
    before: float
    after: float


@dataclass
class Effect:
    papers: list[str] = field(default_factory=list)
    attempts: int = 0
    raised: int = 0
    lowered: int = 0
    void: int = 0  # attempts in which no option is then right
    unoffered: int = 0  # attempts that were offered no option for some accepted reading
    own_tests: int = 0  # candidates' own, which are regraded too but not counted above
    spared: int = 0  # other papers on which the question was sat, which keep their marks
    now_pass: list[Crossing] = field(default_factory=list)
    now_fail: list[Crossing] = field(default_factory=list)

    def count(self, candidate: User, before: Score, after: Score) -> None:
        self.raised += after.percent > before.percent
        self.lowered += after.percent < before.percent
        if before.passed != after.passed:
            crossing = Crossing(str(candidate), float(before.percent), float(after.percent))
            (self.now_pass if after.passed else self.now_fail).append(crossing)

    def seal(self, *context: object) -> str:
        """Equal only while the marks that change, and `context`, are the same."""
        facts = (self.raised, self.lowered, self.void, self.now_pass, self.now_fail, context)
        return hashlib.sha256(repr(facts).encode()).hexdigest()[:32]


def add_paper(effect: Effect, paper: Paper, proposed: Rulings) -> None:
    """Adds the effect of these keys on one paper.

    Marks are compared under the two keys, so a regrade still under way does not blur them.
    """
    old, new = PaperKeyring(paper.pk), PaperKeyring(paper.pk, proposed)
    sat = Item.objects.filter(variant__version__in=list(proposed)).values("attempt")
    finished = paper.attempts.filter(pk__in=sat).exclude(status=AttemptStatus.OPEN)
    attempts = list(finished.select_related("candidate").order_by("pk"))
    effect.papers.append(str(paper))
    effect.attempts += len(attempts)
    for start in range(0, len(attempts), BATCH):
        batch = attempts[start : start + BATCH]
        answers = read_answers(attempt.pk for attempt in batch)
        variants = {variant for given in answers.values() for variant in given.variants}
        old.learn(variants)
        new.learn(variants)
        changed = {variant for variant in variants if old.keys[variant] != new.keys[variant]}
        void = {v for v in variants if new.version_of[v] in proposed and not new.keys[v]}
        lacking = {variant for variant in new.lacking if new.version_of[variant] in proposed}
        for attempt in batch:
            given = answers[attempt.pk]
            effect.void += not void.isdisjoint(given.variants)
            effect.unoffered += not lacking.isdisjoint(given.variants)
            if not changed.isdisjoint(given.variants):
                rule = attempt.rule
                before, after = mark_answers(given, old, rule), mark_answers(given, new, rule)
                effect.count(attempt.candidate, before.score, after.score)
