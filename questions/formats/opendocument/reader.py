"""An OpenDocument text (ODT) as the lines of a booklet."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from xml.etree.ElementTree import Element

from questions.formats.booklets.layout_tables import Cell, table_lines
from questions.formats.booklets.margins import as_margin
from questions.formats.booklets.pictures import Pictures
from questions.formats.common.containers import parse_xml
from questions.formats.common.errors import FormatError
from questions.formats.common.parsed_question import decode_base64
from questions.formats.common.plain_text import ready
from questions.formats.common.source import Booklet, SourceLine, Text
from questions.formats.documents import paragraphs
from questions.formats.documents.elements import attribute, integer, local_name
from questions.formats.documents.paragraphs import Look, Paragraph
from questions.formats.opendocument.formulas import Formula
from questions.formats.opendocument.list_numbers import Counter, Numbering
from questions.formats.opendocument.styles import Styles

MIMETYPE = b"application/vnd.oasis.opendocument.text"
MOST_REPEATS = 40  # Of a space or a cell that says how often it stands.

_UNSEEN = {"tracked-changes", "number", "forms", "ruby-text", "title", "desc", "script"}
_SHAPES = {"frame", "g", "custom-shape", "rect", "line", "polyline", "polygon", "path", "circle"}
_SHAPES |= {"ellipse", "connector", "measure", "caption", "regular-polygon", "control"}
_ROW_GROUPS = ("table-header-rows", "table-rows", "table-row-group")


def open_document_booklet(files: Mapping[str, bytes]) -> Booklet:
    if b"encryption-data" in files.get("META-INF/manifest.xml", b"") or "content.xml" not in files:
        raise FormatError(
            fa="این سند رمز دارد یا خراب است. آن را بدون رمز ذخیره کنید.",
            en="The document is protected by a password, or damaged. Save it with no password.",
        )
    styles, content = (parse_xml(files.get(n, b"<none/>")) for n in ("styles.xml", "content.xml"))
    document = _Document(files, [styles, content])
    lines = [x for body in content.iterfind("{*}body") for x in document.blocks(body, Look())]
    margins = {
        " ".join("".join(margin.itertext()).split())[:2000]
        for margin in styles.iterfind(".//{*}master-page/*")
    }
    place = f"paragraph {document.count}"
    lines += [as_margin(SourceLine(Text.of(text), place)) for text in sorted(margins) if text]
    return Booklet("document", lines, document.pictures.images)


class _Document:
    def __init__(self, files: Mapping[str, bytes], parts: list[Element]) -> None:
        self.files = files
        self.styles = Styles(parts)
        self.numbering = Numbering(parts)
        self.pictures = Pictures()
        self.formulas: dict[str, Formula | None] = {}
        self.count = 0

    def blocks(self, parent: Element, look: Look) -> Iterator[SourceLine]:
        for element in parent:
            yield from self._block(element, look)

    def _block(self, element: Element, look: Look) -> Iterator[SourceLine]:
        name = local_name(element)
        if name in ("p", "h"):
            paragraph = self._paragraph(element, look)
            if name == "h" and attribute(element, "is-list-header") != "true":
                paragraph.label = self.numbering.label(self.numbering.outline, paragraph.level)
            yield from paragraph.lines()
        elif name == "list":
            first = next(element.iterfind(".//{*}p"), element)
            style = attribute(element, "style-name") or self.styles.setting(
                first, "list-style-name"
            )
            yield from self._list(element, self.numbering.counter(element, style), 1, look)
        elif name == "table":
            yield from table_lines(list(self._rows(element, look)))
        elif name in _SHAPES:
            paragraph = Paragraph(f"paragraph {self.count}")
            self._drawing(element, paragraph, look)
            yield from paragraph.lines()
        elif name not in _UNSEEN:
            hidden = look.hidden or attribute(element, "display") == "none"
            yield from self.blocks(element, replace(look, hidden=hidden))

    def _list(
        self, element: Element, counter: Counter, depth: int, look: Look
    ) -> Iterator[SourceLine]:
        for item in element:
            for order, child in enumerate(c for c in item if local_name(c) != "soft-page-break"):
                if local_name(child) == "list":
                    inner = Counter(attribute(child, "style-name", counter.style), counter.counts)
                    yield from self._list(child, inner, depth + 1, look)
                elif order == 0 and local_name(item) == "list-item":
                    paragraph = self._paragraph(child, look)
                    start = attribute(item, "start-value")
                    paragraph.label = self.numbering.label(counter, depth, start)
                    yield from paragraph.lines()
                else:
                    yield from self._block(child, look)

    def _rows(self, table: Element, look: Look) -> Iterator[list[Cell]]:
        for row in table:
            if local_name(row) in _ROW_GROUPS:
                yield from self._rows(row, look)
            elif local_name(row) == "table-row":
                cells: list[Cell] = []
                for cell in row.iterfind("{*}table-cell"):
                    shaded = self.styles.look("table-cell", attribute(cell, "style-name"), look)
                    repeats = min(
                        integer(attribute(cell, "number-columns-repeated"), 1), MOST_REPEATS
                    )
                    lines = list(self.blocks(cell, shaded))
                    cells += [lines] * (repeats if len(lines) < 2 else 1)
                yield cells

    def _paragraph(self, element: Element, look: Look) -> Paragraph:
        self.count += 1
        look = self.styles.look("paragraph", attribute(element, "style-name"), look)
        level = integer(attribute(element, "outline-level"), 1) if local_name(element) == "h" else 0
        level = max(level, self.styles.is_title(element))
        paragraph = Paragraph(f"paragraph {self.count}", "", replace(look, font=""), level)
        self._inside(element, paragraph, look)
        return paragraph

    def _inside(self, element: Element, paragraph: Paragraph, look: Look) -> None:
        paragraph.add(_collapsed(element.text), look)
        for child in element:
            self._inline(child, paragraph, look)
            paragraph.add(_collapsed(child.tail), look)

    def _inline(self, element: Element, paragraph: Paragraph, look: Look) -> None:
        name = local_name(element)
        if name == "s":
            paragraph.add(" " * min(integer(attribute(element, "c"), 1), MOST_REPEATS), look)
        elif name in ("tab", "line-break"):
            paragraph.add("\t" if name == "tab" else "\n", look)
        elif name in ("change", "change-start"):
            paragraph.notes.append(paragraphs.TRACKED_NOTE)
        elif name == "annotation":
            paragraph.notes.append(paragraphs.COMMENT_NOTE)
        elif name == "note":
            count = self.count
            lines = [x for b in element.iterfind("{*}note-body") for x in self.blocks(b, Look())]
            self.count = count
            paragraph.add_footnote(lines, look)
        elif name in _SHAPES:
            self._drawing(element, paragraph, replace(look, font="", shift=0))
        elif name == "hidden-text":
            self._inside(element, paragraph, replace(look, hidden=True))
        elif name not in _UNSEEN:
            style = attribute(element, "style-name") if name == "span" else ""
            self._inside(element, paragraph, self.styles.look("text", style, look))

    def _drawing(self, shape: Element, paragraph: Paragraph, look: Look) -> None:
        """A shape or chart has no image file, so it is reported as a missing one."""
        if formula := self._formula(shape.find("{*}object")):
            paragraph.add(ready(f"${formula.tex}$") if formula.tex else "", look)
            paragraph.doubts += [] if formula.understood else [paragraphs.FORMULA_DOUBT]
            return
        box = shape.find("{*}text-box")
        holds_text = (
            local_name(shape) in ("custom-shape", "rect") and "".join(shape.itertext()).strip()
        )
        if box is not None or holds_text:
            paragraph.boxes += self.blocks(shape if box is None else box, Look(hidden=look.hidden))
            return
        images = shape.findall("{*}image") if local_name(shape) == "frame" else []
        alt = shape.findtext("{*}desc") or shape.findtext("{*}title") or ""
        picture = self.pictures.add("drawing", None, alt)
        for image in images:  # A drawing may come with a copy that we can show.
            path = attribute(image, "href").removeprefix("./")
            content = self.files.get(path) or decode_base64(image.findtext("{*}binary-data") or "")
            picture = self.pictures.add(path or "image", content, alt)
            if self.pictures.can_show(content):
                break
        if attribute(shape, "anchor-type") == "as-char":
            paragraph.add(picture, look)
        elif not look.hidden:
            paragraph.floating.append(picture)

    def _formula(self, embedded: Element | None) -> Formula | None:
        if embedded is None:
            return None
        if (math := embedded.find("{*}math")) is not None:
            return Formula(math)
        path = attribute(embedded, "href").removeprefix("./").rstrip("/") + "/content.xml"
        if path not in self.formulas:
            root = parse_xml(self.files.get(path, b"<none/>"))
            self.formulas[path] = Formula(root) if local_name(root) == "math" else None
        return self.formulas[path]


def _collapsed(text: str | None) -> str:
    """In this XML a line break is only a space."""
    return (text or "").replace("\n", " ").replace("\t", " ")
