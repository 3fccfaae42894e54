"""unknown-clause. It reads the raw document, so it runs even when the question does not load."""

from collections.abc import Iterator, Mapping
from itertools import islice
from typing import Any

from solver import limits
from solver.errors import Finding, Place, at, unknown
from solver.library.catalogue import Library
from solver.text.folding import latin_digits

_CHOOSE = (
    "The codes have no such clause. Remove it, and pick one with “Choose a clause”.",
    "چنین بندی در آیین‌نامه‌ها نیست. آن را حذف کنید و با دکمهٔ «انتخاب بند» بندی برگزینید.",
)


def _references(data: Mapping[str, Any]) -> Iterator[tuple[object, Place]]:
    clauses = data.get("clauses")
    for index, reference in enumerate(clauses if isinstance(clauses, list) else []):
        yield reference, ("clauses", index)
    for part in ("steps", "formulas"):
        for name, entry in entries.items() if isinstance(entries := data.get(part), dict) else ():
            if isinstance(entry, dict):
                yield entry.get("clause"), (part, name, "clause")


def unknown_clauses(data: Mapping[str, Any], library: Library) -> list[Finding]:
    findings: list[Finding] = []
    for reference, path in islice(_references(data), limits.LIST_LENGTH + limits.STEPS):
        if not isinstance(reference, str) or ":" not in reference:
            continue  # Loading reports these.
        code, number = latin_digits(reference).split(":", 1)
        with at(path, findings):
            if code not in library.code_ids:
                raise unknown(
                    "code edition",
                    "ویرایش آیین‌نامهٔ",
                    code,
                    library.code_ids,
                    code="unknown-clause",
                    in_form=_CHOOSE,
                )
            if number not in (numbers := library.clause_numbers(code)):
                parents = [other for other in numbers if number.startswith(f"{other}-")]
                nearest = [max(parents, key=len)] if parents else numbers
                raise unknown(
                    f"clause of {code}:",
                    f"در {code} بند",
                    number,
                    nearest,
                    code="unknown-clause",
                    in_form=_CHOOSE,
                )
    return findings
