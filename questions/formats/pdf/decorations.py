"""Underlines, strike-throughs and highlights, which a PDF draws apart from their text."""

from dataclasses import replace

from questions.formats.booklets.visual_order import is_persian
from questions.formats.pdf.formulas import is_root_bar
from questions.formats.pdf.shapes import Box, Glyph, Page, around

LEAST_BAND = 200  # Points. Narrower shading may be part of a drawing, with a label on it.


def apply_decorations(page: Page) -> None:
    """Give them to their glyphs, and take them off the page."""
    inked = [glyph for glyph in page.glyphs if glyph.size > 1]
    page.rules = [rule for rule in page.rules if not _decorates(rule, inked)]
    plain, shading = [], []
    for box, colour in page.fills:
        inside = [glyph for glyph in inked if box.holds(glyph.box)]
        for glyph in inside if box.height < page.box.height / 4 else []:
            glyph.look = replace(glyph.look, highlight=colour)
        plain += [] if inside else [(box, colour)]
        shading += [box] if inside else []
    page.fills = [fill for fill in plain if not any(_carries_on(fill[0], box) for box in shading)]


def _carries_on(fill: Box, shading: Box) -> bool:
    """An empty cell or line that is shaded along with the text beside it."""
    level = abs(fill.top - shading.top) < 1 and abs(fill.bottom - shading.bottom) < 1
    stacked = abs(fill.left - shading.left) < 1 and abs(fill.right - shading.right) < 1
    wide = around([fill, shading]).width > LEAST_BAND
    return (level or stacked) and fill.touches(shading, 1) and wide


def _decorates(rule: Box, glyphs: list[Glyph]) -> bool:
    if rule.width <= rule.height or is_root_bar(rule, glyphs):
        return False
    along = [g for g in glyphs if abs(g.baseline - rule.y) < 2 * g.size and _spans(rule, g)]
    through = [g for g in along if 0.12 < (rule.y - g.baseline) / g.size < 0.48]
    above = [g for g in along if -0.05 < (g.baseline - rule.y) / g.size < 0.55]
    if _fits(rule, through):
        for glyph in through:
            glyph.look = replace(glyph.look, struck=True)
        return True
    if not _fits(rule, above) or _is_fraction(rule, above, glyphs):
        return False
    for glyph in above:
        glyph.look = replace(glyph.look, underline=True)
    return True


def _spans(rule: Box, glyph: Glyph) -> bool:
    return rule.left <= glyph.box.x <= rule.right


def _fits(rule: Box, glyphs: list[Glyph]) -> bool:
    """It is as long as the text, give or take a tab."""
    if not glyphs:
        return False
    left, right = min(g.box.left for g in glyphs), max(g.box.right for g in glyphs)
    return rule.width - (right - left) < glyphs[0].size * (3 if rule.width > 60 else 1)


def _is_fraction(rule: Box, above: list[Glyph], glyphs: list[Glyph]) -> bool:
    """The line around a fraction runs level with its bar; around underlined words, with them."""
    if any(is_persian(glyph.text) and glyph.text.isalpha() for glyph in above):
        return False
    size = max(glyph.size for glyph in above)
    below = [g for g in glyphs if 0.5 < (rule.y - g.baseline) / size < 1.35 and _spans(rule, g)]
    if not below:
        return False
    beside = [
        glyph
        for glyph in glyphs
        if glyph.text.strip() and not _spans(rule, glyph) and rule.gap_across(glyph.box) < 3 * size
    ]
    if any(0.1 < (rule.y - glyph.baseline) / size < 0.5 for glyph in beside):
        return True
    lines = (above[0].baseline, below[0].baseline)
    centred = abs(min(g.box.left for g in below) + max(g.box.right for g in below) - 2 * rule.x) < 2
    alone = not any(abs(glyph.baseline - y) < 0.1 for glyph in beside for y in lines)
    return centred and alone and above[0].baseline - below[0].baseline < 1.6 * size
