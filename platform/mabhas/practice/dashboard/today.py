"""What is left of today's plan."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from django.utils import timezone

from mabhas.accounts.models import User
from mabhas.exams.secrecy import kept_from_practice
from mabhas.practice.exercises.resting import resting_question_ids
from mabhas.practice.learner import reviews
from mabhas.practice.learner.history import Past
from mabhas.practice.learner.learner_state import Standing
from mabhas.practice.models import Why
from mabhas.psychometrics.planning import MINUTES_A_QUESTION, plan_today
from questions.models import Clause


@dataclass(frozen=True)
class Task:
    chapter: Clause
    questions: int
    reason: Why


@dataclass(frozen=True)
class Today:
    exam_date: date | None
    days_left: int | None
    done: int
    reviews: int
    tasks: list[Task]
    mock_exam: bool
    minutes: float
    daily: int  # the questions that a whole day has room for

    @property
    def total(self) -> int:
        return self.done + self.reviews + sum(task.questions for task in self.tasks)


def due_count(user: User, standing: Standing) -> int:
    """The reviews that practice would now serve."""
    catalogue = standing.catalogue
    due = reviews.wanting(user.pk)[0] & catalogue.entries.keys()
    return len(
        due
        - catalogue.superseded
        - set(map(str, kept_from_practice(user) | resting_question_ids()))
    )


def plan_for(user: User, standing: Standing, history: Sequence[Past]) -> Today:
    learner, catalogue, now = standing.learner, standing.catalogue, timezone.localtime()
    midnight = now.replace(hour=0, minute=0, second=0, microsecond=0)
    done = sum(past.at >= midnight for past in history)
    plan = plan_today(
        standing.state,
        catalogue.examined,
        catalogue.blueprint,
        today=now.date(),
        exam_date=learner.exam_date,
        due=due_count(user, standing),
        minutes=learner.minutes - done * MINUTES_A_QUESTION,
    )
    chapters = {clause.reference: clause for clause in catalogue.subjects}
    return Today(
        exam_date=learner.exam_date,
        days_left=plan.days_left,
        done=done,
        reviews=plan.reviews,
        tasks=[Task(chapters[b.skill], b.questions, Why(b.reason)) for b in plan.blocks],
        mock_exam=plan.mock_exam,
        minutes=plan.minutes,
        daily=int(learner.minutes / MINUTES_A_QUESTION),
    )
