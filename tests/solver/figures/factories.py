"""Draws figures whose numbers are literals, and reads the result back as geometry."""

import math
import re
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import combinations, pairwise
from pathlib import Path
from xml.etree import ElementTree

from solver.figures import build
from solver.figures.geometry import crosses
from solver.figures.label_text import width_of
from solver.figures.schema import read_manual

MANUAL = read_manual(Path(__file__).parents[3] / "docs")
SVG = "{http://www.w3.org/2000/svg}"
METRES = {"m": 1, "mm": 0.001}


@dataclass
class Constant:
    number: float
    unit: str
    factor: float = 1

    def value(self, values):
        return self.number * self.factor

    def label(self, values):
        return f"{self.number:g} {self.unit}"


@dataclass
class Words:
    source: object

    def text(self, values, lang):
        return self.source if isinstance(self.source, str) else self.source[lang]


@dataclass
class LiteralBinder:
    """Reads 4, "4[m]", "(4) - (1)" and a distance. A bare number is in the field's own unit."""

    shown: list = field(default_factory=list)

    def number(self, source, unit, path, *, shown):
        if shown:
            self.shown.append(path)
        unit = "u" if unit.startswith("~") else unit
        if not isinstance(source, str):
            return Constant(source, unit)
        (first, written), *rest = re.findall(r"(-?[\d.]+(?:e-?\d+)?)(?:\[(.+?)\])?", source)
        if source.startswith("sqrt"):
            x1, x0, _, y1, y0, _ = (float(first), *(float(other) for other, _ in rest))
            return Constant(math.hypot(x1 - x0, y1 - y0), unit)
        number = float(first) - sum(float(other) for other, _ in rest)
        return Constant(number, written or unit, METRES.get(written, 1) / METRES.get(unit, 1))

    def text(self, source, path):
        return Words(source)


def draw(spec, lang="en", **options):
    return build(spec, LiteralBinder()).svg(None, lang, **options)


def texts(svg):
    return [re.sub("[\u2066\u2069]", "", text.text) for text in parse(svg).iter(f"{SVG}text")]


@lru_cache(maxsize=1)
def parse(svg):
    return ElementTree.fromstring(svg)


def text_boxes(root):
    for text in root.iter(f"{SVG}text"):
        x, y = float(text.get("x")), float(text.get("y")) - 4
        dx, dy = width_of(re.sub("[\u2066\u2069]", "", text.text)) / 2, 6.5
        if text.get("transform"):
            dx, dy = dy, dx
        yield text.text, (x - dx, y - dy, x + dx, y + dy)


def segments(root):
    """Every visible stroke. A circle is read as its two diameters."""
    for path in root.iter(f"{SVG}path"):
        if path.get("stroke") == "none" and path.get("fill-opacity"):
            continue  # a background tint
        for part in path.get("d").split("M")[1:]:
            numbers = [float(n) for n in re.findall(r"-?[\d.]+", part)]
            if "a" in part:
                x, y, r = numbers[:3]
                yield from (((x, y), (x + 2 * r, y)), ((x + r, y - r), (x + r, y + r)))
            else:
                points = list(zip(numbers[::2], numbers[1::2], strict=True))
                yield from pairwise(points + points[:1] if "Z" in part else points)


def collisions(svg):
    """What overlaps or leaves the view box, judged from the SVG alone."""
    root = parse(svg)
    x, y, width, height = map(float, root.get("viewBox").split())
    boxes, strokes = list(text_boxes(root)), list(segments(root))
    corners = [point for _, box in boxes for point in (box[:2], box[2:])]
    found = [
        ("outside", point)
        for point in corners + [point for stroke in strokes for point in stroke]
        if not (x <= point[0] <= x + width and y <= point[1] <= y + height)
    ]
    for (one, a), (other, b) in combinations(boxes, 2):
        if a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]:
            found.append((one, other))
    return found + [(text, s) for text, box in boxes for s in strokes if crosses(*s, box)]
