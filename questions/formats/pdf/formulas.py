"""Fractions and square roots, rebuilt as TeX from where their glyphs and bars stand."""

import re
from itertools import groupby, pairwise
from typing import NamedTuple

from questions.formats.documents.tex import token
from questions.formats.pdf.content import UNSEEN
from questions.formats.pdf.shapes import Box, Glyph, around

MOST_GLYPHS = 80
SMALL = 0.85  # Times the size of a formula's letters. A smaller one is raised or lowered.
AXIS = 0.29  # Ems from the baseline up to a fraction's bar.

_KNOWN = re.compile(r"[A-Za-z0-9۰-۹α-ωΑ-Ωϕϵ∆+\-−=×·⋅∙/.,()\[\]<>≤≥≈±%'′°]+")


class _Part(NamedTuple):
    tex: str
    box: Box
    baseline: float
    size: float


class _UnclearError(Exception):
    pass


def formula_tex(glyphs: list[Glyph], bars: list[Box]) -> str:
    """Empty unless every glyph and every bar has one clear place in it."""
    inked = [glyph for glyph in glyphs if glyph.text.strip(UNSEEN + " ")]
    if len(inked) > MOST_GLYPHS or not all(
        g.text == "√" or _KNOWN.fullmatch(g.text) for g in inked
    ):
        return ""
    try:
        return _line([_Part(token(g.text), g.box, g.baseline, g.size) for g in inked], bars).tex
    except _UnclearError:
        return ""


def is_root_bar(bar: Box, glyphs: list[Glyph]) -> bool:
    return any(glyph.text == "√" and _carries(glyph.box, glyph.size, bar) for glyph in glyphs)


def _carries(sign: Box, size: float, bar: Box) -> bool:
    return abs(sign.right - bar.left) < 2.5 and sign.y < bar.y < sign.top + 0.3 * size


def _line(parts: list[_Part], bars: list[Box]) -> _Part:
    while bars:  # The longest bar is the outermost.
        bar, *bars = sorted(bars, key=lambda bar: -bar.width)
        own = [part for part in parts if bar.left <= part.box.x <= bar.right]
        inner = [other for other in bars if bar.left <= other.x <= bar.right]
        signs = [p for p in parts if p.tex == "√" and _carries(p.box, p.size, bar)]
        whole = _root(signs[0], bar, own, inner) if signs else _fraction(bar, own, inner)
        parts = [*(part for part in parts if part not in own + signs[:1]), whole]
        bars = [other for other in bars if other not in inner]
    return _with_scripts(sorted(parts, key=lambda part: part.box.x))


def _root(sign: _Part, bar: Box, parts: list[_Part], bars: list[Box]) -> _Part:
    if any(part.baseline > bar.y for part in parts):
        raise _UnclearError
    inside = _line(parts, bars)
    return inside._replace(tex=rf"\sqrt{{{inside.tex}}}", box=around([sign.box, bar, inside.box]))


def _fraction(bar: Box, parts: list[_Part], bars: list[Box]) -> _Part:
    over = _line([p for p in parts if p.baseline > bar.y], [b for b in bars if b.y > bar.y])
    under = _line([p for p in parts if p.baseline <= bar.y], [b for b in bars if b.y <= bar.y])
    size = max(over.size, under.size)
    if abs(over.box.x - under.box.x) > size / 2:  # An accent, under the line above.
        raise _UnclearError
    box = around([bar, over.box, under.box])
    return _Part(rf"\frac{{{over.tex}}}{{{under.tex}}}", box, bar.y - AXIS * size, size)


def _with_scripts(parts: list[_Part]) -> _Part:
    if not parts or any(part.tex == "√" for part in parts):
        raise _UnclearError
    first = parts[0]
    size = max(part.size for part in parts)
    main = [part for part in parts if part.size >= SMALL * size]
    level = all(abs(part.baseline - first.baseline) < 0.2 * size for part in main)
    if first not in main or not level or any(map(_is_unclear, parts, parts[1:])):
        raise _UnclearError
    tex = ""
    for is_main, group in groupby(parts, lambda part: part in main):
        run = list(group)
        tex += _spelt(run) if is_main else _scripts(run, first.baseline, size)
    return _Part(tex, around(part.box for part in parts), first.baseline, size)


def _is_unclear(left: _Part, right: _Part) -> bool:
    """The index of a root, or two numbers that would run into one."""
    gap = left.box.gap_across(right.box)
    if right.tex.startswith(r"\sqrt"):
        return gap < 0 and left.baseline > right.baseline + 0.1 * right.size
    level = abs(left.baseline - right.baseline) < 0.1 * right.size
    return level and (left.tex + right.tex).isdigit() and gap > 0.15 * right.size


def _spelt(parts: list[_Part]) -> str:
    text = "".join(part.tex for part in parts)
    return re.sub(r"sin|cos|tan|cot|log|exp|min|max", lambda name: token(name[0]), text)


def _scripts(parts: list[_Part], baseline: float, size: float) -> str:
    lowered = [part for part in parts if part.baseline < baseline - 0.05 * size]
    raised = [part for part in parts if part.baseline > baseline + 0.15 * size]
    steps = [abs(a.baseline - b.baseline) for run in (lowered, raised) for a, b in pairwise(run)]
    stray = all(part.tex in ".,()" for part in parts)  # The punctuation of the text around.
    stray |= sum(p.tex == "(" for p in parts) != sum(p.tex == ")" for p in parts)  # Or its label.
    if stray or len(lowered + raised) < len(parts) or max(steps, default=0) > 0.08 * size:
        raise _UnclearError
    runs = (("_", lowered), ("^", raised))
    return "".join(f"{mark}{{{_spelt(run)}}}" for mark, run in runs if run)
