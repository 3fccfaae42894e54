"""An image is as secret as the questions that show it."""

from mabhas.accounts.models import User
from mabhas.exams.models import Item, PaperQuestion
from mabhas.exams.rules import papers_managed_by
from mabhas.exams.secrecy import secret_from
from questions.models import Image, ImportJob, ImportRow
from questions.rules import drafts_visible_to


def is_secret(digest: str, user: User) -> bool:
    """Not from one who was given such a question, whose paper has it, or who sent in the file."""
    links = Image.questions.through.objects.filter(image=digest)
    questions = list(links.values_list("question", flat=True))
    if not questions or links.exclude(question__in=secret_from(user)).exists():
        return False
    papers = papers_managed_by(user)
    items = Item.objects.filter(variant__version__question__in=questions)
    own = (
        items.filter(attempt__candidate=user),
        PaperQuestion.objects.filter(paper__in=papers, question__in=questions),
        papers.filter(standby__overlap=questions),
        items.filter(attempt__paper__in=papers),
        drafts_visible_to(user).filter(images__icontains=digest),
        ImportRow.objects.filter(job__owner=user, shown__icontains=digest),
        ImportJob.objects.filter(owner=user, booklet__contains=digest),
    )
    return not any(rows.exists() for rows in own)
