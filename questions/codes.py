"""Code editions: from their documents into the database, and back out for the solver."""

import json
from collections.abc import Iterable, Mapping
from typing import Any

from django.db import transaction
from django.db.models import Q

from mabhas.accounts.models import User
from mabhas.errors import Refused
from questions.models import Clause, Code, Provision
from solver.library import Library, validate_code

CLAUSE_TEXTS = ("title", "summary", "keywords", "counterparts")


@transaction.atomic
def store_code(document: Mapping[str, Any], by: User | None = None) -> Code:
    """Add or update a code. Clauses that the document leaves out stay: questions may cite them."""
    if findings := validate_code(document):
        raise Refused(" ".join(finding.message for finding in findings), "invalid-code")
    code, _created = Code.objects.update_or_create(
        id=document["id"],
        defaults={
            "family": document.get("family", document["id"]),
            "title": document["title"],
            "short_title": document.get("short_title", document["title"]),
            "superseded": document.get("superseded", False),
        },
    )
    Clause.objects.bulk_create(
        [
            Clause(
                code=code,
                number=str(entry["number"]),
                **{name: entry[name] for name in CLAUSE_TEXTS if name in entry},
            )
            for entry in document.get("clauses", [])
        ],
        update_conflicts=True,
        unique_fields=["code", "number"],
        update_fields=CLAUSE_TEXTS,
    )
    arrange_tree(code)
    known = set(code.provisions.values_list("name", "source"))
    for name, definition in document.get("provisions", {}).items():
        source = json.dumps(definition, ensure_ascii=False)
        # A revision seen before is not added again, or a reload would undo an accepted erratum.
        if (name, source) not in known:
            Provision.objects.create(code=code, name=name, source=source, created_by=by)
    return code


def reading_order(number: str) -> list[tuple[int, str]]:
    return [(int(part), "") if part.isdecimal() else (10**6, part) for part in number.split("-")]


def arrange_tree(code: Code) -> None:
    """Hang each clause under the longest number that begins it."""
    clauses = {clause.number: clause for clause in code.clauses.all()}
    for position, number in enumerate(sorted(clauses, key=reading_order)):
        clause, parts = clauses[number], number.split("-")
        prefixes = ("-".join(parts[:length]) for length in range(len(parts) - 1, 0, -1))
        parent = next((clauses[prefix] for prefix in prefixes if prefix in clauses), None)
        clause.parent = parent
        clause.chapter_id = parent.chapter_id if parent else clause.pk
        clause.position = position
    Clause.objects.bulk_update(clauses.values(), ["parent", "chapter", "position"])


def code_documents() -> dict[str, dict[str, Any]]:
    """Every code as it stands, in the form of a code file."""
    documents = {
        row["id"]: {"format": 1, **row, "clauses": [], "provisions": {}}
        for row in map(dict, Code.objects.values())
    }
    for clause in Clause.objects.values("code_id", "number", *CLAUSE_TEXTS):
        entry = {name: value for name, value in clause.items() if value and name != "code_id"}
        documents[clause["code_id"]]["clauses"].append(entry)  # type: ignore[attr-defined]
    for provision in Provision.objects.all():
        documents[provision.code_id]["provisions"][provision.name] = provision.definition  # type: ignore[index]
    return documents


def current_library() -> Library:
    return Library(code_documents().values())


def find_clauses(references: Iterable[str]) -> dict[str, Clause]:
    """The clauses that exist among `code:number` references, in the order given."""
    wanted = list(dict.fromkeys(references))
    match = Q(pk__in=[])
    for reference in wanted:
        code, _colon, number = reference.partition(":")
        match |= Q(code_id=code, number=number)
    found = {c.reference: c for c in Clause.objects.filter(match).select_related("code")}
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
