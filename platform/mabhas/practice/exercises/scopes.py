"""Narrowing practice to a code (`m9-1399`), or to a chapter or clause (`m9-1399:9-11`)."""

import re
from contextlib import suppress
from dataclasses import dataclass

from django.utils.translation import gettext as _

from mabhas.core.errors import Refused
from mabhas.practice.learner.catalogue import Catalogue
from questions.index.citations import read_citation
from questions.index.codes import find_clauses
from questions.models import Clause, Code

# In place of a part of the bank: the reviews that are due. No code's id begins so.
REVIEWS = "@due"
# Or a list of one's own: `@attempt:12:wrong`, `@mistakes:m9-1399:limit`. See `question_lists`.
_OWN_LIST = re.compile(
    r"@(?:attempt:[0-9]{1,18}:[a-z]{1,20}|mistakes:[\w.-]{0,100}:[a-z]{0,20})", re.ASCII
)


@dataclass(frozen=True)
class Scope:
    reference: str = ""
    code: Code | None = None
    clause: Clause | None = None

    @property
    def own_list(self) -> list[str] | None:
        return self.reference[1:].split(":") if _OWN_LIST.fullmatch(self.reference) else None

    def only(self, catalogue: Catalogue) -> frozenset[str] | None:
        return catalogue.within(self.reference) if self.code else None

    def barred(self, catalogue: Catalogue) -> frozenset[str]:
        """Superseded editions, and other exams' questions, are practised only by asking."""
        if self.code and self.code.superseded:
            return frozenset()
        named = (self.only(catalogue) or frozenset()) - catalogue.of_classes
        if self.reference == REVIEWS or (named and named <= catalogue.elsewhere):
            return catalogue.superseded
        return catalogue.superseded | catalogue.elsewhere


def attempt_scope(attempt_id: int, show: str) -> str:
    return f"@attempt:{attempt_id}:{show}"


def mistakes_scope(subject: str, kind: str) -> str:
    return f"@mistakes:{subject}:{kind}"


def unknown_scope() -> Refused:
    return Refused(_("There is no such code or clause to practise."), "unknown-scope")


def find_scope(reference: str) -> Scope:
    if reference in ("", REVIEWS) or _OWN_LIST.fullmatch(reference):
        return Scope(reference)
    return find_part(reference)


def find_part(reference: str) -> Scope:
    """A code, chapter or clause."""
    if "\0" not in reference:
        if code := Code.objects.filter(pk=reference).first():
            return Scope(reference, code)
        with suppress(Refused):
            clause = find_clauses([reference]).get(reference) or read_citation(reference).clause
            return Scope(clause.reference, clause.code, clause)
    raise unknown_scope()
