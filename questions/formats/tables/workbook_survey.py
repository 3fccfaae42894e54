"""Measure a worksheet before it is loaded, and find which style each of its cells has.

The fast reader allocates a whole rectangle and copies a shared text into each cell that uses it,
so a tiny file could ask for more memory than there is, and that would end the process.
"""

import re
from collections.abc import Container, Mapping, Sequence
from xml.parsers import expat

from questions.formats.common.containers import MAX_UNPACKED_BYTES, parse_xml, refuse_entities
from questions.formats.common.errors import FormatError

MAX_CELLS = 5_000_000

Styled = dict[tuple[int, int], str]  # The style of the cell at a row and a column.

_REFERENCE = re.compile(r"\$?([A-Za-z]{1,3})\$?([0-9]{1,7})")


def damaged() -> FormatError:
    return FormatError(fa="کاربرگ خراب است و باز نمی‌شود.", en="The workbook is damaged.")


def survey(files: Mapping[str, bytes], styles: Container[str]) -> dict[str, Styled]:
    """For each worksheet's path, the cells that have one of `styles`."""
    lengths = [
        sum(map(len, text.itertext()))
        for path, content in files.items()
        if path.lower().endswith("sharedstrings.xml")
        for text in parse_xml(content).iterfind(".//{*}si")
    ]
    surveyor = _Surveyor(lengths, styles)
    return {
        path: surveyor.read(content)
        for path, content in files.items()
        if b"sheetData" in content.replace(b"\0", b"")
    }


class _Surveyor:
    def __init__(self, lengths: Sequence[int], styles: Container[str]) -> None:
        self.lengths, self.styles = lengths, styles
        self.cells = self.characters = self.elements = 0  # Of the whole workbook.

    def read(self, worksheet: bytes) -> Styled:
        self.styled: Styled = {}
        self.row = self.column = self.height = self.width = self.line = 0
        self.cell: Mapping[str, str] = {}
        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler, parser.CharacterDataHandler = self._start, self._text
        parser.EntityDeclHandler = refuse_entities
        try:
            parser.Parse(worksheet, True)
        except FormatError:
            raise
        except (expat.ExpatError, ValueError, LookupError):
            raise damaged() from None
        self.cells += self.height * self.width
        return self.styled

    def _start(self, tag: str, attributes: Mapping[str, str]) -> None:
        self.elements += 1
        tag = tag.rpartition(":")[2]
        if tag == "row":
            self.line, self.column = int(attributes.get("r", self.line + 1)), 0
            if self.line < 1:
                raise damaged()
        elif tag == "c":
            self.cell = attributes
            self.row, self.column = self.line, self.column + 1
            if "r" in attributes:
                self.row, self.column = place_of(attributes["r"])
        elif tag in ("v", "is"):  # A cell with only a border or a colour takes no room.
            self.height, self.width = max(self.height, self.row), max(self.width, self.column)
            if (style := self.cell.get("s", "0")) in self.styles:
                self.styled[self.row, self.column] = style
        if max(self.cells + self.height * self.width, self.elements // 2) > MAX_CELLS:
            raise _too_large()

    def _text(self, text: str) -> None:
        if self.cell.get("t") == "s" and text.strip().lstrip("+").isdecimal():
            self.characters += self.lengths[int(text)]
            if self.characters > MAX_UNPACKED_BYTES:
                raise _too_large()


def place_of(reference: str) -> tuple[int, int]:
    found = _REFERENCE.fullmatch(reference)
    if found is None:
        raise damaged()
    column = 0
    for letter in found[1].upper():
        column = column * 26 + ord(letter) - ord("A") + 1
    return int(found[2]), column


def column_name(column: int) -> str:
    """A for 1, and AA for 27."""
    rest, letter = divmod(column - 1, 26)
    return (column_name(rest) if rest else "") + chr(ord("A") + letter)


def _too_large() -> FormatError:
    return FormatError(
        fa=f"کاربرگ بیش از اندازه بزرگ است (حداکثر {MAX_CELLS} خانه). خانه‌های پرت را پاک کنید.",
        en=f"The workbook is too large (at most {MAX_CELLS:,} cells). Delete any stray cells.",
    )
