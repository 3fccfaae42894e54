"""All that decides a candidate's start at a paper, read in one round trip."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from django.conf import settings
from django.db.models import QuerySet
from django.utils.module_loading import import_string

from mabhas.accounts.models import User
from mabhas.core.compiled_queries import CompiledQuery
from mabhas.core.statements import Query, Result, Step, read_together
from mabhas.exams import rules
from mabhas.exams.attempts.deadlines import EXTRA_MINUTES
from mabhas.exams.models import Attempt, Item, Paper
from questions.bank.variant_pool import Slot

# Changes with the paper's row, the candidate's extra time and the number of their attempts.
# `+ 0` keeps the planner off the index of the paper's attempts, which are the whole hall's.
STAMP = """concat_ws(' ',
    (SELECT xmin FROM exams_paper WHERE id = %(paper_id)s),
    (SELECT count(*) FROM exams_attempt
        WHERE candidate_id = %(candidate_id)s AND paper_id + 0 = %(paper_id)s),
    (SELECT minutes FROM exams_extratime
        WHERE candidate_id = %(candidate_id)s AND paper_id = %(paper_id)s))"""
READ_STAMP = Query(f"SELECT {STAMP}", "paper_id", "candidate_id")


class Standing(NamedTuple):
    paper: Paper
    candidate_id: int
    offered: bool
    extra_minutes: int
    statuses: list[str]  # Of their attempts at this paper.
    met: set[Slot]  # In any attempt.
    practised: set[int]  # Version ids.
    stamp: str


def _offered(paper: int, candidate: int) -> QuerySet[Paper, Any]:
    return rules.papers_offered_to(User(pk=candidate)).filter(pk=paper).order_by().values_list("pk")


def _practised(candidate: int) -> QuerySet[Any, Any]:
    """Exams cannot import practice, so a setting names the function that knows."""
    rule: Callable[[int], QuerySet[Any, Any]] = import_string(settings.PRACTISED_RULE)
    return rule(candidate)


PAPER = CompiledQuery(lambda paper: Paper.objects.filter(pk=paper).order_by())
OFFERED, PRACTISED = CompiledQuery(_offered), CompiledQuery(_practised)
HISTORY = CompiledQuery(
    lambda user: Attempt.objects.filter(candidate=user).order_by().values_list("paper", "status")
)
SLOTS_MET = CompiledQuery(
    lambda user: (
        Item.objects.filter(attempt__candidate=user)
        .order_by()
        .values_list("variant__version", "variant__slot")
    )
)


def _steps(candidate_id: int, paper_id: int) -> list[Step]:
    return [
        # First, so that whatever changes during the reading leaves the stamp out of date.
        (READ_STAMP, {"paper_id": paper_id, "candidate_id": candidate_id}),
        OFFERED.step(paper_id, candidate_id),
        EXTRA_MINUTES.step(paper_id, candidate_id),
        HISTORY.step(candidate_id),
        SLOTS_MET.step(candidate_id),
        PRACTISED.step(candidate_id),
    ]


def _standing(candidate_id: int, paper: Paper, results: Sequence[Result]) -> Standing:
    stamp, offered, extra, history, met, practised = results
    return Standing(
        paper,
        candidate_id,
        bool(offered.rows),
        sum(minutes for (minutes,) in extra.rows),
        [status for at, status in history.rows if at == paper.pk],
        set(map(Slot._make, met.rows)),
        {version for (version,) in practised.rows},
        stamp.rows[0][0],
    )


def standings_of(pairs: Sequence[tuple[int, int]]) -> list[Standing | None]:
    """For the ids of each candidate and paper. None where there is no such paper."""
    paper_ids = list({paper_id for _candidate_id, paper_id in pairs})
    groups = [_steps(*pair) for pair in pairs]
    found, rows = read_together(groups, then=[PAPER.step(pk) for pk in paper_ids])
    papers = dict(zip(paper_ids, map(PAPER.instance, rows), strict=True))
    return [
        _standing(candidate_id, papers[paper_id], results) if papers[paper_id] else None
        for (candidate_id, paper_id), results in zip(pairs, found, strict=True)
    ]


def slots_met(candidate_id: int) -> set[Slot]:
    return set(map(Slot._make, SLOTS_MET.rows(candidate_id)))
