"""One cell of a workbook as its author sees it, and what they should be told of it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from datetime import UTC, datetime
from itertools import groupby
from typing import NamedTuple
from xml.etree.ElementTree import Element

from questions.formats.common.containers import parse_xml
from questions.formats.common.errors import Message
from questions.formats.common.plain_text import script
from questions.formats.common.results import excerpt
from questions.formats.tables import number_formats

_TRUE = ("1", "true")


class Font(NamedTuple):
    shift: str = ""  # "superscript" or "subscript"
    struck: bool = False
    white: bool = False


class Style(NamedTuple):
    font: Font = Font()
    code: str = "General"
    filled: bool = False


@dataclass
class Cell:
    text: str
    struck: str = ""
    notes: list[Message] = field(default_factory=list)
    doubts: list[Message] = field(default_factory=list)


def is_set(element: Element | None, attribute: str, default: str = "") -> bool:
    return element is not None and element.get(attribute, default) in _TRUE


def _font(element: Element) -> Font:
    shift, colour = element.find("{*}vertAlign"), element.find("{*}color")
    white = colour is not None and (
        colour.get("rgb", "")[-6:].upper() == "FFFFFF"
        or (colour.get("theme") == "0" and not colour.get("tint"))
    )
    return Font(
        "" if shift is None else shift.get("val", "").replace("baseline", ""),
        is_set(element.find("{*}strike"), "val", "1"),
        white,
    )


def _styles(styles: Element) -> Iterator[Style]:
    fonts = {str(n): _font(font) for n, font in enumerate(styles.iterfind("{*}fonts/{*}font"))}
    codes = number_formats.BUILT_IN | {
        custom.get("numFmtId", ""): custom.get("formatCode", "")
        for custom in styles.iterfind("{*}numFmts/{*}numFmt")
    }
    for style in styles.iterfind("{*}cellXfs/{*}xf"):
        number = style.get("numFmtId", "0")
        # The formats that the standard leaves to each language are unknown here.
        code = codes.get(number, "General" if number == "0" else "[=]") or "General"
        yield Style(
            fonts.get(style.get("fontId", "0"), Font()), code, style.get("fillId", "0") != "0"
        )


class Cells:
    def __init__(self, files: Mapping[str, bytes]) -> None:
        styles = _styles(parse_xml(files.get("xl/styles.xml", b"<none/>")))
        self.styles = {str(index): style for index, style in enumerate(styles)}
        self.rich = {
            str(index): text
            for path, content in files.items()
            if path.lower().endswith("sharedstrings.xml")
            for index, text in enumerate(parse_xml(content).iterfind("{*}si"))
            if text.find("{*}r") is not None
        }
        from_1904 = is_set(parse_xml(files["xl/workbook.xml"]).find("{*}workbookPr"), "date1904")
        self.epoch = datetime(1904, 1, 1, tzinfo=UTC) if from_1904 else number_formats.EPOCH

    def read(self, element: Element, text: str, name: str) -> Cell:
        """`text` is its bare value, and `name` its address, such as B2."""
        style = self.styles.get(element.get("s", "0"), Style())
        kind, value, cell = element.get("t", "n"), element.findtext("{*}v") or "", Cell(text)
        formula = element.findtext("{*}f")
        if (
            kind == "e"
            or element.get("vm")
            or "DISPIMG(" in (formula or "")
            or (formula and not value and kind != "str")
        ):
            cell.text = text or value or "…"
            cell.doubts.append(
                {
                    "fa": f"خانهٔ «{name}» خطا، تصویر یا فرمولی حساب‌نشده دارد که خوانده نشد.",
                    "en": f"Cell {name} holds an error, a picture or an uncomputed formula, "
                    "which could not be read.",
                }
            )
        elif kind in ("n", "d") and value and style.code != "General":
            self._format(cell, value, style.code, name)
        elif text and style.code.endswith(";;;"):
            cell.text = ""
        if text and not cell.text:
            cell.notes.append(
                {
                    "fa": f"محتوای خانهٔ «{name}» پنهان است و کنار گذاشته شد.",
                    "en": f"The content of cell {name} is hidden, and was left out.",
                }
            )
        rich = self.rich.get(value.strip()) if kind == "s" else element.find("{*}is")
        runs = [] if rich is None or not cell.text else list(_runs(rich, style.font))
        _apply_fonts(cell, runs or [(cell.text, style.font)], style, name)
        return cell

    def _format(self, cell: Cell, value: str, code: str, name: str) -> None:
        try:
            cell.text, kind = number_formats.shown(float(value), code, self.epoch)
        except ValueError:
            kind = "date"  # Written out, as strict files do.
        text = excerpt(cell.text)
        if kind == "date":
            cell.doubts.append(
                {
                    "fa": f"Excel خانهٔ «{name}» را تاریخ یا ساعت دانسته است و "
                    f"«{text}» خوانده شد. "
                    "شاید کسر یا نسبت بوده باشد.",
                    "en": f"Excel holds cell {name} as a date or a time, "
                    f'which was read as "{text}". '
                    "It may have been typed as a fraction or a ratio.",
                }
            )
        elif kind == "unknown":
            cell.doubts.append(
                {
                    "fa": f"قالب عدد خانهٔ «{name}» شناخته نشد و «{text}» خوانده شد.",
                    "en": f'The format of cell {name} is not known. It was read as "{text}".',
                }
            )


def _runs(rich: Element, inherited: Font) -> Iterator[tuple[str, Font]]:
    if (parts := rich.findall("{*}r")) and (lead := rich.findtext("{*}t")):
        yield lead, inherited
    for run in parts:
        own = run.find("{*}rPr")
        text = (run.findtext("{*}t") or "").replace("_x000D_", "")
        yield text, inherited if own is None else _font(own)


def _apply_fonts(cell: Cell, runs: list[tuple[str, Font]], style: Style, name: str) -> None:
    if all(font == Font() or not text.strip() for text, font in runs):
        return
    cell.struck = excerpt("".join(text for text, font in runs if font.struck))
    if cell.struck:
        cell.notes.append(
            {
                "fa": f"متن خط‌خوردهٔ خانهٔ «{name}» کنار گذاشته شد: «{cell.struck}»",
                "en": f'Struck-out text in cell {name} was left out: "{cell.struck}"',
            }
        )
    if not style.filled and any(font.white and text.strip() for text, font in runs):
        cell.doubts.append(
            {
                "fa": f"خانهٔ «{name}» متنی سفید دارد که شاید پنهان بوده باشد، و خوانده شد.",
                "en": f"Cell {name} has white text. It was read, but may be meant as hidden.",
            }
        )
    seen = groupby((run for run in runs if not run[1].struck), lambda run: run[1].shift)
    groups = [(shift, "".join(text for text, _ in group)) for shift, group in seen]
    if sum(bool(text.strip()) for _, text in groups) == 1 and any(
        s and t.strip() for s, t in groups
    ):
        cell.doubts.append(
            {
                "fa": f"همهٔ خانهٔ «{name}» بالانویس یا زیرنویس است، و متن عادی خوانده شد.",
                "en": f"All of cell {name} is raised or lowered. It was read as ordinary text.",
            }
        )
        groups = [("", text) for _, text in groups]
    parts = (script(t, raised=s == "superscript") if s and t.strip() else t for s, t in groups)
    cell.text = "".join(parts).strip()
