"""What to do today, given the date of the exam."""

from collections import Counter
from dataclasses import dataclass
from datetime import date

from mabhas.psychometrics.learner import LearnerState
from mabhas.psychometrics.pool import Blueprint, Pool
from mabhas.psychometrics.selection import Reason, priorities

MINUTES_A_QUESTION = 4.5
MAX_SKILLS = 4
REVIEW_SHARE = 0.4
LAST_DAYS = 3  # so near the exam, reviews may fill the day
MOCK_EVERY = 7  # days, counted back from the exam
MOCK_WITHIN = 56


@dataclass(frozen=True)
class Block:
    skill: str
    questions: int
    reason: Reason


@dataclass(frozen=True)
class Plan:
    days_left: int | None  # None without an exam ahead
    reviews: int
    blocks: tuple[Block, ...]
    mock_exam: bool  # a day to sit a full paper, besides
    minutes: float


def plan_today(
    state: LearnerState,
    pool: Pool,
    blueprint: Blueprint,
    *,
    today: date,
    exam_date: date | None = None,
    due: int = 0,
    minutes: float = 90,
) -> Plan:
    """Share the day's minutes between the `due` reviews and the skills most worth practising."""
    days_left = (exam_date - today).days if exam_date and exam_date >= today else None
    budget = 0 if days_left == 0 else max(int(minutes / MINUTES_A_QUESTION), 0)
    last_days = days_left is not None and days_left <= LAST_DAYS
    reviews = min(due, budget if last_days else round(budget * REVIEW_SHARE))

    by_skill = priorities(state, pool, blueprint)
    best = sorted(by_skill, key=lambda skill: -by_skill[skill].worth)[:MAX_SKILLS]
    counts: Counter[str] = Counter()
    for _ in range(budget - reviews if best else 0):
        # Sainte-Laguë's method: whole questions, in proportion to worth.
        counts[max(best, key=lambda s: by_skill[s].worth / (2 * counts[s] + 1))] += 1
    blocks = tuple(Block(skill, n, by_skill[skill].reason) for skill, n in counts.items())
    mock_exam = days_left in range(MOCK_EVERY, MOCK_WITHIN + 1, MOCK_EVERY)
    return Plan(
        days_left, reviews, blocks, mock_exam, (reviews + counts.total()) * MINUTES_A_QUESTION
    )
