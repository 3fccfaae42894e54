"""What the index shows of a code, on its pages, in the API and in the open book."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from django.db.models import Q, QuerySet

from questions.index.clause_numbers import ancestors
from questions.index.codes import find_clauses, provisions_in_force
from questions.index.question_terms import by_clause
from questions.index.value_tables import Grid, grids_of
from questions.models import Amendment, AmendmentStatus, Clause, Code, Provision
from solver.documents import fields
from solver.formulas.notation import symbol_tex
from solver.formulas.provision_tex import provision_tex
from solver.library.provisions import read_provision
from solver.text.languages import Text

OUTLINE_ROWS = 80


@dataclass(frozen=True)
class Formula:
    name: str
    title: Text
    formula: str
    tex: str
    unit: str
    args: list[dict[str, Any]]  # name, tex, unit, meaning
    call: str
    empirical: bool
    note: Text
    doubt: Text
    compared: list[str]


def formula_of(code_id: str, name: str, definition: Mapping[str, Any]) -> Formula:
    read = read_provision(code_id, name, definition, ())
    args = [
        {"name": arg, "tex": symbol_tex(arg), "unit": unit.text, "meaning": read.symbols.get(arg)}
        for arg, unit in read.args
    ]
    return Formula(
        name=name,
        title=read.title or name,
        formula=str(read.formula),
        tex=provision_tex(name, definition),
        unit=read.unit.text,
        args=args,
        call=f"{code_id.replace('-', '_')}.{name}({', '.join(arg for arg, _unit in read.args)})",
        empirical=read.empirical,
        note=fields.optional_text(definition.get("note"), ()),
        doubt=fields.optional_text(definition.get("doubt"), ()),
        compared=list(definition.get("compared") or []),
    )


def formulas_of(provisions: Iterable[Provision]) -> list[Formula]:
    return [formula_of(each.code_id, each.name, each.definition) for each in provisions]


def formulas_in(code: Code, number: str) -> list[Formula]:
    """A clause's provisions; for "", those that name no clause."""
    # A large code has hundreds, so only those that mention the number are read.
    return formulas_of(by_clause(provisions_in_force(code, mentioning=number).values())[number])


def tables_in(code: Code, number: str) -> list[Grid]:
    return grids_of(code.tables.filter(clause_number=number))


def counterparts_of(clause: Clause) -> list[Clause]:
    """Those that it names, those that name it, and those that an accepted move joins it to."""
    moves = Amendment.objects.filter(status=AmendmentStatus.ACCEPTED).exclude(target=None)
    related = (
        Q(pk__in=[other.pk for other in find_clauses(clause.counterparts).values()])
        | Q(counterparts__contains=[clause.reference])
        | Q(pk__in=moves.filter(clause=clause).values("target"))
        | Q(pk__in=moves.filter(target=clause).values("clause"))
    )
    return list(Clause.objects.filter(related).exclude(pk=clause.pk).select_related("code"))


def path_to(clause: Clause) -> list[Clause]:
    """From its chapter down to its parent."""
    return list(clause.code.clauses.filter(number__in=ancestors(clause.number)))


def _outline(clauses: QuerySet[Clause]) -> QuerySet[Clause]:
    return clauses.only("code", "number", "parent", "title", "page").order_by("position")


def chapters_of(code: Code) -> QuerySet[Clause]:
    return _outline(code.clauses.filter(parent=None))


def outline_under(clause: Clause) -> list[tuple[Clause, int]]:
    """The next two levels in reading order, each clause with its depth. One, if two are many."""
    # Not a join: until a new database has statistics, that one takes many seconds.
    parents = [clause.pk, *clause.children.order_by().values_list("pk", flat=True)]
    below = _outline(Clause.objects.filter(parent__in=parents))
    rows = [(each, int(each.parent_id != clause.pk)) for each in below]
    return rows if len(rows) <= OUTLINE_ROWS else [row for row in rows if not row[1]]


def neighbours_of(clause: Clause) -> tuple[Clause | None, Clause | None]:
    """The clauses before and after it in reading order."""
    clauses = _outline(clause.code.clauses.all())
    before = clauses.filter(position__lt=clause.position).last()
    return before, clauses.filter(position__gt=clause.position).first()
