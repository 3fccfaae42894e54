"""Variants drawn and rendered ahead, so that starting a paper only has to pick among them."""

import logging
import random
import secrets
from collections.abc import Collection, Iterable, Mapping, Sequence
from copy import copy
from typing import Any, NamedTuple, cast

from django.db import connection
from django.utils.translation import gettext as _

import solver.variants.draws
from mabhas.core.errors import Conflict
from mabhas.core.memory import Memory
from mabhas.core.statements import Statement, array_of
from questions.bank.compiled import compiled_question
from questions.bank.images import image_urls
from questions.models import QuestionVersion, Variant
from solver.errors import QuestionError
from solver.solutions.display import render

POOL_SIZE = 64
SEED_BITS = 48
TRIES_PER_SLOT = 20
NO_NUMBERS = "{}"
SLOTS_KEPT = 48_000

# With a plain join, the planner may read the whole table.
FIND_SLOTS = Statement(
    """
SELECT wanted.*, variant.*
FROM unnest(%(versions)s::bigint[], %(slots)s::int[]) AS wanted (version_id, slot), LATERAL (
    SELECT id, option_count, data ->> 'params' FROM questions_variant
    WHERE version_id = wanted.version_id AND slot = wanted.slot LIMIT 1
) AS variant
""",
    versions="bigint[]",
    slots="int[]",
)

logger = logging.getLogger(__name__)


class Slot(NamedTuple):
    version_id: int
    number: int


class Prepared(NamedTuple):
    variant_id: int
    option_count: int
    numbers: str = NO_NUMBERS  # The values of its parameters, as text that can be compared.


# A slot's variant never changes.
_kept = Memory[Slot, Prepared](SLOTS_KEPT)


class Undrawable(Conflict):
    """Not one variant of this version can be made."""

    def __init__(self, version: QuestionVersion) -> None:
        message = _("No variant of the question “%(id)s” can be made; its author must mend it.")
        super().__init__(message % {"id": version.question.slug}, "undrawable")
        self.version_id = version.pk


def choose_slot(version_id: int, used: Collection[Slot], size: int = POOL_SIZE) -> Slot:
    """A slot outside `used`. Someone who has seen the whole pool makes it grow."""
    while True:
        for _try in range(POOL_SIZE):
            slot = Slot(version_id, secrets.randbelow(size))
            if slot not in used:
                return slot
        size += POOL_SIZE


def choose(
    version_ids: Sequence[int], met: Collection[Slot], size: int = POOL_SIZE
) -> list[Prepared]:
    """A variant of each version, with numbers that are new to someone who has `met` those slots."""
    wanted = set(version_ids)
    used = {slot for slot in met if slot.version_id in wanted}
    if not used and len(wanted) == len(version_ids):  # As for most of a hall.
        numbers = random.Random(secrets.randbits(128)).choices(range(size), k=len(version_ids))
        return _in_slots(list(zip(version_ids, numbers, strict=True)))
    slots = []
    for version_id in version_ids:
        slots.append(choose_slot(version_id, used, size))
        used.add(slots[-1])
    found = fetch(used)
    # How lately each set of numbers was seen: 1 in an earlier attempt, 2 in this one.
    seen = {(slot.version_id, found[slot].numbers): 1 for slot in used.difference(slots)}
    chosen = []
    for slot in slots:
        variant = found[slot]
        if variant.numbers != NO_NUMBERS and (slot.version_id, variant.numbers) in seen:
            variant = _least_familiar(slot, found, seen)
        seen[slot.version_id, variant.numbers] = 2
        chosen.append(variant)
    return chosen


def _in_slots(pairs: Sequence[tuple[int, int]]) -> list[Prepared]:
    """A plain pair finds its `Slot` in a mapping, and is far cheaper to make."""
    slots = cast(Sequence[Slot], pairs)
    if len(found := _kept.known(slots)) < len(slots):
        found = fetch(list(map(Slot._make, pairs)))
    return [found[slot] for slot in slots]


