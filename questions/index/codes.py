"""Code editions: from their documents into the database, and back out for the solver."""

import json
from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from typing import Any

from django.db import connection, transaction
from django.db.models import Q

from mabhas.accounts.models import User
from mabhas.core.errors import Refused
from mabhas.core.wording import language
from questions.index.tree import arrange_tree
from questions.models import Clause, Code, Provision, Table
from solver.checks.code_files import validate_code
from solver.documents import fields
from solver.errors import Finding
from solver.library.catalogue import Library

CODE_FIELDS = ("family", "title", "short_title", "superseded")
CLAUSE_FIELDS = ("title", "summary", "keywords", "counterparts", "page", "compared", "doubt")
FINDINGS_SHOWN = 5


def refusal_of(findings: Sequence[Finding]) -> Refused:
    reasons = [finding.describe(language()) for finding in findings[:FINDINGS_SHOWN]]
    return Refused(" ".join(reasons), "invalid-code")


def code_fields(document: Mapping[str, Any]) -> dict[str, Any]:
    """A valid code file's heading, as it is stored."""
    title = fields.text(document["title"], ())
    return {
        "family": str(document.get("family") or document["id"]),
        "title": title,
        "short_title": fields.optional_text(document.get("short_title"), ()) or title,
        "superseded": bool(document.get("superseded")),
    }


def clause_fields(entry: Mapping[str, Any]) -> dict[str, Any]:
    """A valid clause of a code file, as it is stored."""
    keywords = entry.get("keywords") or {}
    return {
        "title": fields.text(entry["title"], ()),
        "summary": fields.optional_text(entry.get("summary"), ()) or {},
        "keywords": {lang: list(map(str, words)) for lang, words in keywords.items() if words},
        "counterparts": [fields.clause(other, ()) for other in entry.get("counterparts") or []],
        "page": entry.get("page"),
        "compared": list(entry.get("compared") or []),
        "doubt": fields.optional_text(entry.get("doubt"), ()) or {},
    }


def table_fields(definition: Mapping[str, Any]) -> dict[str, Any]:
    """A valid table of a code file, as it is stored."""
    source = json.dumps(definition, ensure_ascii=False)
    return {"clause_number": str(definition.get("clause") or ""), "source": source}


def differs(row: Code | Clause | Table, values: Mapping[str, Any]) -> bool:
    return any(getattr(row, name) != value for name, value in values.items())


def lock_code(code_id: str) -> Code | None:
    """Whatever changes a code, its clauses or its provisions holds this lock."""
    return Code.objects.select_for_update(no_key=True).filter(pk=code_id).first()


def provisions_in_force(code: Code, mentioning: str = "") -> dict[str, Provision]:
    """With `mentioning`, only those that have this text in some revision."""
    revisions = code.provisions.all()
    if mentioning:
        names = revisions.filter(source__contains=mentioning).values("name")
        revisions = revisions.filter(name__in=names)
    return {provision.name: provision for provision in revisions}


def store_code(document: Mapping[str, Any], by: User | None = None) -> Code:
    """Add or update a code. Clauses that the document leaves out stay: questions may cite them.

    Without `by` it is a shipped code, which gives way to whatever was edited here. What a user
    may change is decided in `questions.index.edits`.
    """
    if findings := validate_code(document):
        raise refusal_of(findings)
    return store_valid_code(document, by)


@transaction.atomic
def store_valid_code(document: Mapping[str, Any], by: User | None = None) -> Code:
    code = lock_code(str(document["id"])) or Code(id=str(document["id"]), owner=by)
    _overwrite(code, code_fields(document), by)
    code.save()
    _store_clauses(code, document.get("clauses") or [], by)
    in_force = provisions_in_force(code)
    Provision.objects.bulk_create(
        _revision(code, name, definition, by)
        for name, definition in (document.get("provisions") or {}).items()
        if name not in in_force or (by is None and _release_revises(in_force[name], definition))
    )
    _store_tables(code, document.get("tables") or {}, by)
    refresh(code)
    return code


def _overwrite(row: Code | Clause | Table, values: Mapping[str, Any], by: User | None) -> bool:
    if (by is None and row.edited_by_id) or not differs(row, values):
        return False
    for name, value in values.items():
        setattr(row, name, value)
    row.edited_by = by
    return True


def _store_clauses(code: Code, entries: Sequence[Mapping[str, Any]], by: User | None) -> None:
    if not entries:
        return
    stored = {clause.number: clause for clause in code.clauses.all()}
    written = []
    for entry in entries:
        number = str(entry["number"])
        clause = stored.get(number) or Clause(code=code, number=number, owner=by)
        if _overwrite(clause, clause_fields(entry), by):
            written.append(clause)
    Clause.objects.bulk_update([c for c in written if c.pk], [*CLAUSE_FIELDS, "edited_by"], 500)
    _copy_in([c for c in written if not c.pk])


