"""Variants' wording as compressed pieces of JSON. It never changes, so a process keeps it."""

from collections.abc import Sequence

from mabhas.core.memory import Memory
from mabhas.core.pieces import Piece, piece_of
from mabhas.core.statements import Statement, array_of
from mabhas.core.wording import LANGUAGES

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

_kept = Memory[tuple[Statement, int], Piece](
    KEPT_BYTES, lambda piece: len(piece.blocks) + OVERHEAD_BYTES
)


def wording_of(variant_ids: Sequence[int], form: str, lang: str) -> list[Piece]:
    read = READ[form, lang]
    keys = [(read, pk) for pk in variant_ids]
    pieces = _kept.known(keys)
    if missing := {key[1] for key in keys if key not in pieces}:
        found = {(read, pk): piece_of(text) for pk, text in read.rows(ids=array_of(missing))}
        _kept.keep(found)
        pieces |= found
    return [pieces[key] for key in keys]
