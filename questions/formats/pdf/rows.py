"""Gather a page's glyphs into rows, and read each row's words."""

import re
from collections import Counter
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from itertools import groupby, pairwise

from questions.formats.booklets.visual_order import is_drawn_from_right, is_persian, reading_order
from questions.formats.documents.paragraphs import Look
from questions.formats.pdf.content import UNSEEN
from questions.formats.pdf.letters import is_mark, letters_of
from questions.formats.pdf.shapes import Box, Glyph, Page, around

# In ems.
SAME_ROW = 0.62
SAME_ROW_IF_RAISED = 0.82
SPACE = 0.17
TAB = 1.0
TAB_AFTER_SPACE = 2.5  # The spaces of a justified line are stretched.

_NAME = r"(?:\d{1,3}|فلا|[بجدa-dA-D])"
_LABEL = re.compile(rf"[-–.()]{_NAME}[()]?|{_NAME}[-–.()]")
_CROWDED = re.compile(r"(?<=[A-Za-z0-9]) [()][2-5۲-۵] (?=[A-Za-z0-9].* [()][1-4۱-۴]$)")


@dataclass
class Row:
    """Glyphs on one baseline, in one column or cell."""

    glyphs: list[Glyph] = field(default_factory=list)

    @cached_property
    def inked(self) -> list[Glyph]:
        return [glyph for glyph in self.glyphs if glyph.text.strip(UNSEEN + " ")]

    @cached_property
    def box(self) -> Box:
        return around(glyph.box for glyph in self.inked)

    @cached_property
    def _main(self) -> tuple[float, float]:
        largest = max(glyph.size for glyph in self.inked)
        usual: Counter[tuple[float, float]] = Counter()
        for (baseline, size), count in Counter((g.baseline, g.size) for g in self.inked).items():
            usual[round(baseline, 1), round(size, 1)] += count
        return max(usual, key=lambda at: usual[at] * (1 if at[1] > 0.8 * largest else 0.2))

    @cached_property
    def baseline(self) -> float:
        return self._main[0]

    @cached_property
    def size(self) -> float:
        return self._main[1]

    @property
    def order(self) -> int:
        return min(glyph.order for glyph in self.inked)

    @cached_property
    def seen(self) -> str:
        """Its characters from left to right."""
        return "".join(glyph.text for glyph in sorted(self.inked, key=lambda g: g.box.x))

    @property
    def is_labels(self) -> bool:
        return len(self.seen) < 30 and all(_LABEL.fullmatch(piece.seen) for piece in self.pieces())

    def pieces(self) -> list["Row"]:
        """Its parts between wide gaps, from left to right."""
        pieces: list[list[Glyph]] = []
        edge = -1e9
        for glyph in sorted(self.glyphs, key=lambda g: g.box.left):
            if glyph.text.strip(UNSEEN + " "):
                pieces += [[]] if glyph.box.left - edge > TAB * self.size else []
                edge = max(edge, glyph.box.right)
            if pieces:
                pieces[-1].append(glyph)
        return [Row(piece) for piece in pieces]

    @cached_property
    def signs(self) -> list[Glyph]:
        """Its letters and spaces from left to right."""
        return _with_options_parted(_with_label_parted(self._spaced(letters_of(self.glyphs))))

    def runs(
        self, right_to_left: bool, *, drawn_as_read: bool = False, follows_persian: bool = False
    ) -> list[tuple[str, Look]]:
        seen = self.signs
        order = reading_order(
            seen,
            right_to_left=right_to_left,
            drawn_as_read=drawn_as_read,
            follows_persian=follows_persian,
        )
        alike = groupby(order, lambda sign: (seen[sign[0]].look, seen[sign[0]].shift))
        return [("".join(text for _, text in run), _written(*key)) for key, run in alike]

    def _spaced(self, glyphs: list[Glyph]) -> list[Glyph]:
        """With the spaces that are only gaps, and without the strokes that stretch a word."""
        seen: list[Glyph] = []
        between: list[Glyph] = []
        last: Glyph | None = None
        for glyph in glyphs:
            if not glyph.text.strip(UNSEEN + " "):
                between.append(glyph)
                continue
            glyph.shift = self._shift(glyph)
            if last and (gap := self._gap(last, between, glyph)):
                shift = last.shift if last.shift == glyph.shift else 0
                look = last.look if last.look == glyph.look else Look()
                seen += [replace(last, text=c, look=look, shift=shift, note=None) for c in gap]
            seen.append(glyph)
            last, between = glyph if not last or glyph.box.right >= last.box.right else last, []
        return [g for at, g in enumerate(seen) if g.text != "ـ" or not _stretches(seen, at)]

    def _gap(self, left: Glyph, between: list[Glyph], right: Glyph) -> str:
        gap = (right.box.left - left.box.right) / self.size
        if not between and gap <= SPACE:
            return ""
        spaces = sum(glyph.text == " " for glyph in between)
        if gap > (TAB_AFTER_SPACE if spaces else TAB) and spaces < 3:
            # Spaces typed after a Latin word run on from left to right with it.
            latin = left.text[-1].isascii() and left.order <= right.order
            return "  " if between and latin else "\t"
        if spaces and gap > 0.03:
            return " " * (spaces if spaces > 2 else 1)
        if gap > (SPACE / 2 if between else SPACE):
            return " "
        if not any(glyph.text for glyph in between):
            return ""
        joined = is_persian(left.text) and is_persian(right.text)
        return "\u200c" if joined and (left.text + right.text).isalpha() else ""

    def _shift(self, glyph: Glyph) -> int:
        rise = (glyph.baseline - self.baseline) / self.size
        if glyph.text[0] == "\ufdd0" or glyph.size > 1.15 * self.size:
            return 0
        if glyph.size < 0.87 * self.size:
            return (rise > 0.15) - (rise < -0.05)
        return 0 if abs(rise) <= 0.22 or self._stands_apart(glyph) else (rise > 0) - (rise < 0)

    def _stands_apart(self, glyph: Glyph) -> bool:
        """Cells with no rules between them may each have a baseline of their own."""
        own = [g for piece in self.pieces() if piece.box.holds(glyph.box) for g in piece.inked]
        return all(abs(g.baseline - glyph.baseline) < 1 for g in own if g.text[0] != "\ufdd0")


