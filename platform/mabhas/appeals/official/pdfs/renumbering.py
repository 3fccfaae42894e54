"""A box is drawn around a place in the booklet, but kept with that question's number in the key."""

from collections.abc import Iterator
from contextlib import contextmanager

from mabhas.appeals.models import PdfStatus, Picture, Sitting


def _numbers(sitting: Sitting) -> list[int]:
    pdf = sitting.pdfs.filter(status=PdfStatus.READY).first()
    return pdf.numbers if pdf else []


@contextmanager
def boxes_following(sitting: Sitting) -> Iterator[None]:
    """Around a correction of the PDF's order: each box, with its clauses, keeps its place."""
    before = _numbers(sitting)
    yield
    moves = {old: new for old, new in zip(before, _numbers(sitting), strict=True) if old != new}
    moved = sitting.questions.filter(number__in=moves).prefetch_related("pictures", "clauses")
    questions = {printed.number: printed for printed in moved}
    held = {
        old: (
            [each.pk for each in q.pictures.all() if each.page_id],
            list(q.clauses.all()),
            q.deeper,
        )
        for old, q in questions.items()
    }
    for old, (pictures, clauses, deeper) in held.items():
        printed = questions[moves[old]]
        Picture.objects.filter(pk__in=pictures).update(printed=printed)
        printed.clauses.set(clauses)
        printed.deeper = deeper
        printed.save(update_fields=["deeper"])
