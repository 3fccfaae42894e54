"""A booklet's lines as Markdown: for a question's texts, and to show beside what was read."""

import re
from collections.abc import Iterable
from itertools import groupby

from questions.formats.common.parsed_question import ParsedQuestion, decode_base64
from questions.formats.common.plain_text import (
    as_paragraphs,
    from_markdown,
    masked,
    ready,
    table,
    to_markdown,
)
from questions.formats.common.source import BOLD, UNDERLINE, Booklet, SourceLine, Text
from solver import limits

_PICTURE = re.compile("\ufdd0!\\[([^\\[\\]]*)\\]\\(([^()]*)\\)\ufdd1")
_WORDS = re.compile(r"\w(?:.*\w)?", re.DOTALL)
_DATED = r"[(\[][^()\[\]]{0,40}\d\d[)\]]"
_EXAM_TAG = re.compile(
    rf"^{_DATED}|(?:{_DATED}|(?<=[؟?.:]) *[(\[«][^()\[\]]{{1,40}}[)\]»]|(?<=[؟?])\D{{1,40}}\d+)"
    r"\W{0,5}$"
)
_STRESS = ready("**")

Piece = tuple[Text, SourceLine]


def shown(booklet: Booklet, index: int) -> str:
    """One line as inline Markdown, with all emphasis as bold and a row's cells parted by bars."""
    line = booklet.lines[index]
    text = _stressed(line.text.cut(0, limits.TEXT_LENGTH // 4), every=True)
    text = text.replace("\t", " | " if line.role in ("row", "record") else "   ")
    return _escaped(booklet, text[: limits.TEXT_LENGTH], inline=True)


def option_markdown(booklet: Booklet, text: Text, parsed: ParsedQuestion) -> str:
    return cell_markdown(booklet, _stressed(text), parsed, True)


def cell_markdown(booklet: Booklet, text: str, parsed: ParsedQuestion, inline: bool) -> str:
    text = _with_pictures(booklet, text, parsed)
    paragraphs = booklet.kind == "document" and not inline
    return _escaped(booklet, as_paragraphs(text) if paragraphs else text, inline=inline)


def lines_markdown(booklet: Booklet, pieces: Iterable[Piece], parsed: ParsedQuestion) -> str:
    parts = []
    for is_table, group in groupby(pieces, lambda piece: "\t" in piece[0].chars and _is_row(piece)):
        if is_table:
            rows = [_with_pictures(booklet, text.chars, parsed).split("\t") for text, _ in group]
            markdown = booklet.kind == "markdown"
            parts.append(table([[ready(c) if markdown else c for c in row] for row in rows]))
            continue
        for text, source in group:
            level = source.level if source.role == "heading" else 0
            title = ready("#" * level + " ") if level and text.chars == source.text.chars else ""
            parts.append(title + _with_pictures(booklet, _stressed(text), parsed))
    joined = "\n".join(parts)
    paragraphs = as_paragraphs(joined) if booklet.kind == "document" else joined
    return re.sub(r"\n{3,}", "\n\n", _escaped(booklet, paragraphs, inline=False))


def _is_row(piece: Piece) -> bool:
    return piece[1].role == "row"


def _escaped(booklet: Booklet, text: str, *, inline: bool) -> str:
    return from_markdown(text) if booklet.kind == "markdown" else to_markdown(text, inline=inline)


def _with_pictures(booklet: Booklet, text: str, parsed: ParsedQuestion) -> str:
    def keep(picture: re.Match[str]) -> str:
        content = decode_base64(booklet.images.get(picture[2], ""))
        return parsed.image(picture[2], content, picture[1])

    return _PICTURE.sub(keep, text)


def _stressed(text: Text, *, every: bool = False) -> str:
    """A stressed "not" stays stressed. What covers the whole text is layout, or tells the key."""
    if not text.spans:
        return text.chars
    shape = masked(text.chars)
    layout = text.styles()
    if tag := _EXAM_TAG.search(shape):  # A tag such as (مهر ۹۸) has a style of its own.
        layout |= Text.join([text.cut(0, tag.start()), text.cut(tag.end())]).styles()
    kept = {span.style for span in text.spans} if every else {BOLD, UNDERLINE} - layout
    parts: list[str] = []
    at = 0
    for start, end, style in sorted(text.spans):
        words = _WORDS.search(shape, max(start, at), end) if style in kept else None
        if words and parts and not shape[at : words.start()].strip(" \u200c"):
            parts[-2] += text.chars[at : words.end()]
            at = words.end()
        elif words:
            parts += [text.chars[at : words.start()], _STRESS, text.chars[slice(*words.span())]]
            parts.append(_STRESS)
            at = words.end()
    return "".join([*parts, text.chars[at:]])
