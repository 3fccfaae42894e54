"""Tables, found by their rules."""

from dataclasses import dataclass
from itertools import pairwise

from questions.formats.pdf.formulas import is_root_bar
from questions.formats.pdf.shapes import Box, Page, around, clusters

NEAR = 2.5  # Points. Rules closer than this are one.
LEAST_CELL = 7


@dataclass
class Grid:
    box: Box
    cells: list[list[Box]]  # Rows from the top, each from the left.


def take_grids(page: Page) -> list[Grid]:
    """Their rules and shading are taken off the page, as are those of a frame around text."""
    grids = []
    for rules in (own for group in clusters(page.rules, NEAR) for own in _unnested(group)):
        box = around(rules)
        across, down = _across(rules), _down(rules)
        if not across or len(down) < 2 or not _is_framed(box, across, down):
            continue
        cells = _cells(box, across, down)
        inside = [glyph for glyph in page.glyphs if glyph.text.isalnum() and box.holds(glyph.box)]
        marks = [glyph.box for glyph in inside] + [image.box for image in page.images]
        flat = [cell for row in cells for cell in row]
        filled = sum(any(map(cell.holds, marks)) for cell in flat)
        is_drawing = len(inside) < 25 and (len(flat) < 4 or any(map(box.holds, page.strokes)))
        if not flat or filled < 0.35 * len(flat) or (is_drawing and filled < max(len(flat), 2)):
            continue
        own = {rule for rule in rules if rule in down or _is_border(rule, flat)}
        own = {rule for rule in own if rule in down or not is_root_bar(rule, page.glyphs)}
        page.rules = [rule for rule in page.rules if rule not in own]
        page.fills = [fill for fill in page.fills if not _shades_nothing(fill[0], flat, page)]
        grids += [Grid(box, cells)] if len(flat) > 1 else []
    return grids


def _across(rules: list[Box]) -> list[Box]:
    return [rule for rule in rules if rule.width > max(rule.height, LEAST_CELL)]


def _down(rules: list[Box]) -> list[Box]:
    return [rule for rule in rules if rule.height > max(rule.width, LEAST_CELL)]


def _unnested(rules: list[Box]) -> list[list[Box]]:
    """The rules of each table, where one stands in a cell of another and touches its border."""
    whole = around(rules)
    levels = [around(line) for line in clusters(_across(rules), NEAR)]
    inward = [r for r in _down(rules) if whole.left + NEAR < r.x < whole.right - NEAR]
    uprights = [around(line) for line in clusters(inward, NEAR)]
    for level in levels:
        sides = [side for side in uprights if _make_corner(level, side)]
        if len(sides) != 2 or abs(sides[0].y - sides[1].y) > NEAR:
            continue
        box = around([level, *sides])
        inner = [rule for rule in rules if box.grown(NEAR).covers(rule)]
        shared = [x for x in levels if x.touches(box, NEAR) and not box.grown(NEAR).covers(x)]
        kept = {rule for rule in _across(inner) if any(line.covers(rule) for line in shared)}
        outer = [rule for rule in rules if rule in kept or rule not in inner]
        if shared and level not in shared:
            borders = [Box(box.left, line.bottom, box.right, line.top) for line in shared]
            return [inner + borders, *_unnested(outer)]
    return [rules]


def _make_corner(level: Box, upright: Box) -> bool:
    """Both end where they meet. Within one table, a rule only ends on a rule that goes on."""
    return (
        min(abs(upright.x - level.left), abs(upright.x - level.right)) <= NEAR
        and min(abs(level.y - upright.bottom), abs(level.y - upright.top)) <= NEAR
    )


def _shades_nothing(fill: Box, cells: list[Box], page: Page) -> bool:
    """The shading of an empty cell, or of a cell's padding. Behind text it may mark a key."""
    lines_cell = any(
        cell.grown(NEAR).covers(fill)
        and (fill.width > cell.width - 2 * LEAST_CELL or fill.height > cell.height - 2 * NEAR)
        for cell in cells
    )
    return lines_cell and not any(g.size > 1 and fill.holds(g.box) for g in page.glyphs)


def _is_framed(box: Box, across: list[Box], down: list[Box]) -> bool:
    """Two opposite sides are ruled. A table may lack the others, or run on to the next page."""
    level = (sum(r.width for r in across if abs(r.y - y) <= NEAR) for y in (box.bottom, box.top))
    upright = (sum(r.height for r in down if abs(r.x - x) <= NEAR) for x in (box.left, box.right))
    return min(level) > 0.8 * box.width or min(upright) > 0.8 * box.height


def _is_border(rule: Box, cells: list[Box]) -> bool:
    """An underline may touch a table, but lies along the edge of no cell."""
    return any(min(abs(rule.y - c.top), abs(rule.y - c.bottom)) <= NEAR for c in cells)


def _cells(box: Box, across: list[Box], down: list[Box]) -> list[list[Box]]:
    def meets_sides(rule: Box) -> bool:
        return all(any(abs(end - d.x) <= NEAR for d in down) for end in (rule.left, rule.right))

    borders = [rule.y for rule in across if meets_sides(rule) or rule.width > box.width / 2]
    rows = []
    for bottom, top in pairwise(_distinct([box.bottom, box.top, *borders])):
        middle = (bottom + top) / 2
        sides = [rule.x for rule in down if rule.bottom <= middle <= rule.top]
        edges = _distinct([box.left, box.right, *sides])
        rows.append([Box(left, bottom, right, top) for left, right in pairwise(edges)])
    return rows[::-1]


def _distinct(places: list[float]) -> list[float]:
    kept: list[float] = []
    for place in sorted(places):
        kept += [] if kept and place - kept[-1] < LEAST_CELL else [place]
    return kept
