"""Where candidates may meet a paper's questions first. Nothing here tells of another's paper."""

from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext as _

from mabhas.core.wording import number
from mabhas.exams.models import Paper, PaperQuestion, PaperStatus
from mabhas.exams.secrecy import papers_holding_results
from questions.models import Audience, Question


def warnings_about(paper: Paper) -> list[str]:
    """What a tutor should know, though it does not stand in the way."""
    if paper.status == PaperStatus.ARCHIVED or paper.released_at:
        return []
    counted = [*_from_the_bank(paper), _from_own_papers(paper)]
    warnings = [message % {"count": number(count)} for count, message in counted if count]
    if paper.blueprint and paper.max_attempts and not paper.picks.exists():
        warnings.append(
            _(
                "A blueprint draws public questions, which candidates may have met and can look "
                "up. For a secret paper, pick questions that you keep for exams only."
            )
        )
    return warnings


def _from_the_bank(paper: Paper) -> list[tuple[int, str]]:
    picked = Question.objects.filter(pk__in=paper.picks.values("question"))
    own = picked.filter(author__isnull=False, author=paper.owner_id)
    return [
        (
            picked.count() - own.count(),
            _(
                "Questions from the public bank: %(count)s. "
                "Candidates may have met them, and picking does not hide them."
            ),
        ),
        (
            own.exclude(audience=Audience.EXAMS).count(),
            _(
                "Questions of yours that are not for exams only: %(count)s. They are secret until "
                "this paper is over, but candidates may have met them before you picked them."
            ),
        ),
    ]


def _from_own_papers(paper: Paper) -> tuple[int, str]:
    others = Paper.objects.filter(owner=paper.owner_id).exclude(pk=paper.pk)
    if paper.holds_results:
        unclosed = Q(closes_at=None) | Q(closes_at__gt=timezone.now())
        others = others.filter(unclosed, status=PaperStatus.PUBLISHED, released_at=None)
        message = _(
            "Questions that are also picked for another published paper: %(count)s. "
            "Their solutions may be seen there first."
        )
    else:
        others &= papers_holding_results()
        message = _(
            "Questions that are also picked for a paper of yours whose results are held: "
            "%(count)s. Candidates may meet them here first."
        )
    picks = PaperQuestion.objects.filter(
        paper__in=others, question__in=paper.picks.values("question")
    )
    return picks.order_by().values("question").distinct().count(), message
