"""A DOCX file as the lines of a booklet."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from xml.etree.ElementTree import Element

from questions.formats.booklets.layout_tables import Cell, table_lines
from questions.formats.booklets.margins import as_margin
from questions.formats.booklets.pictures import Pictures
from questions.formats.common.containers import parse_xml
from questions.formats.common.plain_text import ready
from questions.formats.common.source import Booklet, SourceLine, Text
from questions.formats.documents import paragraphs
from questions.formats.documents.elements import attribute, local_name
from questions.formats.documents.paragraphs import Look, Paragraph
from questions.formats.word.equations import to_tex
from questions.formats.word.list_numbers import Numbering
from questions.formats.word.styles import Styles

DOCUMENT = "word/document.xml"

_CHARACTERS = {"tab": "\t", "ptab": "\t", "br": "\n", "cr": "\n"}
_CHARACTERS |= {"noBreakHyphen": "-", "softHyphen": "\u200c"}
_UNSEEN = {"Fallback", "instrText", "pPr", "rPr", "sdtPr", "sectPr", "tcPr", "rt"}
_REMOVED = {"del", "moveFrom"}
_SHAPES = {"line", "oval", "rect", "shape", "polyline", "curve", "arc", "roundrect", "wsp"}


def word_booklet(files: Mapping[str, bytes]) -> Booklet:
    document = _Document(files)
    lines = list(document.blocks(parse_xml(files[DOCUMENT]), Look()))
    margins = {
        _words(parse_xml(content))
        for name, content in files.items()
        if re.fullmatch(r"word/(?:header|footer)\d*\.xml", name)
    }
    place = f"paragraph {document.count}"
    lines += [as_margin(SourceLine(Text.of(text), place)) for text in sorted(margins) if text]
    return Booklet("document", lines, document.pictures.images)


def _words(element: Element) -> str:
    texts = (
        "".join(t.text or "" for t in p.iterfind(".//{*}t")) for p in element.iterfind(".//{*}p")
    )
    return " ".join(texts).strip()[:2000]


def _children(parent: Element, name: str) -> Iterator[Element]:
    """Those of this name, also where a content control wraps them."""
    for child in parent:
        if local_name(child) == name:
            yield child
        elif local_name(child) in ("sdt", "sdtContent", "customXml"):
            yield from _children(child, name)


class _Document:
    def __init__(self, files: Mapping[str, bytes]) -> None:
        def part(name: str) -> Element:
            return parse_xml(files.get(f"word/{name}", b"<none/>"))

        self.files = files
        self.styles = Styles(part("styles.xml"))
        self.numbering = Numbering(part("numbering.xml"), self.styles)
        self.targets = {
            link.get("Id", ""): "word/" + re.sub("^/word/", "", link.get("Target", ""))
            for link in part("_rels/document.xml.rels")
        }
        self.footnotes = {
            (f"{kind}Reference", attribute(note, "id")): note
            for kind in ("footnote", "endnote")
            for note in part(f"{kind}s.xml")
        }
        self.pictures = Pictures()
        self.count = 0

    def blocks(self, parent: Element, look: Look) -> Iterator[SourceLine]:
        joined: Paragraph | None = None  # One whose end was deleted runs on into the next.
        for element in parent:
            name = local_name(element)
            if name == "p":
                paragraph = self._paragraph(element, look, joined)
                joined = paragraph if _is_removed(element.find("{*}pPr/{*}rPr")) else None
                yield from [] if joined else paragraph.lines()
                continue
            yield from joined.lines() if joined else []
            joined = None
            if name == "tbl":
                yield from table_lines(self._rows(element, look))
            elif name not in _UNSEEN | _REMOVED:
                yield from self.blocks(element, look)
        yield from joined.lines() if joined else []

    def _rows(self, table: Element, look: Look) -> list[list[Cell]]:
        def cell(element: Element) -> Cell:
            fill = attribute(element.find("{*}tcPr/{*}shd"), "fill", look.highlight)
            return list(self.blocks(element, replace(look, highlight=fill)))

        rows = [row for row in _children(table, "tr") if not _is_removed(row.find("{*}trPr"))]
        return [[cell(element) for element in _children(row, "tc")] for row in rows]

    def _paragraph(self, element: Element, look: Look, joined: Paragraph | None) -> Paragraph:
        self.count += 1
        paragraph = joined or Paragraph(f"paragraph {self.count}")
        look = self.styles.paragraph_look(element, look)
        self._inline(element, paragraph, look)
        mark = element.find("{*}pPr/{*}rPr")
        paragraph.label_look = replace(self.styles.run_look(mark, look), font="")
        if not (_is_removed(mark) or paragraph.label_look.hidden):
            paragraph.label = self.numbering.label(element)
        paragraph.level = self.styles.heading_level(element)
        return paragraph

    def _inline(self, element: Element, paragraph: Paragraph, look: Look) -> None:
        name = local_name(element)
        if name in _REMOVED or name in ("ins", "moveTo"):
            paragraph.notes.append(paragraphs.TRACKED_NOTE)
        if name in _UNSEEN or name in _REMOVED:
            return
        if name == "t":
            paragraph.add(element.text or "", look)
        elif name in _CHARACTERS:
            paragraph.add(_CHARACTERS[name], look)
        elif name == "sym":
            code = attribute(element, "char")
            sign = (
                chr(int(code, 16))
                if re.fullmatch("(?i)[0-9a-cef][0-9a-f]{1,3}", code)
                else "\uf000"
            )
            paragraph.add(sign, replace(look, font=attribute(element, "font")))
        elif name in ("footnoteReference", "endnoteReference"):
            self._footnote((name, attribute(element, "id")), paragraph, look)
        elif name == "commentReference":
            paragraph.notes.append(paragraphs.COMMENT_NOTE)
        elif name == "oMath":
            formula = to_tex(element).strip()
            paragraph.add(ready(f"${formula}$") if formula else "", replace(look, font=""))
        elif name in ("drawing", "pict", "object"):
            self._drawing(element, paragraph, replace(look, font="", shift=0))
        else:
            if name == "r":
                text = "".join(part.text or "" for part in element.iterfind("{*}t"))
                look = self.styles.run_look(element.find("{*}rPr"), look, text)
            for child in element:
                self._inline(child, paragraph, look)

    def _footnote(self, name: tuple[str, str], paragraph: Paragraph, look: Look) -> None:
        note = self.footnotes.pop(name, None)  # Taken out, so that none can hold itself.
        if note is not None:
            count, lines = self.count, list(self.blocks(note, Look()))
            self.count = count
            paragraph.add_footnote(lines, look)

    def _drawing(self, drawing: Element, paragraph: Paragraph, look: Look) -> None:
        """A shape or chart has no image file, so it is reported as a missing one."""
        alt = attribute(drawing.find(".//{*}docPr"), "descr")
        boxes = drawing.findall(".//{*}txbxContent")
        boxed = {id(element) for box in boxes for element in box.iter()}
        own = [element for element in drawing.iter() if id(element) not in boxed]
        links = [attribute(e, "embed") for e in own if local_name(e) == "blip"]
        links += [attribute(e, "id") for e in own if local_name(e) == "imagedata"]
        if any(attribute(element, "hr") == "t" for element in own):
            return  # A horizontal rule.
        paths = [self.targets.get(link, "drawing") for link in links]
        shapes = sum(local_name(element) in _SHAPES for element in own)
        if not paths and not (len(boxes) == 1 and shapes <= 1):
            paths = ["drawing"]
        pictures = [self.pictures.add(path, self.files.get(path), alt) for path in paths]
        if drawing.find("{*}anchor") is None:
            paragraph.add("".join(pictures), look)
        elif not look.hidden:
            paragraph.floating += pictures
        inner = {id(element) for box in boxes for element in box.iterfind(".//{*}txbxContent")}
        for box in boxes:
            paragraph.boxes += [] if id(box) in inner else self.blocks(box, Look())


def _is_removed(settings: Element | None) -> bool:
    return settings is not None and any(local_name(child) in _REMOVED for child in settings)
