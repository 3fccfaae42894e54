"""Images, drawings and stacked formulas, each as one glyph that takes its place among the text."""

import re
from collections.abc import Callable
from dataclasses import replace

from questions.formats.booklets.markers import BOXES, TICKS
from questions.formats.booklets.oddities import compare
from questions.formats.booklets.visual_order import is_persian
from questions.formats.common.plain_text import ready
from questions.formats.documents.paragraphs import Look
from questions.formats.pdf.content import UNSEEN
from questions.formats.pdf.formulas import formula_tex, is_root_bar
from questions.formats.pdf.rows import Row, rows_of
from questions.formats.pdf.shapes import Box, Glyph, Page, around, clusters

DRAWING_NOTE = {
    "fa": "شکلی که در PDF رسم شده بود به تصویر تبدیل شد.",
    "en": "A figure drawn in the PDF was kept as a picture.",
}
FORMULA_NOTE = {
    "fa": "فرمولی که از PDF درست خوانده نمی‌شود به صورت تصویر آمده است.",
    "en": "A formula that cannot be read faithfully from a PDF was kept as a picture.",
}
REBUILT_NOTE = {
    "fa": "کسر یا رادیکالِ آن از روی چیدمانش در PDF بازسازی شد.",
    "en": "A fraction or a root in it was rebuilt from its layout in the PDF.",
}
_ORNAMENT = compare(
    "یکی از تصویرهایش شاید فقط کادر، سایه یا تزیین صفحهٔ PDF باشد.",
    "One of its pictures may be only a border, shading or an ornament of the PDF.",
)
_COVERS_TEXT = compare(
    "یکی از تصویرهایش متنی را در بر گرفته که شاید جزو خود سؤال باشد.",
    "One of its pictures covers text that may belong to the question itself.",
)
SAME_DRAWING = 8  # Points between its strokes.
LEAST_SIDE = 4
LEAST_FIGURE = 30  # Points. A drawing that is lower may be a bullet, a badge or a divider.
LABEL_LENGTH = 14  # Characters.

Crop = Callable[[Box], str]  # Gives the picture of an area, as it stands in a line.

_NOT_MATHS = {" ", *TICKS, *BOXES} - {"*"}
_OPTION_LABEL = re.compile(r"[-()]\s*(?:[1-4۱-۴]|فلا|[بجدa-d])[()]?$|^[()]?[1-4۱-۴a-d][()]$")


def take_figures(page: Page, crop: Crop) -> list[Glyph]:
    """The glyphs that a picture shows are taken off the page."""
    figures: list[Glyph] = []
    images = [image.box for image in page.images if not _is_background(page, image.box)]
    drawn = [*page.strokes, *(box for box, _ in page.fills)]
    drawn = [box for box in drawn if not _is_background(page, box)]
    bars = [rule for rule in page.rules if not any(rule.touches(box, 1) for box in drawn + images)]
    formulas = [area for bar in bars if (area := _formula_area(page, bar, bars))]
    wholes = [_with_rest_of_formula(page, around(group)) for group in clusters(formulas, -1)]
    figures += [_formula(page, around(group), crop) for group in clusters(wholes, -1)]
    rules = [rule for rule in page.rules if max(rule.width, rule.height) < 0.7 * page.box.width]
    for group in clusters([*drawn, *rules], SAME_DRAWING):
        area = around(group)
        if min(area.width, area.height) < 2 * LEAST_SIDE or _is_background(page, area):
            continue
        area = around([area, *(box for box in images if box.touches(area))])
        images = [box for box in images if not area.holds(box)]
        doubt = _ORNAMENT if _may_be_ornament(page, group) else None
        figure = _picture(page, _with_labels(page, area).grown(2), crop, DRAWING_NOTE)
        figures.append(replace(figure, doubt=figure.doubt or doubt))
    # A large image may be stored as strips.
    for group in clusters(images, 0.1):
        strips = len({(round(box.left), round(box.right)) for box in group}) == 1
        for area in [around(group)] if strips else group:
            if min(area.width, area.height) >= LEAST_SIDE:
                figures.append(_picture(page, area, crop, None))
    return figures


