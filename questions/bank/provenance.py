"""Only the shipped bank, whose tests prove it, may say that it matches a published solution."""

from collections.abc import Collection, Mapping
from typing import Any

from solver.errors import Finding

PROVEN = "published-solution"


def without_claim(document: Mapping[str, Any], instead: str) -> dict[str, Any]:
    claimed = document.get("provenance") == PROVEN
    return {**document, "provenance": instead} if claimed else dict(document)


def without_examples(document: dict[str, Any], places: Collection[str | int]) -> dict[str, Any]:
    """They are dropped, never recomputed: an example is of use only when worked independently."""
    if not places:
        return document
    kept = [example for place, example in enumerate(document["examples"]) if place not in places]
    return {key: value for key, value in (document | {"examples": kept}).items() if value != []}


def false_claims(document: Mapping[str, Any]) -> list[Finding]:
    if document.get("provenance") != PROVEN:
        return []
    finding = Finding(
        message=f"Only shipped questions may claim {PROVEN}. Choose another provenance; a "
        "reviewer's sign-off vouches for a question written here.",
        message_fa=f"منشأ {PROVEN} ویژهٔ سؤال‌های همراه برنامه است. منشأ دیگری برگزینید؛ درستی "
        "سؤالی را که اینجا نوشته شده تأیید داور نشان می‌دهد.",
        path=("provenance",),
        in_form=(
            "This provenance is for shipped questions. Choose another from the list; "
            "a reviewer's sign-off vouches for a question written here.",
            "این منشأ ویژهٔ سؤال‌های همراه برنامه است. منشأ دیگری انتخاب کنید؛ درستی "
            "سؤالی را که اینجا نوشته شده تأیید داور نشان می‌دهد.",
        ),
    )
    return [finding]
