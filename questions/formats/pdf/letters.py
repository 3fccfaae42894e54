"""A row's glyphs as letters: ligatures, vowel marks and letters borrowed from another font."""

import re
import unicodedata
from dataclasses import replace
from itertools import pairwise

from questions.formats.booklets.visual_order import is_persian
from questions.formats.common.errors import Message
from questions.formats.pdf.shapes import Glyph, around

_LAM_ALEFS = {pair for alef in "اآأإ" for pair in (("ل", alef), (alef, "ل"))}
_CARRIERS = {"\u064b": "اةء", "\u0654": "هایو"}  # The letters that take a tanwin or a hamza.
_STRAY_MARK = {
    "fa": "در PDF معلوم نیست یکی از حرکت‌ها یا تنوین‌ها روی کدام حرف است. آن را با متن اصلی "
    "مقایسه کنید.",
    "en": "The PDF does not say which letter a vowel mark belongs to. Compare it with the source.",
}


def is_mark(glyph: Glyph) -> bool:
    return bool(glyph.text and unicodedata.combining(glyph.text[0]))


def mark_doubts(glyphs: list[Glyph]) -> list[Message]:
    stray = any(not _sits_on(mark, _base(mark, glyphs)) for mark in filter(is_mark, glyphs))
    return [_STRAY_MARK] * stray


def _base(mark: Glyph, letters: list[Glyph]) -> Glyph | None:
    bases = [g for g in letters if g.text[:1].isalpha()]
    likely = [g for g in bases if _carries(g, mark)]
    return min(likely or bases, key=lambda g: abs(g.box.x - mark.box.x), default=None)


def _carries(letter: Glyph, mark: Glyph) -> bool:
    near = letter.box.gap_across(mark.box) < letter.size / 3
    return near and letter.text[-1] in _CARRIERS.get(mark.text, "")


def _sits_on(mark: Glyph, base: Glyph | None) -> bool:
    if base is None or abs(mark.baseline - base.baseline) > 0.7 * base.size:
        return False
    if mark.text in _CARRIERS:
        return _carries(base, mark)
    return base.box.left <= mark.box.x <= base.box.right


def letters_of(glyphs: list[Glyph]) -> list[Glyph]:
    """From left to right, with each ligature and each letter with its vowel mark as one."""
    letters: list[Glyph] = []
    for glyph in glyphs:
        last = letters[-1] if letters else None
        if is_mark(glyph):
            continue
        if last and last.text.isalpha() and glyph.text.isalpha() and _is_ligature(last, glyph):
            texts = (glyph.text, last.text) if is_persian(glyph.text) else (last.text, glyph.text)
            text = re.sub("^([اآأإ])ل$", r"ل\1", "".join(texts))
            letters[-1] = replace(last, text=text, box=around([last.box, glyph.box]))
        else:
            letters.append(glyph.copy())
    for mark in filter(is_mark, glyphs):
        if base := _base(mark, letters):
            base.text += mark.text
    _join_fallbacks(letters)
    return sorted(letters, key=lambda glyph: glyph.box.x)


def _is_ligature(first: Glyph, second: Glyph) -> bool:
    """PDFium gives a ligature as letters in one place, Persian ones backwards."""
    if first.box == second.box:
        return True
    lam_alef = (first.text, second.text) in _LAM_ALEFS
    return lam_alef and abs(first.box.left - second.box.left) < 0.08 * first.size


def _join_fallbacks(letters: list[Glyph]) -> None:
    """Where a font has no Latin, `S400` is drawn as `400` and then `S`. They count as one."""
    objects: dict[int, list[Glyph]] = {}
    for letter in letters:
        objects.setdefault(letter.order, []).append(letter)
    for (_, first), (order, second) in pairwise(sorted(objects.items())):
        if first[0].look.font == second[0].look.font or order - 1 not in objects:
            continue
        before, after = ("".join(glyph.text for glyph in some) for some in (first, second))
        if any(c.isalpha() for c in before) or any(c.isalpha() and is_persian(c) for c in after):
            continue
        gap = around(g.box for g in first).gap_across(around(g.box for g in second))
        follows = gap < 0.1 * second[0].size and re.search(r"\d", before)
        if gap < -0.15 * second[0].size or (follows and re.search(r"[^\W\d]|[=<>≤≥]", after)):
            for glyph in second:
                glyph.order = first[0].order
