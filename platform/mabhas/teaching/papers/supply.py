"""How many questions the bank has for a blueprint."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from mabhas.core.wording import localized
from mabhas.exams.models import Paper
from mabhas.exams.papers.blueprints import Part, eligible, fitting
from questions.index.codes import find_clauses
from questions.models import Clause, Code


class Scope(NamedTuple):
    """A code or a chapter that a blueprint row can draw from."""

    scope: str
    code: str
    title: str
    available: int


class Supply:
    """The questions that this paper could draw, counted by subject and kind."""

    def __init__(self, paper: Paper) -> None:
        self.codes = Code.objects.in_bulk()
        whole_bank = Paper(owner_id=paper.owner_id, licensure=paper.licensure)
        whole_bank.blueprint = [{"from": [code]} for code in self.codes]
        own = paper.picks.filter(question__author=paper.owner_id).values_list("question", flat=True)
        entries = eligible(whole_bank, also=list(own))
        self._counts = Counter(entry._replace(version_id=0, question_id=0) for entry in entries)

    def available(self, part: Part) -> int:
        return sum(self._counts[entry] for entry in fitting(part, list(self._counts)))

    def scopes(self) -> list[Scope]:
        """Each code that has questions, followed by its chapters that have."""
        chapters = list(Clause.objects.filter(parent=None).only("code_id", "number", "title"))
        scopes = []
        for code in self.codes.values():
            name = localized(code.short_title)
            own = [(c.reference, localized(c.title)) for c in chapters if c.code_id == code.pk]
            for scope, title in [(code.pk, name), *own]:
                if available := self.available({"from": [scope]}):
                    scopes.append(Scope(scope, name, title, available))
        return scopes

    def titles(self, blueprint: Sequence[Part]) -> list[list[str]]:
        """What each row draws from, in words."""
        names = {pk: localized(code.short_title) for pk, code in self.codes.items()}
        clauses = find_clauses(scope for part in blueprint for scope in part["from"])
        names |= {ref: f"{names[c.code_id]} · {localized(c.title)}" for ref, c in clauses.items()}
        return [[names.get(scope, scope) for scope in part["from"]] for part in blueprint]
