"""Variants drawn and rendered ahead, so that starting a paper only has to pick among them."""

import secrets
from collections.abc import Collection, Iterable
from dataclasses import asdict
from typing import Any, NamedTuple

from django.db import connection

import solver.variants
from questions.images import image_urls
from questions.models import QuestionVersion, Variant
from questions.sheets import sheet_of
from solver.rendering import render

POOL_SIZE = 64
SEED_BITS = 48
TRIES_FOR_NEW_NUMBERS = 20

FIND_SLOTS = """
SELECT version_id, slot, id, option_count FROM questions_variant
JOIN unnest(%s::bigint[], %s::int[]) AS wanted (version_id, slot) USING (version_id, slot)
"""


class Slot(NamedTuple):
    version_id: int
    number: int


class Prepared(NamedTuple):
    variant_id: int
    option_count: int


def choose_slot(version_id: int, used: Collection[Slot]) -> Slot:
    """A slot outside `used`. Someone who has seen the whole pool makes it grow."""
    size = POOL_SIZE
    while True:
        for _ in range(POOL_SIZE):
            slot = Slot(version_id, secrets.randbelow(size))
            if slot not in used:
                return slot
        size += POOL_SIZE


def shown_in(variant: solver.variants.Variant, lang: str) -> dict[str, Any]:
    return asdict(render(variant, lang, image_urls(variant.question)))


def _draw_slots(version: QuestionVersion, numbers: Iterable[int]) -> None:
    sheet = sheet_of(version)
    taken = list(version.variants.values_list("data__params", flat=True))
    rows = []
    for number in sorted(numbers):
        for _ in range(TRIES_FOR_NEW_NUMBERS):
            variant = solver.variants.draw(sheet, secrets.randbits(SEED_BITS))
            data = variant.to_data()
            if not data["params"] or data["params"] not in taken:
                break
        taken.append(data["params"])
        rows.append(
            Variant(
                version=version,
                slot=number,
                data=data,
                key=list(variant.key),
                option_count=len(variant.options),
                shown_fa=shown_in(variant, "fa"),
                shown_en=shown_in(variant, "en"),
            )
        )
    # Another process may fill the same slot first; either draw will do.
    Variant.objects.bulk_create(rows, ignore_conflicts=True)


def _find(slots: Collection[Slot]) -> dict[Slot, Prepared]:
    with connection.cursor() as cursor:
        cursor.execute(FIND_SLOTS, [[s.version_id for s in slots], [s.number for s in slots]])
        return {Slot(*row[:2]): Prepared(*row[2:]) for row in cursor.fetchall()}


def fetch(slots: Collection[Slot]) -> dict[Slot, Prepared]:
    """The variants in these slots, drawing any that were not prepared."""
    found = _find(slots)
    missing = [slot for slot in slots if slot not in found]
    if not missing:
        return found
    versions = QuestionVersion.objects.filter(pk__in={slot.version_id for slot in missing})
    for version in versions.order_by("pk"):
        _draw_slots(version, [slot.number for slot in missing if slot.version_id == version.pk])
    return found | _find(missing)


def fill(version_id: int) -> None:
    fetch([Slot(version_id, number) for number in range(POOL_SIZE)])
