"""Telling a question's author of its rulings, and a reviewer what became of theirs.

No notice quotes a reason or names a paper: either could give a secret away.
"""

from collections.abc import Iterable

from django.urls import reverse
from django.utils.translation import gettext_noop

from mabhas.accounts.models import Notification, User
from mabhas.core.wording import in_each_language
from questions.models import QuestionVersion

RULED = gettext_noop("A ruling on your question “%(question)s”: %(news)s.")
MET = gettext_noop("A new version of “%(question)s” is said to meet your ruling: %(news)s.")
UNASKED = gettext_noop(
    "The calculation of “%(question)s” has changed. Say whether it now meets the ruling: %(news)s."
)


def tell(
    user_ids: Iterable[int | None],
    message: str,
    version: QuestionVersion,
    news: object,
    by: User | None,
) -> None:
    """`news` is a lazy translation. Nobody is told of their own act."""
    values = {"question": version.title, "news": in_each_language(lambda: news)}
    link = reverse("studio:question", args=[version.question.slug]) + "#rulings"
    Notification.objects.bulk_create(
        Notification(user_id=user_id, message=message, values=values, link=link)
        for user_id in set(user_ids)
        if user_id and not (by and user_id == by.pk)
    )


def tell_author(version: QuestionVersion, news: object, by: User) -> None:
    tell([version.question.author_id], RULED, version, news, by)
