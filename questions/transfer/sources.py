"""The lines of an uploaded booklet, kept to show beside each row and to read again."""

import base64
import hashlib
import json
from dataclasses import dataclass, replace
from functools import cached_property

from django.urls import reverse

from questions.bank.images import store_images
from questions.formats.booklets.markdown import shown
from questions.formats.common.source import Booklet
from questions.models import Image, ImportJob, ImportRow, RowKind
from solver.text.markup import to_inline_html

MOST_LINES = 300


@dataclass(frozen=True)
class ShownLine:
    index: int
    text: str  # Markdown.
    html: str


def keep(job: ImportJob, booklet: Booklet) -> None:
    """Its pictures are stored apart, so that a page of the preview need not load them."""
    store_images(booklet.images)
    digests = {
        name: hashlib.sha256(base64.b64decode(content)).hexdigest()
        for name, content in booklet.images.items()
    }
    job.booklet = json.dumps(replace(booklet, images=digests).to_json())


class Source:
    """Empty unless the file was a booklet."""

    def __init__(self, job: ImportJob) -> None:
        self._kept = (
            Booklet.from_json(json.loads(job.booklet)) if job.booklet else Booklet("text", [])
        )

    @cached_property
    def booklet(self) -> Booklet:
        found = Image.objects.in_bulk(list(self._kept.images.values()))
        images = {
            name: base64.b64encode(found[digest].content).decode()
            for name, digest in self._kept.images.items()
            if digest in found
        }
        return replace(self._kept, images=images)

    def indexes(self, row: ImportRow) -> list[int]:
        """The row's own lines. A footer in the middle of a question has a row to itself."""
        lines, aside = self._kept.lines, row.kind == RowKind.ASIDE
        return [i for i in row.span if lines[i].text and (lines[i].role == "aside") == aside]

    def can_regroup(self, row: ImportRow) -> bool:
        """Whether its lines can be read again, in other company."""
        if row.kind in (RowKind.GAP, RowKind.ASIDE) or not row.span:
            return False
        return self._kept.lines[row.span[0]].role != "record"

    def own_lines(self, row: ImportRow) -> list[ShownLine]:
        return self._shown(self.indexes(row))

    def lines_from_elsewhere(self, row: ImportRow) -> list[ShownLine]:
        parts = [] if row.kind == RowKind.ASIDE else row.also
        return self._shown([i for part in parts for i in range(*part) if self._kept.lines[i].text])

    def _shown(self, indexes: list[int]) -> list[ShownLine]:
        texts = {index: shown(self._kept, index) for index in indexes[:MOST_LINES]}
        return [ShownLine(i, text, to_inline_html(text, self._url)) for i, text in texts.items()]

    def _url(self, name: str) -> str:
        digest = self._kept.images.get(name)
        return reverse("image", args=[digest]) if digest else ""
