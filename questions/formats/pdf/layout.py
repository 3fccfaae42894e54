"""Put a page's rows, pictures and tables in the order in which they are read."""

import re
from dataclasses import replace
from itertools import pairwise

from questions.formats.booklets.lines import line_of
from questions.formats.pdf.figures import FORMULA_NOTE, REBUILT_NOTE
from questions.formats.pdf.grids import Grid
from questions.formats.pdf.rows import Row
from questions.formats.pdf.shapes import Box, Glyph, around

Item = Row | Grid

LEAST_COLUMN_ROWS = 4
NEW_COLUMN = 60  # Points that the text jumps back up.


def in_order(
    rows: list[Row], figures: list[Glyph], grids: list[Grid], right_to_left: bool
) -> list[Item]:
    rows = list(rows)
    loose = [Row([figure]) for figure in figures if not _set_in_row(figure, rows, right_to_left)]
    placed: list[Item] = []
    at = 0
    for row in _by_columns(rows, right_to_left):
        at = _insert(placed, row, at)
    others: list[Item] = [*grids, *loose]
    for item in sorted(others, key=lambda item: -item.box.top):
        _insert(placed, item, _after_neighbour(placed, item.box))
    return placed


def _is_above(upper: Box, lower: Box) -> bool:
    return upper.gap_across(lower) < 0 and upper.y > lower.top and upper.bottom > lower.y


def _insert(placed: list[Item], item: Item, at: int) -> int:
    """It follows what was drawn before it, unless it stands above or below something else."""
    box = item.box
    at = next((i for i in range(at) if _is_above(box, placed[i].box)), at)
    stop = next((i for i in range(at, len(placed)) if _is_above(box, placed[i].box)), len(placed))
    at = next((i + 1 for i in reversed(range(at, stop)) if _is_above(placed[i].box, box)), at)
    placed.insert(at, item)
    return at + 1


def _after_neighbour(placed: list[Item], box: Box) -> int:
    """For a picture or a table: the place after the last row that starts above it in its column."""
    if not placed:
        return 0
    boxes = [item.box for item in placed]
    nearest = min(
        range(len(boxes)),
        key=lambda at: 5 * max(boxes[at].gap_across(box), 0) + max(boxes[at].gap_down(box), 0),
    )
    tops = [at for at in range(1, len(boxes)) if boxes[at].y - boxes[at - 1].y > NEW_COLUMN]
    first = max((at for at in tops if at <= nearest), default=0)
    stop = min((at for at in tops if at > nearest), default=len(boxes))
    return max((at + 1 for at in range(first, stop) if boxes[at].y > box.top - 6), default=first)


def _set_in_row(figure: Glyph, rows: list[Row], right_to_left: bool) -> bool:
    """A formula or a small picture stands in its line, and an option's picture at its label."""
    box = figure.box
    level = [at for at, row in enumerate(rows) if box.bottom - 3 <= row.baseline <= box.top]
    near = [at for at in level if rows[at].box.gap_across(box) < 3 * rows[at].size]
    small = bool(near) and figure.note is None and box.height < 2.5 * rows[near[0]].size
    if small or (near and figure.note in (FORMULA_NOTE, REBUILT_NOTE)):
        at = min(near, key=lambda at: abs(rows[at].box.y - box.y))
        flat = Box(box.left, rows[at].box.bottom, box.right, rows[at].box.top)
    else:
        labels = [
            (max(piece.box.gap_across(box), 0) + 3 * max(piece.box.gap_down(box), 0), at, piece.box)
            for at, row in enumerate(rows)
            if row.box.gap_down(box) < 1.5 * row.size
            for piece in row.pieces()
            if piece.is_labels and _is_bare(piece, row, right_to_left)
            if piece.box.gap_across(box) < box.width
            and (piece.box.right > box.left or not right_to_left)
        ]
        if not labels:
            return False
        _, at, label = min(labels)
        edge = label.left - 3 if right_to_left else label.right + 3
        flat = Box(edge, label.bottom, edge, label.top)
    row = rows[at]
    glyph = replace(figure, box=flat, baseline=row.baseline, size=row.size)
    glyph.order = max(g.order for g in row.inked) if figure.order < 0 else figure.order
    rows[at] = Row([*row.glyphs, glyph])
    return True


def _is_bare(label: Row, row: Row, right_to_left: bool) -> bool:
    """No text follows it."""
    pieces = row.pieces()
    after = [p for p in pieces if (p.box.x < label.box.x) == right_to_left and p.box != label.box]
    return not after or after[-1 if right_to_left else 0].is_labels or "\ufdd0" in row.seen


def _by_columns(rows: list[Row], right_to_left: bool) -> list[Row]:
    """Most programs draw a column at a time. Where one draws across both, part its rows."""
    if len(rows) < LEAST_COLUMN_ROWS:
        return rows
    whole = around(row.box for row in rows)
    pieces = [piece for row in rows for piece in row.pieces()]
    places = [whole.left + whole.width * share / 100 for share in range(35, 71)]
    gutter = min(
        places, key=lambda x: (sum(p.box.left < x < p.box.right for p in pieces), abs(x - whole.x))
    )
    sides = [
        piece.box.x > gutter for piece in pieces if not piece.box.left < gutter < piece.box.right
    ]
    asking = {piece.box.x > gutter for piece in pieces if _asks(piece, gutter)}
    alternates = sum(a != b for a, b in pairwise(sides)) >= len(sides) / 3
    if len(asking) < 2 or not (alternates or _starts_in_second(pieces, gutter, right_to_left)):
        return rows
    ordered: list[Row] = []
    band: dict[bool, list[Row]] = {True: [], False: []}
    for row in sorted(rows, key=lambda row: -row.baseline):
        if any(piece.box.left < gutter < piece.box.right for piece in row.pieces()):
            ordered += [*band[right_to_left], *band[not right_to_left], row]
            band = {True: [], False: []}
            continue
        for side, column in band.items():
            half = Row([glyph for glyph in row.glyphs if (glyph.box.x > gutter) == side])
            column += [half] if half.inked else []
    return [*ordered, *band[right_to_left], *band[not right_to_left]]


def _asks(piece: Row, gutter: float) -> bool:
    return bool(re.search("[?؟]", piece.seen)) and not piece.box.left < gutter < piece.box.right


def _starts_in_second(pieces: list[Row], gutter: float, right_to_left: bool) -> bool:
    """Whether the column that is drawn first has the later questions."""
    numbers: dict[bool, int] = {}
    for piece in (piece for piece in pieces if _asks(piece, gutter)):
        if start := line_of("".join(text for text, _ in piece.runs(right_to_left))).start:
            numbers.setdefault((piece.box.x > gutter) == right_to_left, start.number)
    return list(numbers) == [False, True] and numbers[True] < numbers[False]