def _is_background(page: Page, box: Box) -> bool:
    """Sentences are written over it."""
    inside = [glyph for glyph in page.glyphs if box.holds(glyph.box)]
    persian = sum(glyph.text.isalpha() and is_persian(glyph.text) for glyph in inside)
    return (
        persian > 40
        or len(inside) > 150
        or any(glyph.text in ("؟", "?") and persian > 8 for glyph in inside)
    )


def _may_be_ornament(page: Page, shapes: list[Box]) -> bool:
    """It has only straight rules and boxes, is low, or is one outline with text in it."""
    area = around(shapes)
    strokes = [box for box in shapes if box in page.strokes]
    framed = any(glyph.text.isalnum() and area.holds(glyph.box) for glyph in page.glyphs)
    outline = all(box.grown(2).covers(area) for box in strokes)
    return not strokes or area.height < LEAST_FIGURE or (outline and framed)


def _formula_area(page: Page, bar: Box, rules: list[Box]) -> Box | None:
    """Around the bar of a fraction, a root or an accent."""
    if not bar.height < bar.width < page.box.width / 2:
        return None
    if any(rule.height > max(rule.width, 12) and rule.touches(bar, 1) for rule in rules):
        return None
    along = [
        g
        for g in page.glyphs
        if g.text.strip() and g.size > 1 and bar.left - 1 <= g.box.x <= bar.right + 1
    ]
    # A root's sign is stretched, so its size says nothing of the letters.
    along = [glyph for glyph in along if glyph.text != "√"]
    below = [g for g in along if 0 < bar.y - g.baseline < 1.35 * g.size]
    if not below or bar.width > around(g.box for g in below).width + 12 * below[0].size:
        return None
    size = max(glyph.size for glyph in below)
    roots = [g for g in page.glyphs if g.text == "√" and g.box.touches(bar, size / 2)]
    others = [rule for rule in rules if rule != bar]
    roots = [
        g for g in roots if is_root_bar(bar, [g]) or not any(is_root_bar(r, [g]) for r in others)
    ]
    over = [g for g in along if 0 < g.baseline - bar.y < 0.62 * size]
    if over and (is_root_bar(bar, roots) or _runs_on(page, bar, over)):
        over = []
    if _runs_on(page, bar, below) and any(g.text.isalpha() and is_persian(g.text) for g in below):
        return None
    small = [
        g
        for g in along
        if g.size < 0.8 * size and -1.7 * size < g.baseline - bar.y < (1.3 * size if over else 0)
    ]
    return around([bar, *(glyph.box for glyph in [*below, *over, *roots, *small])])


def _runs_on(page: Page, bar: Box, glyphs: list[Glyph]) -> bool:
    """Whether they are part of a longer line of text."""
    level = glyphs[0].baseline
    return any(
        abs(glyph.baseline - level) < 0.1
        and glyph.text.strip()
        and not bar.left - 1 <= glyph.box.x <= bar.right + 1
        and bar.gap_across(glyph.box) < 0.3 * glyph.size
        for glyph in page.glyphs
    )


def _with_rest_of_formula(page: Page, area: Box) -> Box:
    """Signs and letters that follow on with no space belong to it."""
    level = [g for g in page.glyphs if area.bottom < g.box.y < area.top and g.size > 1]
    size = max((g.size for g in level if area.holds(g.box) and g.text != "√"), default=0)
    sentences = {g.order for g in level if g.text.isalpha() and is_persian(g.text)}
    spaces = [g.box for g in page.glyphs if g.text == UNSEEN and area.gap_down(g.box) < 0]
    for side in (-1, 1):
        beyond = [g for g in level if side * (g.box.x - area.x) > area.width / 2]
        for glyph in sorted(beyond, key=lambda g: side * g.box.x):
            is_text = glyph.text in _NOT_MATHS or is_persian(glyph.text) or glyph.order in sentences
            # A bracket or a dash a little way off may be an option's label.
            reach = 0.22 if glyph.text in "()-–." else 0.36
            is_text |= glyph.text in "()-–." and _is_spaced(area, glyph.box, spaces)
            if is_text or area.gap_across(glyph.box) > reach * max(glyph.size, size):
                break
            area = around([area, glyph.box])
    return area


