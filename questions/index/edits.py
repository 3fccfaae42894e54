"""Authors' changes to the index. Forms, files and the API all come through `save_code`."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from django.db import IntegrityError, transaction
from django.db.models import ProtectedError
from django.utils.translation import gettext as _

from mabhas.accounts.models import User
from mabhas.accounts.rules import can_author
from mabhas.core.errors import Conflict, Forbidden, Refused
from mabhas.core.wording import language
from questions.index import codes, rules
from questions.index.clause_numbers import ancestors, canonical
from questions.index.question_terms import by_clause
from questions.models import Clause, Code, QuestionVersion
from solver import limits
from solver.checks.code_files import validate_code
from solver.errors import Finding, Origin
from solver.library.provisions import read_provision

# Addresses under /codes/ that are pages of their own.
RESERVED_IDS = ("new", "search", "upload")

_ID = re.compile(r"[A-Za-z][A-Za-z0-9_-]{0,49}")
_NUMBER = re.compile(r"(?=.{1,80}$)\w+(-\w+)*")


@dataclass(frozen=True)
class Saved:
    code: Code
    added: int
    changed: int
    provisions: int


def read_number(typed: object) -> str:
    if isinstance(typed, float):  # 22.10 would have become 22.1.
        raise Refused(
            _("Put the clause number %(number)s in quotes.") % {"number": typed}, "invalid-number"
        )
    if not _NUMBER.fullmatch(number := canonical(str(typed))):
        raise Refused(
            _("“%(number)s” is no clause number. Write one like 9-11-5, or name a topic in a word.")
            % {"number": str(typed)[:80]},
            "invalid-number",
        )
    return number


def _with_canonical_numbers(document: Mapping[str, Any]) -> dict[str, Any]:
    """What has the wrong shape is left for `validate_code` to name."""

    def mended(entry: Any, key: str) -> Any:
        if isinstance(entry, Mapping) and entry.get(key) not in (None, ""):
            return {**entry, key: read_number(entry[key])}
        return entry

    result = dict(document)
    if isinstance(clauses := document.get("clauses"), list):
        result["clauses"] = [mended(entry, "number") for entry in clauses]
        if any(isinstance(entry, Mapping) and entry.get("number") == "" for entry in clauses):
            read_number("")
    for part in ("provisions", "tables"):
        if isinstance(entries := document.get(part), Mapping):
            result[part] = {name: mended(each, "clause") for name, each in entries.items()}
    return result


def explain(findings: list[Finding], lines: Mapping[Any, int] | None = None) -> Refused:
    """With `lines`, from a file, each finding names its line."""
    reasons = []
    for finding in findings[: codes.FINDINGS_SHOWN]:
        finding = Origin("", None, lines or {}).locate(finding)
        message = finding.message_fa if language() == "fa" else finding.message
        if finding.line:
            message = _("Line %(line)s: %(reason)s") % {"line": finding.line, "reason": message}
        elif finding.path:
            message = f"{finding.path[-1]}: {message}"
        reasons.append(message)
    return Refused(" ".join(reasons), "invalid-code")


@transaction.atomic
def save_code(
    document: Mapping[str, Any], by: User, lines: Mapping[Any, int] | None = None
) -> Saved:
    """Store a code file, whole or not at all. What it repeats unchanged needs no permission."""
    if not can_author(by):
        raise Forbidden(_("Only tutors and reviewers may change the index."))
    document = _with_canonical_numbers(document)
    if findings := validate_code(document):
        raise explain(findings, lines)
    if code := codes.lock_code(str(document["id"])):
        if codes.differs(code, codes.code_fields(document)) and not rules.can_manage(by, code):
            raise Forbidden(
                _("The code %(code)s is not yours: keep its titles, or choose another id.")
                % {"code": code.id}
            )
    else:
        _check_new_id(str(document["id"]))
    if len(codes.code_fields(document)["family"]) > 50:
        raise Refused(_("The family's name is too long."), "invalid-code")
    clauses = {str(entry["number"]): entry for entry in document.get("clauses") or []}
    added, changed = _check_clauses(code, clauses, by)
    written = [entry for number, entry in clauses.items() if number in added or number in changed]
    provisions = _check_provisions(code, document.get("provisions") or {}, by)
    _check_tables(code, document.get("tables") or {}, by)
    try:
        code = codes.store_valid_code({**document, "clauses": written}, by)
    except IntegrityError:
        raise _taken(document["id"]) from None
    return Saved(code, len(added), len(changed), provisions)


def _taken(code_id: object) -> Conflict:
    return Conflict(_("The id %(code)s is taken.") % {"code": code_id}, "taken")


def _check_new_id(code_id: str) -> None:
    if not _ID.fullmatch(code_id):
        raise Refused(
            _("An id starts with a Latin letter and has up to 50 letters, digits and hyphens."),
            "invalid-code",
        )
    # A formula writes m9-1399 as m9_1399, so those two could not be told apart.
    others = [*Code.objects.values_list("id", flat=True), *RESERVED_IDS]
    if code_id.lower().replace("_", "-") in {other.lower().replace("_", "-") for other in others}:
        raise _taken(code_id)


def _check_clauses(
    code: Code | None, entries: Mapping[str, Any], by: User
) -> tuple[set[str], set[str]]:
    """The numbers that would be added, and those that would be changed."""
    if code is None:
        return set(entries), set()
    stored = {clause.number: clause for clause in code.clauses.all()}
    given = {number: codes.clause_fields(entry) for number, entry in entries.items()}
    new = given.keys() - stored.keys()
    changed = [c for n, c in stored.items() if n in given and codes.differs(c, given[n])]
    if barred := [clause.number for clause in changed if not rules.can_manage(by, clause)]:
        raise Forbidden(
            _("These clauses are not yours to change, so nothing was saved: %(numbers)s")
            % {"numbers": ", ".join(barred[:10])}
        )
    if new and not rules.can_add_clause(by, code):
        raise Forbidden(_("Only its owner or a reviewer may add to this code."))
    # Versions remember their chapter, and results are summed by it.
    cited = code.clauses.filter(pk__in=QuestionVersion.objects.values("chapter"))
    chapters = cited if rules.can_manage(by, code) else code.clauses.filter(parent=None)
    if above := new & {number for chapter in chapters for number in ancestors(chapter.number)}:
        raise Refused(
            _("%(number)s would go above chapters that are already in use.")
            % {"number": min(above)},
            "above-chapters",
        )
    if len(stored) + len(new) > limits.CODE_CLAUSES:
        raise Refused(_("A code holds at most 5,000 clauses."), "too-many-clauses")
    return new, {clause.number for clause in changed}


def _check_provisions(code: Code | None, given: Mapping[str, Any], by: User) -> int:
    """How many would be added."""
    if code is None:
        return len(given)
    in_force = codes.provisions_in_force(code)
    for name in given.keys() & in_force.keys():
        old, new = (
            read_provision("c", name, d, ()) for d in (in_force[name].definition, given[name])
        )
        if old != new:
            raise Conflict(
                _("The provision %(name)s exists, and changes only through an erratum.")
                % {"name": name},
                "provision-exists",
            )
    added = given.keys() - in_force.keys()
    if added and not rules.can_manage(by, code):
        raise Forbidden(_("Only its owner or a reviewer may add provisions to this code."))
    if len(in_force) + len(added) > limits.CODE_PROVISIONS:
        raise Refused(_("A code holds at most 1,000 provisions."), "too-many-provisions")
    return len(added)


def _check_tables(code: Code | None, given: Mapping[str, Any], by: User) -> None:
    if code is None:
        return
    stored = {table.name: table.definition for table in code.tables.all()}
    if any(stored.get(name) != given[name] for name in given) and not rules.can_manage(by, code):
        raise Forbidden(_("Only its owner or a reviewer may add or change this code's tables."))
    if len(stored.keys() | given.keys()) > limits.CODE_TABLES:
        raise Refused(_("A code holds at most 500 tables."), "too-many-tables")


@transaction.atomic
def create_code(heading: Mapping[str, Any], by: User) -> Code:
    _check_new_id(heading["id"])
    return save_code({"format": 1, **heading}, by).code


@transaction.atomic
def save_clause(code: Code, entry: Mapping[str, Any], by: User, *, new: bool) -> Clause:
    number = read_number(entry["number"])
    heading = codes.heading_of(codes.lock_code(code.id) or code)
    stored = code.clauses.filter(number=number).first()
    if new and stored:
        raise Conflict(
            _("This code already has a clause %(number)s.") % {"number": number}, "taken"
        )
    save_code(heading | {"clauses": [_carried_over(stored, entry)]}, by)
    return code.clauses.get(number=number)


def _carried_over(stored: Clause | None, entry: Mapping[str, Any]) -> dict[str, Any]:
    """Page and doubt stay unless given. A rewritten summary was compared with nothing."""
    kept: dict[str, Any] = {"page": stored.page, "doubt": stored.doubt} if stored else {}
    if stored and (entry.get("summary") or {}) == stored.summary:
        kept["compared"] = stored.compared
    merged = {name: value for name, value in kept.items() if value} | dict(entry)
    return {name: value for name, value in merged.items() if (name, value) != ("page", None)}


@transaction.atomic
def add_provision(
    clause: Clause, name: str, args: list[tuple[str, str]], rest: Mapping[str, Any], by: User
) -> None:
    """`args` are names with their units; `rest` has formula, unit, title and symbol."""
    if len(dict(args)) < len(args):
        raise Refused(_("Two arguments have the same name."), "invalid-code")
    codes.lock_code(clause.code_id)
    document = codes.code_documents(clause.code_id)[clause.code_id]
    document["provisions"][name] = {"clause": clause.number, "args": dict(args), **rest}
    save_code(document, by)


@transaction.atomic
def delete_clause(clause: Clause, by: User) -> None:
    """For one added by mistake."""
    code = codes.lock_code(clause.code_id) or clause.code
    if clause.owner_id is None or not rules.can_manage(by, clause):
        raise Forbidden(_("This clause is not yours to delete."))
    in_use = Conflict(_("Questions, provisions or other clauses depend on this one."), "in-use")
    provisions = by_clause(codes.provisions_in_force(code).values())
    tables = code.tables.filter(clause_number=clause.number)
    if clause.versions.exists() or provisions[clause.number] or tables.exists():
        raise in_use
    Clause.objects.filter(pk=clause.pk).update(chapter=None)
    try:
        clause.delete()
    except ProtectedError:
        raise in_use from None
    codes.refresh(code)
