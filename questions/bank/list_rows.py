"""What the bank's list keeps beside each question, so that filtering reads no documents."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from questions.models import Listing, QuestionVersion
from solver.text.folding import squeeze

SEARCHED_FIELDS = ("id", "title", "stem", "tags")


def _texts(value: object) -> Iterator[str]:
    if isinstance(value, dict | list):
        for part in value.values() if isinstance(value, dict) else value:
            yield from _texts(part)
    elif value is not None:
        yield str(value)


def words_of(document: Mapping[str, Any]) -> str:
    return " ".join(map(squeeze, _texts([document.get(name) for name in SEARCHED_FIELDS])))


def _listing(version: QuestionVersion) -> Listing:
    document = version.data
    tags = list(dict.fromkeys(_texts(document.get("tags"))))
    return Listing(question_id=version.question_id, words=words_of(document), tags=tags)


def list_versions(versions: Iterable[QuestionVersion]) -> None:
    Listing.objects.bulk_create(
        map(_listing, versions),
        update_conflicts=True,
        unique_fields=["question"],
        update_fields=["words", "tags"],
    )
