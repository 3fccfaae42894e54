"""Variants' wording as compressed pieces of JSON. It never changes, so a process keeps it."""

from collections.abc import Collection, Sequence

from mabhas.core.memory import Memory
from mabhas.core.pieces import Piece, piece_of
from mabhas.core.statements import Statement, array_of
from mabhas.core.wording import LANGUAGES
from mabhas.exams.models import PackedWording
from questions.models import Variant

# A hall's worth: 64 variants of 370 questions.
KEPT_BYTES = 32 * 10**6
OVERHEAD_BYTES = 300

# What each form takes of a variant's wording.
FORMS = {
    # An element of the exam page's array. `<` could end the script element that holds it.
    "html": r"replace(({} - 'stem' - 'options')::text, '<', '\u003c')",
    # The end of one of the API's items.
    "fields": "',' || substr({}::text, 2)",
}
READ = {
    (form, lang): Statement(
        f"SELECT wanted, (SELECT {text.format(f'shown_{lang}')} FROM questions_variant"
        " WHERE id = wanted) FROM unnest(%(ids)s::bigint[]) AS wanted",
        ids="bigint[]",
    )
    for form, text in FORMS.items()
    for lang in LANGUAGES
}

# What nearly all of a hall asks for, and so what the worker packs ahead.
PACKED = READ["html", "fa"]
READ_PACKED = Statement(
    """
SELECT variant_id, blocks, length, crc FROM unnest(%(ids)s::bigint[]) AS wanted,
    LATERAL (SELECT * FROM exams_packedwording WHERE variant_id = wanted LIMIT 1) AS packed
""",
    ids="bigint[]",
)

_kept = Memory[tuple[Statement, int], Piece](
    KEPT_BYTES, lambda piece: len(piece.blocks) + OVERHEAD_BYTES
)


def _compressed(read: Statement, variant_ids: Collection[int]) -> dict[int, Piece]:
    rows = read.rows(ids=array_of(variant_ids)) if variant_ids else []
    return {pk: piece_of(text) for pk, text in rows}


def _fetch(read: Statement, variant_ids: set[int]) -> dict[int, Piece]:
    rows = READ_PACKED.rows(ids=array_of(variant_ids)) if read is PACKED else []
    packed = {row[0]: Piece._make(row[1:]) for row in rows}
    return packed | _compressed(read, variant_ids.difference(packed))


def wording_of(variant_ids: Sequence[int], form: str, lang: str) -> list[Piece]:
    read = READ[form, lang]
    keys = [(read, pk) for pk in variant_ids]
    pieces = _kept.known(keys)
    if missing := {key[1] for key in keys if key not in pieces}:
        found = {(read, pk): piece for pk, piece in _fetch(read, missing).items()}
        _kept.keep(found)
        pieces |= found
    return [pieces[key] for key in keys]


def pack(version_id: int, pool_size: int) -> None:
    """Or each web process would compress the whole pool in an exam's first seconds."""
    unpacked = Variant.objects.filter(version=version_id, slot__lt=pool_size, packed=None)
    pieces = _compressed(PACKED, list(unpacked.values_list("pk", flat=True)))
    rows = [
        PackedWording(variant_id=pk, blocks=blocks, length=length, crc=crc)
        for pk, (blocks, length, crc) in pieces.items()
    ]
    PackedWording.objects.bulk_create(rows, ignore_conflicts=True)
