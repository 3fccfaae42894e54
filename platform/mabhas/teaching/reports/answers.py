"""What each candidate answered, in words that mean the same for all of them.

Order, numbers and options differ between candidates, so an answer is told by its question, and by
what its option stands for.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from mabhas.accounts.models import User
from mabhas.core.wording import language
from mabhas.exams.analysis import responses
from mabhas.exams.models import Attempt, Item
from mabhas.exams.secrecy import at_stake_for, ids_of
from mabhas.psychometrics.scoring import Outcome
from questions.models import Variant


class Asked(NamedTuple):
    """A question as one column: a version of it, and which showing where a paper repeats it."""

    slug: str
    version: int
    showing: int


class Answered(NamedTuple):
    question: Asked
    position: int
    answer: str | int
    outcome: str
    marked: str | None  # The option as this candidate saw it.


def _in_words(label: str) -> str | int:
    if label.startswith(responses.OPTION):
        return int(label.removeprefix(responses.OPTION))
    if label.startswith(responses.MISTAKE):
        return _("Mistake: %(name)s") % {"name": label.removeprefix(responses.MISTAKE)}
    names = {responses.KEY: _("Key"), responses.FORMER_KEY: _("Former key")}
    return names.get(label) or _("Another option")


def answers_of(attempts: QuerySet[Attempt], user: User) -> Iterator[tuple[int, list[Answered]]]:
    """For each graded attempt, by its id. A question that `user` is sitting gives nothing away."""
    graded = Attempt.objects.filter(pk__in=attempts.values("pk")).exclude(grade=None)
    items = Item.objects.filter(attempt__in=graded).order_by()
    stored = Variant.objects.filter(pk__in=items.values("variant")).values_list(
        *("pk", "version__question", "version__question__slug", "version__number"),
        *("version__kind", "data__options", f"shown_{language()}__options"),
    )
    variants = {pk: rest for pk, *rest in stored}
    hidden, withheld = ids_of(at_stake_for(user)), _("Withheld for now")
    outcomes: dict[str, str] = {
        Outcome.RIGHT: _("Right"),
        Outcome.WRONG: _("Wrong"),
        Outcome.BLANK: _("Blank"),
        Outcome.VOID: _("Voided"),
    }
    unchosen = {None: _("Blank"), Item.SEVERAL: _("Several marks")}
    words: dict[tuple[int, ...], list[str | int]] = {}
    given: dict[int, list[tuple[int, int | None]]] = defaultdict(list)
    for pk, variant, answer in items.order_by("position").values_list(
        "attempt", "variant", "answer"
    ):
        given[pk].append((variant, answer))
    for attempt, letters, keys in graded.values_list("pk", "grade__outcomes", "grade__keys"):
        showings: Counter[str] = Counter()
        found = []
        # An attempt that was graded since the items were read has none here.
        for position, (variant, answer) in enumerate(given[attempt], 1):
            if variant not in variants:
                continue
            question, slug, version, kind, options, texts = variants[variant]
            showings[slug] += 1
            asked, outcome = Asked(slug, version, showings[slug]), outcomes[letters[position - 1]]
            if question in hidden:
                found.append(Answered(asked, position, withheld, withheld, None))
            elif not answer:
                found.append(Answered(asked, position, unchosen[answer], outcome, None))
            else:
                key = keys[position - 1]
                if (variant, *key) not in words:
                    labels = responses.labels_of(options, key, kind)
                    words[variant, *key] = list(map(_in_words, labels))
                word, marked = words[variant, *key][answer - 1], f"{answer}) {texts[answer - 1]}"
                found.append(Answered(asked, position, word, outcome, marked))
        yield attempt, found
