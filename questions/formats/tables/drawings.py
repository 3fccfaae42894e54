"""The pictures and shapes that float over a worksheet, by the cell that each begins in."""

import posixpath
from collections.abc import Iterator, Mapping
from xml.etree.ElementTree import Element

from questions.formats.common.containers import parse_xml
from questions.formats.tables.reader import Drawing

UNITS_IN_POINT = 12_700
USUAL_HEIGHT = 15  # Of a row, in points.
OVERLAP = 5 * UNITS_IN_POINT  # So little of the next row is a slip of the hand.


def drawings(
    files: Mapping[str, bytes], path: str, worksheet: Element
) -> Iterator[tuple[int, Drawing]]:
    """Each with its row, counted from 1."""
    heights = {row.get("r"): row.get("ht") for row in worksheet.iterfind("{*}sheetData/{*}row")}
    for anchor in worksheet.iterfind("{*}oleObjects//{*}anchor"):  # Such as MathType's formulas.
        yield _whole(anchor, "from/{*}row") + 1, Drawing(_whole(anchor, "from/{*}col"))
    for part in _targets(files, path, "/drawing").values():
        images = _targets(files, part, "/image")
        for anchor in parse_xml(files.get(part, b"<none/>")).iter():
            if not anchor.tag.endswith("Anchor"):
                continue
            row, column = _whole(anchor, "from/{*}row") + 1, _whole(anchor, "from/{*}col")
            spills = _spills(anchor, heights.get(str(row)))
            links = [x for blip in anchor.iterfind(".//{*}blip") for x in blip.items()]
            for name in (
                images.get(x, "") for key, x in links if key.endswith(("}embed", "}link"))
            ):
                yield row, Drawing(column, name or "image", files.get(name), spills)
            shapes = (anchor.find(f".//{{*}}{tag}") for tag in ("sp", "cxnSp", "graphicFrame"))
            if any(shape is not None for shape in shapes):
                yield row, Drawing(column)


def _targets(files: Mapping[str, bytes], path: str, kind: str) -> dict[str, str]:
    folder, name = posixpath.split(path)
    links = parse_xml(files.get(f"{folder}/_rels/{name}.rels", b"<none/>"))
    return {
        link.get("Id", ""): posixpath.normpath(
            posixpath.join(folder, link.get("Target", ""))
        ).lstrip("/")
        for link in links
        if link.get("Type", "").endswith(kind)
    }


def _whole(anchor: Element, path: str) -> int:
    return int(anchor.findtext("{*}" + path) or 0)


def _spills(anchor: Element, height: str | None) -> bool:
    """Whether it reaches into the next row."""
    if anchor.find("{*}to") is not None:
        rows = _whole(anchor, "to/{*}row") - _whole(anchor, "from/{*}row")
        return rows > 1 or (rows == 1 and _whole(anchor, "to/{*}rowOff") > OVERLAP)
    size = anchor.find("{*}ext")
    bottom = _whole(anchor, "from/{*}rowOff") + (0 if size is None else int(size.get("cy", 0)))
    return bottom > float(height or USUAL_HEIGHT) * UNITS_IN_POINT + OVERLAP
