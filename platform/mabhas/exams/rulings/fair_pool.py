"""Puts a fair variant in place of each pooled one that is unfair under a paper's rulings.

A paper that a correction spared goes on giving the version that its first candidates had.
"""

import json
import secrets
import zlib
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import lru_cache, partial

from django.db import transaction

from mabhas.exams.rulings import ruled_versions
from mabhas.exams.rulings.fairness import first_fair
from mabhas.exams.rulings.record import Key, records_of
from questions.bank import variant_pool
from questions.bank.compiled import drawn
from questions.bank.variant_pool import Prepared, Slot
from questions.models import Variant
from solver.errors import QuestionError
from solver.variants import draws

# Each key has a run of slots of its own, far above the pool's.
SLOTS_A_KEY, RUNS = 100_000, 20_000


@dataclass
class _PaperKeys:
    keys: dict[int, Key]  # of the versions whose key is not their own
    uncorrected: dict[int, int]  # the version that is given, by the bank's
    fair: dict[int, Prepared] = field(default_factory=dict)  # by the pooled variant's id


@lru_cache(maxsize=32)
def _keys(paper_id: int | None, ruled: frozenset[tuple[int, ruled_versions.Ruled]]) -> _PaperKeys:
    records = records_of({each.question_id for _version, each in ruled})
    known = _PaperKeys({}, {})
    for version, each in ruled:
        if (record := records.get(each.question_id)) and version in record.versions:
            if (given := record.given_on(version, paper_id)) != version:
                known.uncorrected[version] = given
            if not (key := record.key(given, paper_id)).is_original:
                known.keys[version] = key
    return known


def _keys_on(paper_id: int | None, drawn_ids: Sequence[int] = ()) -> _PaperKeys:
    return _keys(paper_id, frozenset(ruled_versions.current(drawn_ids).items()))


def versions_given(paper_id: int, version_ids: Sequence[int]) -> list[int]:
    uncorrected = _keys_on(paper_id, version_ids).uncorrected
    return [uncorrected.get(pk, pk) for pk in version_ids]


def void_versions(paper_id: int | None) -> set[int]:
    return {version for version, key in _keys_on(paper_id).keys.items() if not key.readings}


def _own_numbers_first(variant: draws.Variant) -> Iterator[draws.Variant]:
    yield variant
    for _ in range(variant_pool.TRIES_PER_SLOT):
        with suppress(QuestionError):
            yield draws.draw(variant.question, secrets.randbits(variant_pool.SEED_BITS))


def _fair_twin(pooled: Prepared, key: Key) -> Prepared:
    row = Variant.objects.select_related("version").get(pk=pooled.variant_id)
    seen = drawn(row)
    fair = first_fair(_own_numbers_first(seen), key) if seen.params else None
    if fair is None or fair is seen:
        return pooled
    run = 1 + zlib.crc32(json.dumps(key.readings, sort_keys=True).encode()) % RUNS
    slot = Slot(row.version_id, run * SLOTS_A_KEY + (row.slot or 0))
    try:
        twin = variant_pool.row_of(row.version, fair)
    except QuestionError:
        return pooled
    twin.slot = slot.number
    Variant.objects.bulk_create([twin], ignore_conflicts=True)  # Another process's will do.
    return variant_pool.fetch([slot])[slot]


def _in_place_of(pooled: Prepared, version_id: int | None, key: Key | None) -> Prepared:
    if version_id:
        slot = Slot(version_id, Variant.objects.get(pk=pooled.variant_id).slot or 0)
        pooled = variant_pool.fetch([slot])[slot]
    return _fair_twin(pooled, key) if key and key.readings else pooled


def fair_variants(
    paper_id: int | None, version_ids: Sequence[int], pooled: Sequence[Prepared]
) -> list[Prepared]:
    """No paper stands for one that is yet to be made."""
    known, chosen = _keys_on(paper_id, version_ids), []
    for version_id, variant in zip(version_ids, pooled, strict=True):
        key, fair = known.keys.get(version_id), known.fair.get(variant.variant_id)
        earlier = known.uncorrected.get(version_id)
        if fair is None and (earlier or (key and key.readings)):
            fair = _in_place_of(variant, earlier, key)
            transaction.on_commit(partial(known.fair.__setitem__, variant.variant_id, fair))
        chosen.append(fair or variant)
    return chosen