@lru_cache(maxsize=256)
def _written(look: Look, shift: int) -> Look:
    return replace(look, shift=shift, font="")


def _with_label_parted(seen: list[Glyph]) -> list[Glyph]:
    """An automatic label may touch its text: `1.` and `25` are not 1.25."""
    if len(seen) > 2:
        text, stop, label = seen[-3:]
        apart = label.order < stop.order < text.order and text.text.strip()
        if apart and stop.text == "." and re.fullmatch("[1-5a-eA-E۱-۵]", label.text):
            return [*seen[:-2], replace(stop, text=" "), stop, label]
    return seen


def _with_options_parted(seen: list[Glyph]) -> list[Glyph]:
    """Latin options that crowd a Persian row are not one run, though no tab shows between them."""
    text = "".join(glyph.text[0] for glyph in seen)
    for found in _CROWDED.finditer(text):
        left, label, gap, right = (seen[found.start() + at] for at in (-1, 2, 3, 4))
        if left.order > label.order > right.order:
            seen[found.start() + 3] = replace(gap, text="\t")
    return seen


def _stretches(seen: list[Glyph], at: int) -> bool:
    beside = next((glyph for glyph in seen[at:] if glyph.text != "ـ"), seen[at])
    is_sign = beside.text.strip() and not beside.text[0].isalnum()
    # LibreOffice stretches a sign too, and draws the stroke first. A typed dash would follow it.
    if is_sign and is_drawn_from_right(seen) and seen[at].order < beside.order:
        return True
    left = next((glyph.text for glyph in reversed(seen[:at]) if glyph.text != "ـ"), "")
    right = next((glyph.text for glyph in seen[at:] if glyph.text.strip("ـ ")), "")
    # After a number it is a dash, however close it comes to the next word.
    return is_persian(left) and left.isalpha() and not right.isdigit()


def is_drawn_as_read(pages: list[Page]) -> bool:
    """Whether Persian lines are drawn from the right, a part at a time, as word processors do."""
    steps: list[bool] = []
    for page in pages:
        parts = {g.order: g for g in page.glyphs if g.text.isalnum() and g.text != "ـ"}
        steps += [
            second.box.x < first.box.x
            for first, second in pairwise(parts[order] for order in sorted(parts))
            if abs(first.baseline - second.baseline) < 1
            and is_persian(first.text) != is_persian(second.text)
        ]
    return sum(steps) > len(steps) / 2


def rows_of(glyphs: list[Glyph]) -> list[Row]:
    """In the order in which they are drawn, which keeps a column or a cell together."""
    groups: list[list[Glyph]] = []
    main: Glyph | None = None
    for glyph in sorted((g for g in glyphs if not is_mark(g)), key=lambda g: g.order):
        if main is None or not _is_level(main, glyph):
            groups.append([])
            main = glyph
        main = glyph if glyph.size > main.size else main
        groups[-1].append(glyph)
    rows = _mended([row for group in groups if (row := Row(group)).inked])
    return _with_marks(rows, [glyph for glyph in glyphs if is_mark(glyph)])


def _with_marks(rows: list[Row], marks: list[Glyph]) -> list[Row]:
    """A vowel mark may be drawn before its row or after it, so its place says whose it is."""
    own: dict[int, list[Glyph]] = {}
    for mark in marks if rows else ():
        away = [max(r.box.gap_across(mark.box), 0) + abs(r.baseline - mark.baseline) for r in rows]
        own.setdefault(away.index(min(away)), []).append(mark)
    return [Row(row.glyphs + own[at]) if at in own else row for at, row in enumerate(rows)]


def _is_level(main: Glyph, glyph: Glyph) -> bool:
    raised = glyph.size < 0.87 * main.size and glyph.baseline > main.baseline
    reach = SAME_ROW_IF_RAISED if raised else SAME_ROW
    return abs(glyph.baseline - main.baseline) <= reach * max(main.size, glyph.size)


def _mended(rows: list[Row]) -> list[Row]:
    """Join the parts of a row that were drawn apart, such as a label and its text."""
    by_height = sorted(range(len(rows)), key=lambda at: rows[at].baseline)
    levels: list[list[int]] = []
    for at in by_height:
        row = rows[at]
        same = levels and row.baseline - rows[levels[-1][0]].baseline < 0.45 * row.size
        levels += [] if same else [[]]
        levels[-1].append(at)
    whole = dict(enumerate(rows))
    for level in levels:
        level.sort(key=lambda at: rows[at].box.left)
        for place, (_, right) in enumerate(pairwise(list(level))):
            left = level[place]
            a, b = whole[left], whole[right]
            reach = 4 if b.is_labels or (a.is_labels and not is_persian(b.seen)) else 0.5
            if a.box.gap_across(b.box) < reach * min(a.size, b.size):
                del whole[max(left, right)]
                level[place + 1] = min(left, right)
                whole[min(left, right)] = Row(a.glyphs + b.glyphs)
    return [whole[at] for at in sorted(whole)]
