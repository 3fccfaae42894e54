"""The papers on offer, sorted by what they are to this candidate."""

from collections import defaultdict
from collections.abc import Sequence

from mabhas.accounts.models import User
from mabhas.appeals.models import BookletPdf, PastAttempt
from mabhas.appeals.official import past_attempts, past_results
from mabhas.exams import rules
from mabhas.exams.models import Grade, Paper
from mabhas.practice.dashboard.goals import goal_of
from mabhas.psychometrics.scoring import Score
from questions.models import Exam


def _shelf(paper: Paper, exam: str) -> str:
    if paper.classroom_id:
        return "assigned"
    if paper.slug in Exam.values:
        return "full" if paper.slug == exam else "others"
    exams = {part["exam"] for part in paper.blueprint if "exam" in part}
    # Supervision and construction share most of their subjects.
    fits = not exams or any((each == Exam.DESIGN) == (exam == Exam.DESIGN) for each in exams)
    return "short" if fits and (paper.licensure or not paper.slug) else "others"


def shelves_for(user: User) -> dict[str, list[tuple[Paper, Grade | None]]]:
    """`assigned`, `full`, `short` and `others`: each paper with the last mark that may be shown."""
    attempts = rules.attempts_listed_for(user).order_by("pk")
    grades = {a.paper_id: a.grade for a in attempts if rules.result_is_visible(a, user)}
    exam, shelves = goal_of(user).exam, defaultdict(list)
    for paper in rules.papers_offered_to(user).select_related("classroom"):
        shelves[_shelf(paper, exam)].append((paper, grades.get(paper.pk)))
    return dict(shelves)


def past_papers_for(attempts: Sequence[PastAttempt]) -> list[tuple[BookletPdf, Score | None]]:
    """Each with the last mark among these attempts, which come newest first."""
    last = {each.pdf.sitting_id: each for each in reversed(attempts) if not each.is_open}
    return [
        (pdf, past_results.mark(last[pdf.sitting_id]) if pdf.sitting_id in last else None)
        for pdf in past_attempts.on_offer()
    ]
