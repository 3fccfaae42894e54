"""Finding a question's clause against the clock, as an open-book exam demands."""

import secrets
from datetime import timedelta
from statistics import median
from typing import NamedTuple

from django.utils import timezone
from django.utils.translation import gettext as _

from mabhas.accounts.models import User
from mabhas.core.errors import Refused
from mabhas.exams.secrecy import kept_from_practice, unpractisable
from mabhas.practice import rules
from mabhas.practice.exercises.scopes import Scope, find_scope
from mabhas.practice.exercises.selection import nothing_to_ask
from mabhas.practice.exercises.variants import fresh_variant
from mabhas.practice.learner.catalogue import Catalogue
from mabhas.practice.learner.learner_state import standing_of
from mabhas.practice.models import Drill, Search
from questions.bank.compiled import compiled_question
from questions.index import clause_numbers
from questions.index.codes import find_clauses
from questions.index.display import path_to
from questions.models import Clause, QuestionVersion
from solver.text.display import is_numbered

SECONDS = 90
GRACE_SECONDS = 3  # for the answer to travel
ENTRY_LENGTH = 80
REMEMBERED = 20
CREDIT: dict[str, float] = {Search.FOUND: 1, Search.SECTION: 0.5}


class Record(NamedTuple):
    """Of the latest drills."""

    tries: int
    found: int
    median_seconds: float | None  # of those found
    credit: float


def start(user: User, scope: str = "") -> Drill:
    """One that is still running is taken up again, with its clock."""
    narrowed = find_scope(scope)
    with standing_of(user.pk, read_only=True) as standing:
        withheld = kept_from_practice(user)
        own = rules.drills_of(user).exclude(version__question__in=unpractisable(user))
        since = timezone.now() - timedelta(seconds=SECONDS)
        if running := own.filter(result=Search.OPEN, scope=scope, served_at__gt=since).first():
            return running
        choices = _choices(standing.catalogue, narrowed, withheld)
        recent = list(own.values_list("version_id", flat=True)[:REMEMBERED])
        if not choices:
            raise nothing_to_ask()
        unseen = list(choices.difference(recent))
        chosen = secrets.choice(unseen) if unseen else max(choices, key=recent.index)
        version = QuestionVersion.objects.get(pk=chosen)
        wording = fresh_variant(user.pk, version, with_options=False)[1]
        return Drill.objects.create(user=user, version=version, scope=scope, **wording)


def _choices(catalogue: Catalogue, scope: Scope, withheld: set[int]) -> set[int]:
    """Versions whose clause has a number, and whose stem makes sense without its options.

    Those that cite a mere chapter are asked only where there are no others.
    """
    only, barred = scope.only(catalogue), scope.barred(catalogue)
    in_chapter = {
        entry.version_id: entry.subject == catalogue.skill_of[item]
        for item, entry in catalogue.entries.items()
        if is_numbered(entry.subject.partition(":")[2]) and entry.kind != "conceptual"
        if item not in barred and entry.question_id not in withheld
        if only is None or item in only
    }
    return {version for version, vague in in_chapter.items() if not vague} or set(in_chapter)


def clauses_of(drill: Drill) -> list[Clause]:
    return list(find_clauses(compiled_question(drill.version).clauses).values())


def seconds_left(drill: Drill) -> int:
    return max(round(SECONDS - (timezone.now() - drill.served_at).total_seconds()), 0)


def answer(drill: Drill, entry: str) -> None:
    """An empty entry gives up. The first answer holds."""
    rules.require_not_withheld(drill.user, drill.version.question_id)
    now, number = timezone.now(), clause_numbers.split_query(entry)[0]
    if entry and not number and seconds_left(drill):
        raise Refused(_("Type the clause's number, with a dash between its parts."), "invalid")
    late = now > drill.served_at + timedelta(seconds=SECONDS + GRACE_SECONDS)
    if late or not (number or seconds_left(drill)):
        result = Search.LATE
    else:
        result = _judge(number, clauses_of(drill)) if number else Search.MISSED
    running = Drill.objects.filter(pk=drill.pk, result=Search.OPEN)
    running.update(result=result, entry=entry, closed_at=now)
    drill.refresh_from_db(fields=["result", "entry", "closed_at"])


def _judge(number: str, clauses: list[Clause]) -> Search:
    """A cited clause counts, and so does any beneath it. Its section earns half as much."""
    spelled = clause_numbers.spellings(number)
    spelled += clause_numbers.spellings(f"article-{number}")  # The word may be left out.
    path = {each for n in spelled for each in (n, *clause_numbers.ancestors(n))}
    # A chapter or section that is cited beside one of its own clauses is not the answer.
    broad = {(c.code_id, above) for c in clauses for above in clause_numbers.ancestors(c.number)}
    if any(c.number in path and (c.code_id, c.number) not in broad for c in clauses):
        return Search.FOUND
    above = [each for clause in clauses for each in path_to(clause) if each.number in path]
    parents = {clause.parent_id for clause in clauses}
    if any(each.parent_id and (each.pk in parents or each.number in spelled) for each in above):
        return Search.SECTION
    return Search.NEAR if above else Search.MISSED


def record_of(user: User) -> Record:
    done = Drill.objects.filter(user=user).exclude(result=Search.OPEN)
    latest = list(done.only("result", "served_at", "closed_at")[:REMEMBERED])
    times = [drill.seconds or 0 for drill in latest if drill.result == Search.FOUND]
    credit = sum(CREDIT.get(drill.result, 0) for drill in latest)
    return Record(len(latest), len(times), median(times) if times else None, credit)