def _least_familiar(
    slot: Slot, taken: dict[Slot, Prepared], seen: Mapping[tuple[int, str], int]
) -> Prepared:
    """A question with few combinations has the same numbers in several slots."""
    spare = list(fetch(set(_slots_of(slot.version_id)) - taken.keys()).items())
    secrets.SystemRandom().shuffle(spare)
    other, variant = min(
        [(slot, taken[slot]), *spare],
        key=lambda pair: seen.get((slot.version_id, pair[1].numbers), 0),
    )
    taken[other] = variant
    return variant


def shown_in(variant: solver.variants.draws.Variant, lang: str) -> dict[str, Any]:
    return vars(render(variant, lang, image_urls(variant.question)))


def row_of(version: QuestionVersion, variant: solver.variants.draws.Variant) -> Variant:
    """Not yet saved, and in no slot."""
    return Variant(
        version=version,
        data=variant.to_data(),
        key=list(variant.key),
        option_count=len(variant.options),
        shown_fa=shown_in(variant, "fa"),
        shown_en=shown_in(variant, "en"),
    )


def _draw(version: QuestionVersion, taken: Collection[object], unsaved: list[Variant]) -> Variant:
    """With numbers outside `taken`, if some seed finds them. A seed that fails is passed over."""
    for tries_left in reversed(range(TRIES_PER_SLOT)):
        try:
            variant = solver.variants.draws.draw(
                compiled_question(version), secrets.randbits(SEED_BITS)
            )
            data = variant.to_data()
            if tries_left and data["params"] and data["params"] in taken:
                continue
            return row_of(version, variant)
        except QuestionError as error:
            failure = error
    logger.warning("Could not draw %s: %s", version.question.slug, failure)
    # Repeating a variant that works is better than keeping a candidate from starting.
    if twin := copy(secrets.choice(unsaved)) if unsaved else version.variants.order_by("?").first():
        twin.pk = None
        return twin
    raise Undrawable(version)


def _draw_slots(version: QuestionVersion, numbers: Iterable[int]) -> None:
    taken = list(version.variants.values_list("data__params", flat=True))
    rows: list[Variant] = []
    for number in sorted(numbers):
        rows.append(_draw(version, taken, rows))
        rows[-1].slot = number
        taken.append(rows[-1].data["params"])
    # Another process may fill the same slot first; either draw will do.
    Variant.objects.bulk_create(rows, ignore_conflicts=True)


def _find(slots: Collection[Slot]) -> dict[Slot, Prepared]:
    if not slots:
        return {}
    versions, numbers = array_of(s.version_id for s in slots), array_of(s.number for s in slots)
    rows = FIND_SLOTS.rows(versions=versions, slots=numbers)
    return {Slot(*row[:2]): Prepared(*row[2:]) for row in rows}


def fetch(slots: Collection[Slot]) -> dict[Slot, Prepared]:
    """The variants in these slots, drawing any that were not prepared."""
    known = _kept.known(slots)
    if not (missing := [slot for slot in slots if slot not in known]):
        return known
    if connection.in_atomic_block:  # What it finds might yet be rolled back.
        return known | _find_or_draw(missing)
    # A hall soon asks for the rest of these pools.
    found = _find({*missing}.union(*(_slots_of(slot.version_id) for slot in missing)))
    found |= _find_or_draw([slot for slot in missing if slot not in found])
    _kept.keep(found)
    return known | {slot: found[slot] for slot in missing}


def _find_or_draw(slots: Collection[Slot]) -> dict[Slot, Prepared]:
    found = _find(slots)
    missing = [slot for slot in slots if slot not in found]
    if not missing:
        return found
    versions = QuestionVersion.objects.filter(pk__in={slot.version_id for slot in missing})
    for version in versions.order_by("pk"):
        _draw_slots(version, [slot.number for slot in missing if slot.version_id == version.pk])
    return found | _find(missing)


def _slots_of(version_id: int, size: int = POOL_SIZE) -> list[Slot]:
    return [Slot(version_id, number) for number in range(size)]


def fill(version_id: int, size: int = POOL_SIZE) -> None:
    _find_or_draw(_slots_of(version_id, size))