def _copy_in(clauses: Sequence[Clause]) -> None:
    """COPY, since `bulk_create` would add seconds to a first start."""
    names = ("code_id", "number", "position", "owner_id", "edited_by_id", *CLAUSE_FIELDS)
    statement = f"COPY questions_clause ({', '.join(names)}) FROM STDIN"

    def cell(clause: Clause, name: str) -> object:
        value = getattr(clause, name)
        is_json = name in CLAUSE_FIELDS and name != "page"
        return json.dumps(value, ensure_ascii=False) if is_json else value

    with (
        connection.cursor() as cursor,
        connection.wrap_database_errors,
        cursor.copy(statement) as copy,
    ):
        for clause in clauses:
            copy.write_row([cell(clause, name) for name in names])


def _store_tables(code: Code, definitions: Mapping[str, Any], by: User | None) -> None:
    stored = {table.name: table for table in code.tables.all()}
    for name, definition in definitions.items():
        table = stored.get(name) or Table(code=code, name=name, owner=by)
        if _overwrite(table, table_fields(definition), by):
            table.save()


def _release_revises(current: Provision, shipped: Mapping[str, Any]) -> bool:
    """An erratum accepted here holds, unless the shipped questions now call another signature."""
    if current.definition == shipped:
        return False
    if current.created_by_id is None:
        revisions = current.code.provisions.filter(name=current.name)
        return not revisions.filter(source=json.dumps(shipped, ensure_ascii=False)).exists()
    return any(current.definition.get(part) != shipped.get(part) for part in ("args", "unit"))


def _revision(code: Code, name: str, definition: Mapping[str, Any], by: User | None) -> Provision:
    source = json.dumps(definition, ensure_ascii=False)
    return Provision(code=code, name=name, source=source, created_by=by)


def add_provision(code: Code, name: str, definition: Mapping[str, Any], by: User | None) -> None:
    _revision(code, name, definition, by).save()


def refresh(code: Code) -> None:
    """After any change within a code: its tree, and what is cached of it."""
    arrange_tree(code)
    code.save()


def code_documents(code_id: str | None = None) -> dict[str, dict[str, Any]]:
    """Every code as it stands, or just one, in the form of a code file."""
    codes = Code.objects.filter(pk=code_id) if code_id else Code.objects.all()
    documents: dict[str, dict[str, Any]] = {
        code.id: heading_of(code) | {"clauses": [], "provisions": {}, "tables": {}}
        for code in codes
    }
    clauses = Clause.objects.filter(code__in=documents)
    for clause in clauses.values("code_id", "number", *CLAUSE_FIELDS):
        entry = {name: value for name, value in clause.items() if value and name != "code_id"}
        documents[clause["code_id"]]["clauses"].append(entry)
    for provision in Provision.objects.filter(code__in=documents):
        documents[provision.code_id]["provisions"][provision.name] = provision.definition
    for table in Table.objects.filter(code__in=documents):
        documents[table.code_id]["tables"][table.name] = table.definition
    return documents


def heading_of(code: Code) -> dict[str, Any]:
    """A code file with nothing in it yet."""
    return {"format": 1, "id": code.id, **{name: getattr(code, name) for name in CODE_FIELDS}}


def current_library() -> Library:
    ids = Code.objects.values_list("pk", flat=True)
    return Library.on_demand({each: partial(for_questions, each) for each in ids})


def for_questions(code_id: str) -> dict[str, Any]:
    """As a code file, but of each clause only its number."""
    numbers = Clause.objects.filter(code=code_id).order_by("position").values("number")
    return {
        "id": code_id,
        "clauses": list(numbers),
        "provisions": {row.name: row.definition for row in Provision.objects.filter(code=code_id)},
        "tables": {row.name: row.definition for row in Table.objects.filter(code=code_id)},
    }


def find_clauses(references: Iterable[str]) -> dict[str, Clause]:
    """The clauses that exist among `code:number` references, in the order given."""
    wanted = list(dict.fromkeys(references))
    if not wanted:
        return {}
    codes, numbers = ({each.partition(":")[part] for each in wanted} for part in (0, 2))
    near = Clause.objects.filter(code__in=codes, number__in=numbers).order_by()
    found = {clause.reference: clause for clause in near.select_related("code")}
    return {reference: found[reference] for reference in wanted if reference in found}


def within(scope: str, field: str) -> Q:
    """Matches a clause `field` that lies in `scope`: a code's id, or `code:number` and below."""
    code, _colon, number = scope.partition(":")
    match = Q(**{f"{field}__code_id": code})
    if number:
        match &= Q(**{f"{field}__number": number}) | Q(
            **{f"{field}__number__startswith": f"{number}-"}
        )
    return match
