"""A PDF's pages and where its questions lie on them, for the pages' scripts and the API alike."""

from collections.abc import Iterable
from typing import Any

from django.urls import reverse

from mabhas.appeals.models import BookletPdf, Page, Picture, PrintedQuestion
from mabhas.appeals.official.pdfs.pictures import EDGES


def image_of(image: Page | Picture, sitting_id: int, route: str) -> dict[str, Any]:
    url = reverse(route, args=[sitting_id, image.digest])
    return {"url": url, "width": image.width, "height": image.height}


class Layout:
    """`route` serves the images. Only an `editor` is given clauses and hidden pages."""

    def __init__(
        self, pdf: BookletPdf, route: str = "appeals:image", *, editor: bool = False
    ) -> None:
        self.pdf, self.route, self.editor = pdf, route, editor
        self._pages = {page.pk: page for page in pdf.pages.all()}

    def image(self, image: Page | Picture) -> dict[str, Any]:
        return image_of(image, self.pdf.sitting_id, self.route)

    def pages(self) -> list[dict[str, Any]]:
        return [
            {"number": page.number, "hidden": page.hidden, **self.image(page)}
            for page in self._pages.values()
            if self.editor or not page.hidden
        ]

    def questions(self) -> list[dict[str, Any]]:
        """In the booklet's order."""
        printed = self.pdf.sitting.questions.prefetch_related("pictures", "clauses")
        return sorted(map(self.question, printed), key=lambda question: question["position"])

    def question(self, printed: PrintedQuestion) -> dict[str, Any]:
        pictures = printed.pictures.all()
        question = {
            "position": self.pdf.numbers.index(printed.number) + 1,
            "number": printed.number,
            "boxes": self._boxes(pictures),
        }
        if self.editor:
            question["clauses"] = ", ".join(cited.reference for cited in printed.citations)
            question["figures"] = [{"id": p.pk, **self.image(p)} for p in pictures if p.is_figure]
        return question

    def _boxes(self, pictures: Iterable[Picture]) -> list[dict[str, Any]]:
        return [
            {
                "page": page.number,
                **dict(zip(EDGES, picture.edges or (), strict=True)),
                **self.image(picture),
            }
            for picture in pictures
            if (page := self._pages.get(picture.page_id or 0))
        ]
