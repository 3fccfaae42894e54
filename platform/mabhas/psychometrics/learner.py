"""What is known of one learner, and how an answer changes it.

Ability in a skill is general ability plus an offset, both Gaussian. Each skill keeps its own
evidence, which fades as the skill is practised, so the posterior has a closed form. Running
averages of surprise (the outcome less what was expected) follow the learner's form on the day.
That is enough to predict the next answer. For readiness, the state also keeps each first sight.
"""

import math
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import astuple, dataclass, field
from typing import Any, NamedTuple, Self

from mabhas.psychometrics.scoring import Outcome

FORMAT = 1
GENERAL_VARIANCE = 0.7
SKILL_VARIANCE = 0.4
DRIFT = 0.01  # variance added to a skill's ability by each answer in it
FADING_ANSWERS = 20  # about how many a skill's evidence holds, at that drift
LEARNING = 0.02  # logits that an answer, with its solution, is taken to teach
FORM_RATES = (0.7, 0.25, 0.07, 0.015)
SKILL_FORM_RATE = 0.35
REMEMBERED_ITEMS = 60
REPEAT_WEIGHT = 0.3  # a repeat may be answered from memory, so it says less of the skill
FIRST_SIGHTS_KEPT = 1500
REPEATS_KEPT = 40

GUESS_CHANCE = 0.25
HINT_DISCOUNT = 0.5

# The inputs of a prediction, in the order of `LearnerState.features`, with first-day weights.
SKILL_WEIGHTS = {
    "general": 0.1,
    "skill": 0.65,
    "answers": -0.05,
    "tries": 0.2,
    "practice": -0.25,
    "doubt": 0.0,
    "skill_form": 0.55,
}
FORM_WEIGHTS = {"form_0": 0.1, "form_1": 0.4, "form_2": 0.3, "form_3": 0.4, "run": 0.4, "rate": 0.0}
ITEM_WEIGHTS = {
    "seen": 0.0,
    "item_surprise": 0.2,
    "just_seen": 0.0,
    "just_missed": 0.0,
    "met": 0.0,
    "met_right": 0.9,
}
DEFAULT_WEIGHTS = SKILL_WEIGHTS | FORM_WEIGHTS | ITEM_WEIGHTS


class Answer(NamedTuple):
    item: str
    skill: str
    correct: float  # 1 right, 0 wrong
    weight: float = 1.0  # 0 to 1

    @classmethod
    def from_outcome(cls, item: str, skill: str, outcome: Outcome | str, hints: int = 0) -> Self:
        """A blank counts as a blind guess, a void question not at all, and each hint halves."""
        kind = Outcome(outcome)
        correct = {Outcome.RIGHT: 1.0, Outcome.BLANK: GUESS_CHANCE}.get(kind, 0.0)
        return cls(item, skill, correct, 0.0 if kind is Outcome.VOID else HINT_DISCOUNT**hints)

    def validate(self) -> None:
        if not (0 <= self.correct <= 1 and 0 <= self.weight <= 1):
            raise ValueError(f"An answer's correctness and weight lie between 0 and 1: {self}")


class Sight(NamedTuple):
    """An answer as readiness reads it."""

    item: str
    skill: str
    correct: float  # unaided
    practice: float  # the answers before it, in its skill
    turn: float  # and in all
    weight: float = 1.0


@dataclass(slots=True)
class SkillEvidence:
    answers: float = 0.0
    precision: float = 0.0
    shift: float = 0.0  # precision times the ability that this skill's answers point to
    form: float = 0.0

    @property
    def reliance(self) -> float:
        """How far the estimate of this skill still leans on general ability, from 1 to 0."""
        return 1 / (1 + self.precision * SKILL_VARIANCE)


_NO_EVIDENCE = SkillEvidence()


