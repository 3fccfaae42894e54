"""When a paper is open, and how long a candidate has. The server's clock decides."""

from datetime import datetime, timedelta

from mabhas.core.compiled_queries import CompiledQuery
from mabhas.exams.models import ExtraTime, Paper

EXTRA_MINUTES = CompiledQuery(
    lambda paper, user: ExtraTime.objects.filter(paper=paper, candidate=user).values_list("minutes")
)


def extra_minutes(paper: Paper, candidate_id: int) -> int:
    return sum(minutes for (minutes,) in EXTRA_MINUTES.rows(paper.pk, candidate_id))


def closing_time(paper: Paper, extra: int = 0) -> datetime | None:
    """Extensions and extra time move the closing too, or they would be worth nothing."""
    if paper.closes_at is None:
        return None
    return paper.closes_at + timedelta(minutes=paper.extension_minutes + extra)


def deadline_for(paper: Paper, started_at: datetime, extra: int) -> datetime:
    full = started_at + timedelta(minutes=paper.minutes + paper.extension_minutes + extra)
    return min(full, closing_time(paper, extra) or full)


def cutoff_for(paper: Paper, deadline: datetime) -> datetime:
    return deadline + timedelta(seconds=paper.grace_seconds)
