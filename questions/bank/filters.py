"""The bank's list and its filters."""

from dataclasses import dataclass

from django.db.models import Count, F, Func, Q, QuerySet, TextField

from mabhas.accounts.models import User
from questions import rules
from questions.bank.difficulty import MATCHES, Difficulty
from questions.index.clause_numbers import Place, resolve, split_query
from questions.models import Clause, Draft, Listing, Question, QuestionVersion, Status
from solver.text.folding import latin_digits, squeeze

MOST_WORDS = 10
MOST_TAGS = 200
SHIPPED = "*"  # In place of an author's username, which can never be this.
UNFINISHED = (Status.DRAFT, Status.REVIEW)


@dataclass(frozen=True)
class Filters:
    """An empty one matches everything."""

    q: str = ""
    clause: str = ""  # `code:number`, or a number in any edition; with all below it.
    edition: str = ""
    status: str = ""
    author: str = ""
    difficulty: str = ""
    tag: str = ""
    audience: str = ""

    def clauses(self) -> QuerySet[Clause] | None:
        if not (self.clause or self.edition):
            return None
        code, _colon, typed = self.clause.strip().rpartition(":")
        clauses = Clause.objects.all()
        for edition in filter(None, (code, self.edition)):
            clauses = clauses.filter(code__id__iexact=edition.strip())
        if typed:
            is_stored = clauses.filter(number=typed).exists()
            number = typed if is_stored else split_query(typed)[0] or latin_digits(typed)
            places = resolve(number, map(Place._make, clauses.values_list("code_id", "number")))
            found = [place for place, match in places.items() if match != "nearest"] or [*places]
            # Search offers both orders, but a filter must not mix 11-9 with 9-11.
            found = [place for place in found if place.number == number] or found
            under = (
                Q(code_id=at.code) & (Q(number=at.number) | Q(number__startswith=f"{at.number}-"))
                for at in found
            )
            clauses = clauses.filter(Q(Q(code_id=typed), *under, _connector=Q.OR))
        return clauses

    def common(self, words_field: str) -> Q:
        words = map(squeeze, self.q.split()[:MOST_WORDS])
        match = Q(*((f"{words_field}__contains", word) for word in words))
        if self.status:
            match &= Q(status=self.status)
        if self.audience:
            match &= Q(audience=self.audience)
        if self.author == SHIPPED:
            match &= Q(author=None)
        elif self.author:
            match &= Q(author__in=User.objects.named(self.author))
        return match


def find_questions(user: User, filters: Filters) -> QuerySet[Question]:
    """Newest first, and without the documents, which may be large."""
    questions = rules.questions_visible_to(user).filter(filters.common("listing__words"))
    if (clauses := filters.clauses()) is not None:
        cited = QuestionVersion.clauses.through.objects.filter(clause__in=clauses)
        questions = questions.filter(current__in=cited.values("questionversion"))
    if filters.tag:
        questions = questions.filter(listing__tags__contains=[filters.tag])
    if filters.difficulty:
        questions = questions.filter(MATCHES[Difficulty(filters.difficulty)])
    return (
        questions.select_related("current", "author", "listing")
        .defer("current__source", "current__pinned", "listing__words")
        .order_by("-id")
    )


def authors_of(questions: QuerySet[Question]) -> QuerySet[User]:
    return User.objects.filter(pk__in=questions.order_by().values("author")).order_by("username")


def tags_of(questions: QuerySet[Question]) -> list[str]:
    """The commonest, in alphabetical order."""
    listings = Listing.objects.filter(question__in=questions.order_by().values("pk"))
    tags = listings.annotate(tag=Func(F("tags"), function="unnest", output_field=TextField()))
    counted = tags.values_list("tag").annotate(uses=Count("*")).order_by("-uses", "tag")
    return sorted(tag for tag, _uses in counted[:MOST_TAGS])


def find_drafts(user: User, filters: Filters) -> QuerySet[Draft]:
    """Last saved first."""
    drafts = rules.drafts_visible_to(user).filter(filters.common("words"))
    if (clauses := filters.clauses()) is not None:
        drafts = drafts.filter(clauses__overlap=[clause.reference for clause in clauses])
    if filters.tag:
        drafts = drafts.filter(words__contains=squeeze(filters.tag))
    if filters.difficulty not in ("", Difficulty.UNKNOWN):
        drafts = drafts.none()
    return (
        drafts.select_related("author", "question")
        .defer("text", "words")
        .order_by("-saved_at", "-id")
    )
