"""Finding clauses and questions by keyword or clause number."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import chain, islice
from typing import NamedTuple

from django.db import connection, transaction
from django.db.models import QuerySet

from mabhas.accounts.rules import Visitor
from questions.index import codes
from questions.index.clause_numbers import Match, Place
from questions.index.clause_search import find_places, read_query
from questions.index.codes import within
from questions.index.lexicon import stem
from questions.index.meanings import LONGER, meanings_of, one_typo_away
from questions.index.postings import current_index
from questions.index.question_terms import citation
from questions.index.words import compounds, quoted, tsquery
from questions.models import Clause, Question, QuestionVersion, Status
from questions.rules import withheld_from, withheld_question_ids

QUESTION_WORDS = 10
# With fewer questions than this that have every word, those that have most of them follow.
ENOUGH = 5
RARE_WORDS = 4
CLAUSES_FOLLOWED = 3

MATCHING = "ARRAY(SELECT question_id FROM questions_questionterms WHERE {column} @@ %s::tsquery)"


class Found(NamedTuple):
    clause: Clause
    match: Match


def _matching(*queries: tuple[str, str]) -> list[set[int]]:
    """For each column and tsquery, the ids of the questions that match."""
    arrays = [MATCHING.format(column=column) for column, _query in queries]
    with transaction.atomic(), connection.cursor() as cursor:
        # For a common word the planner would read every row, not counting that each is compressed.
        cursor.execute("SET LOCAL enable_seqscan = off; SET LOCAL jit = off")
        cursor.execute(f"SELECT {', '.join(arrays)}", [query or None for _name, query in queries])
        row = cursor.fetchone()
        transaction.set_rollback(True)  # Which ends the settings.
    return [set(ids) for ids in row]


def _citing(places: Iterable[Place]) -> str:
    return " | ".join(quoted(citation(f"{code}:{number}")) for code, number in places)


class Search:
    """One query, read once for both its clauses and its questions."""

    def __init__(self, text: str) -> None:
        self.index = current_index()
        self.query = read_query(self.index, text)

    @cached_property
    def places(self) -> dict[Place, Match]:
        return find_places(self.index, self.query)

    def clauses(self, limit: int) -> list[Found]:
        matches = {":".join(at): match for at, match in islice(self.places.items(), limit)}
        return [Found(c, matches[at]) for at, c in codes.find_clauses(matches).items()]

    def question_ids(self, user: Visitor) -> list[int]:
        """The published questions that this user may know of, best first."""
        if not user.is_authenticated or not (self.query.words or self.places):
            return []
        gone = Question.objects.exclude(status=Status.PUBLISHED).values_list("pk", flat=True)
        hidden = {*gone, *withheld_question_ids(user)}
        if not self.query.words:
            return sorted(_matching(("words", _citing(self.places)))[0] - hidden)
        wanted = self._wanted()
        every = " & ".join(wanted.values())
        anywhere, in_heading, cited = _matching(
            ("words", every), ("heading", every), ("words", _citing(self.query.places))
        )
        if cited := cited - hidden:
            return sorted(cited & anywhere or cited)
        found = sorted(in_heading - hidden) + sorted(anywhere - in_heading - hidden)
        if len(found) < ENOUGH:
            found = list(dict.fromkeys([*found, *self._nearly(wanted, hidden)]))
        return found

    def _wanted(self) -> dict[str, str]:
        """A tsquery for each word."""
        words = self.query.words
        return {
            word: tsquery(
                {(stem(word),), *compounds(words, word)}
                | {phrase for phrase, trust in meanings.items() if trust > LONGER}
            )
            for word, meanings in meanings_of(self.index, words)[:QUESTION_WORDS]
        }

    def _nearly(self, wanted: dict[str, str], hidden: set[int]) -> list[int]:
        """Those with over half of the rarer words, or on one of the best clauses."""
        words = [word for word in wanted if len(word) > 1]
        words = sorted(words, key=lambda w: len(self.index.postings.get(stem(w), ())))[:RARE_WORDS]
        best = _citing(islice(self.places, CLAUSES_FOLLOWED))
        cited, *having = _matching(("words", best), *(("words", wanted[word]) for word in words))
        known = []
        for word, ids in zip(words, having, strict=True):
            if not (ids := ids - hidden):
                typos = " | ".join(map(quoted, set(one_typo_away(word))))
                ids = _matching(("words", typos))[0] - hidden
            known += [ids] if ids else []
        # A word that no question has is forgiven, unless most of the words are such.
        least = max(len(known) + 1, len(words)) / 2
        kept = {pk for pk, count in Counter(chain(*known)).items() if count >= least}
        weights = {pk: float(pk in cited) for pk in kept | (cited - hidden)}
        for ids in known:
            weight = 1 / math.log(2 + len(ids))
            for pk in ids.intersection(weights):
                weights[pk] += weight
        return sorted(weights, key=lambda pk: (-weights[pk], pk))


def find_clauses(text: str, limit: int = 20) -> list[Found]:
    """Best first. A number that leads nowhere, such as 0.85, is looked for as words."""
    return Search(text).clauses(limit)


def find_question_ids(text: str, user: Visitor) -> list[int]:
    return Search(text).question_ids(user)


def _listed() -> QuerySet[QuestionVersion]:
    versions = QuestionVersion.objects.select_related("question", "sign_off")
    return versions.filter(current_of__status=Status.PUBLISHED).defer("source", "pinned")


def versions_of(question_ids: Sequence[int]) -> list[QuestionVersion]:
    """The current versions of one page of `find_question_ids`, in that order."""
    found = {v.question_id: v for v in _listed().filter(question_id__in=question_ids)}
    return [found[pk] for pk in question_ids if pk in found]


def versions_citing(clause: Clause, user: Visitor) -> QuerySet[QuestionVersion]:
    """The published questions on this clause or below it that this user may know of."""
    if not user.is_authenticated:
        return QuestionVersion.objects.none()
    citing = QuestionVersion.clauses.through.objects.filter(within(clause.reference, "clause"))
    listed = _listed().filter(pk__in=citing.values("questionversion"))
    return listed.exclude(question__in=withheld_from(user)).order_by("question_id")