@dataclass(slots=True)
class LearnerState:
    """`LearnerState()` is a newcomer. Store it with `to_data`."""

    answers: float = 0.0  # the sum of the answers' weights
    precision: float = 1 / GENERAL_VARIANCE
    shift: float = 0.0
    run: float = 0.0  # a quick average of correctness, less a half
    rate: float = 0.0  # a slow one
    form: list[float] = field(default_factory=lambda: [0.0] * len(FORM_RATES))
    skills: dict[str, SkillEvidence] = field(default_factory=dict)
    recent: dict[str, float] = field(default_factory=dict)  # item -> surprise, oldest first
    met: dict[str, float] = field(default_factory=dict)  # every item seen -> its last correctness
    first_sights: list[Sight] = field(default_factory=list)
    repeats: list[Sight] = field(default_factory=list)  # only the latest
    retries: int = 0  # repeats of a question that was missed the time before
    retries_right: int = 0

    def evidence(self, skill: str) -> SkillEvidence:
        return self.skills.get(skill, _NO_EVIDENCE)

    def first_sights_by_skill(self) -> defaultdict[str, float]:
        counts: defaultdict[str, float] = defaultdict(float)
        for sight in self.first_sights:
            counts[sight.skill] += sight.weight
        return counts

    def ability(self, skill: str) -> tuple[float, float]:
        """The mean and variance of the ability in a skill, in logits."""
        own = self.evidence(skill)
        reliance = own.reliance
        mean = reliance * (self.shift / self.precision + SKILL_VARIANCE * own.shift)
        return mean, reliance * (SKILL_VARIANCE + reliance / self.precision)

    def skill_features(self, skill: str) -> tuple[float, ...]:
        own = self.evidence(skill)
        mean, variance = self.ability(skill)
        return (
            self.shift / self.precision,
            mean,
            math.log1p(self.answers),
            math.log1p(own.answers),
            3 * own.answers / (own.answers + 25),  # with the logarithm, shapes a learning curve
            3 * variance,
            own.form,
        )

    def form_features(self) -> tuple[float, ...]:
        return (*self.form, self.run, self.rate)

    def item_features(self, item: str) -> tuple[float, ...]:
        met = (1.0, self.met[item] - 0.5) if item in self.met else (0.0, 0.0)
        surprise = self.recent.get(item)
        if surprise is None:
            return (0.0, 0.0, 0.0, 0.0, *met)
        last = item == next(reversed(self.recent))
        return (1.0, surprise, float(last), float(last and surprise < 0), *met)

    def features(self, item: str, skill: str) -> tuple[float, ...]:
        return self.skill_features(skill) + self.form_features() + self.item_features(item)

    def observe(self, answer: Answer, difficulty: float) -> None:
        item, skill, correct, weight = answer
        if not weight:
            return
        mean, variance = self.ability(skill)
        logit = (mean - difficulty) / math.sqrt(1 + math.pi * variance / 8)
        expected = 0.5 + 0.5 * math.tanh(logit / 2)
        surprise = correct - expected

        own = self.skills.get(skill) or self.skills.setdefault(skill, SkillEvidence())
        worth = weight * REPEAT_WEIGHT if item in self.met else weight
        self._keep_sight(answer, own)
        self._count_in(own, -1)
        information = worth * expected * (1 - expected)
        kept = 1 / (1 + weight * DRIFT * own.precision)
        own.precision = kept * own.precision + information
        own.shift = kept * own.shift + information * mean + worth * surprise
        own.shift += weight * LEARNING * own.precision
        self._count_in(own, +1)

        own.answers += weight
        own.form += worth * SKILL_FORM_RATE * (surprise - own.form)
        self.answers += weight
        self.run += weight * FORM_RATES[1] * (correct - 0.5 - self.run)
        self.rate += weight * FORM_RATES[-1] * (correct - 0.5 - self.rate)
        self.form = [
            level + weight * rate * (surprise - level)
            for level, rate in zip(self.form, FORM_RATES, strict=True)
        ]
        self.recent.pop(item, None)
        self.recent[item] = weight * surprise
        if len(self.recent) > REMEMBERED_ITEMS:
            del self.recent[next(iter(self.recent))]

    def _keep_sight(self, answer: Answer, own: SkillEvidence) -> None:
        item, skill, correct, weight = answer
        # The exam gives no hints: what took one would there have been guessed.
        unaided = correct if weight == 1 else min(correct, GUESS_CHANCE)
        again = item in self.met
        sights = self.repeats if again else self.first_sights
        sights.append(Sight(item, skill, unaided, own.answers, self.answers))
        del sights[: -(REPEATS_KEPT if again else FIRST_SIGHTS_KEPT)]
        if again and self.met[item] < 1:
            self.retries += 1
            self.retries_right += unaided == 1
        self.met[item] = correct

    def _count_in(self, own: SkillEvidence, sign: int) -> None:
        """Add a skill's evidence to general ability, or take it out."""
        share = sign * own.reliance
        self.precision += share * own.precision
        self.shift += share * own.shift

    def to_data(self) -> dict[str, Any]:
        return {
            "format": FORMAT,
            "general": [self.answers, self.precision, self.shift, self.run, self.rate],
            "form": list(self.form),
            "skills": {skill: list(astuple(own)) for skill, own in self.skills.items()},
            # Pairs, because a database need not keep the order of an object's keys.
            "recent": [list(pair) for pair in self.recent.items()],
            "met": dict(self.met),
            "first_sights": [list(sight) for sight in self.first_sights],
            "repeats": [list(sight) for sight in self.repeats],
            "retries": [self.retries, self.retries_right],
        }

    @classmethod
    def from_data(cls, data: Mapping[str, Any] | None) -> Self:
        """Nothing stored yet (None or {}) gives a newcomer."""
        if not data:
            return cls()
        require_format(data, "learner state")
        answers, precision, shift, run, rate = data["general"]
        skills = {skill: SkillEvidence(*row) for skill, row in data["skills"].items()}
        form, recent = list(data["form"]), dict(data["recent"])
        state = cls(answers, precision, shift, run, rate, form, skills, recent)
        if lacks_sights(data):
            state._infer_sights()
        else:
            state.met = dict(data["met"])
            state.first_sights = [Sight(*row) for row in data["first_sights"]]
            state.repeats = [Sight(*row) for row in data["repeats"]]
            state.retries, state.retries_right = data.get("retries", (0, 0))
        return state

    def _infer_sights(self) -> None:
        """Each skill's answers stand as one heavy sight. Replaying the history does better."""
        self.met = {item: float(surprise > 0) for item, surprise in self.recent.items()}
        for skill, own in self.skills.items():
            assumed = LEARNING * min(own.answers, FADING_ANSWERS)  # and never shown
            chance = 0.5 + 0.5 * math.tanh((self.ability(skill)[0] - assumed) / 2)
            sight = Sight("", skill, chance, own.answers, self.answers, own.answers)
            self.first_sights.append(sight)


def lacks_sights(data: Mapping[str, Any]) -> bool:
    """Whether a state was stored by release 0.1.0, which did not tell repeats apart."""
    return bool(data) and "first_sights" not in data


def require_format(data: Mapping[str, Any], what: str) -> None:
    if data.get("format") != FORMAT:
        raise ValueError(f"This {what} has format {data.get('format')!r}; {FORMAT} is expected.")