def _is_spaced(area: Box, sign: Box, spaces: list[Box]) -> bool:
    """Whether a typed space, however narrow, starts between them."""
    left, right = min(area.right, sign.right), max(area.left, sign.left)
    return any(left - 1 < space.left < right - 0.5 for space in spaces)


def _formula(page: Page, area: Box, crop: Crop) -> Glyph:
    """As TeX where that is sure, and otherwise as a picture."""
    bars = [rule for rule in page.rules if area.holds(rule)]
    page.rules = [rule for rule in page.rules if rule not in bars]
    area = area.grown(1)
    inside = [glyph for glyph in page.glyphs if area.holds(glyph.box)]
    drawn = any(area.holds(stroke) for stroke in page.strokes)
    if not drawn and (tex := formula_tex(inside, bars)):
        return _picture(page, area, lambda _: ready(f"${tex}$"), REBUILT_NOTE)
    return replace(_picture(page, area, crop, FORMULA_NOTE), doubt=FORMULA_NOTE)


def _with_labels(page: Page, area: Box) -> Box:
    """The dimensions and names written around a drawing."""
    near = area.grown(14)
    pieces = [piece for row in rows_of(page.glyphs) for piece in row.pieces()]
    labels = [piece.box for piece in pieces if piece.box.touches(near) and _is_label(piece, near)]
    slanted = [glyph.box for glyph in page.slanted if glyph.box.touches(near) and glyph.size < 20]
    return around([area, *labels, *slanted])


def _is_label(piece: Row, near: Box) -> bool:
    persian = sum(c.isalpha() and is_persian(c) for c in piece.seen)
    if len(piece.seen) > LABEL_LENGTH or _OPTION_LABEL.search(piece.seen):
        return False
    return not persian or (near.holds(piece.box) and not re.search("[؟:]", piece.seen))


def _is_wording(piece: Row) -> bool:
    """More than a drawing's label would say."""
    letters = sum(map(str.isalpha, piece.seen))
    return letters > LABEL_LENGTH or "؟" in piece.seen or bool(_OPTION_LABEL.search(piece.seen))


def _picture(page: Page, area: Box, crop: Crop, note: dict[str, str] | None) -> Glyph:
    text = crop(area)
    inside = [glyph for glyph in page.glyphs if area.holds(glyph.box)]
    doubt = None
    if note is DRAWING_NOTE or note is None:  # A line of the question may cross its edge.
        rows = [piece for row in rows_of(page.glyphs) for piece in row.pieces()] if inside else []
        whole = [row for row in rows if around([area, row.box]).width <= area.width + 4]
        own = {id(g) for row in whole if not _OPTION_LABEL.search(row.seen) for g in row.glyphs}
        covered = (row for row in rows if any(area.holds(glyph.box) for glyph in row.inked))
        doubt = _COVERS_TEXT if any(map(_is_wording, covered)) else None
        inside = [glyph for glyph in inside if id(glyph) in own]
    taken = set(map(id, inside))
    page.glyphs = [glyph for glyph in page.glyphs if id(glyph) not in taken]
    orders = [g.order for g in inside] + [i.order for i in page.images if area.holds(i.box)]
    # The highlight behind a formula may mark the key.
    highlights = {glyph.look.highlight for glyph in inside if glyph.size > 1}
    look = Look(highlight=highlights.pop()) if len(highlights) == 1 else Look()
    return Glyph(text, area, area.bottom, 1, min(orders, default=-1), look, note=note, doubt=doubt)
