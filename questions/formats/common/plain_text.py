"""Plain text as Markdown that shows the same thing, with as few backslashes as will do."""

import re

from markdown_it import MarkdownIt

from questions.formats.common.errors import FormatError
from solver import limits

# Readers wrap finished Markdown in two non-characters, so that it passes through unescaped.
_OPEN, _CLOSE, _HOLE = "\ufdd0", "\ufdd1", "\ufdd2"
_READY = rf"{_OPEN}(?P<ready>[^{_OPEN}{_CLOSE}]*){_CLOSE}"
_TEX = (
    r"(?s:\\\((?P<inline>(?:(?!\\\().)+?)\\\)|\\\[(?P<block>(?:(?!\\\[).)+?)\\\]"
    r"|\$\$(?P<shown>[^$]+)\$\$)"
)
# "$5 and $10" is no formula: one hugs its dollar signs, or at least holds some TeX.
_DOLLARS = r"\$(?:(?=[^$\n]*[\\^_=])[^$\n]+|(?!\s)[^$\n]+(?<!\s))(?<!\\)\$(?!\d)"
_KEPT = re.compile(f"{_READY}|{_TEX}")
_KEPT_WITH_DOLLARS = re.compile(f"{_READY}|{_TEX}|{_DOLLARS}")
_IMAGE = re.compile(r"!\[[^\[\]\n]*\]\([^()\n]*\)")
_MAY_BE_MASKED = re.compile(rf"[{_OPEN}\\$!]")

_ALWAYS = re.compile(
    rf"\\(?=[!-/:-@\[-`{{-~\n{_HOLE}])"  # A backslash that would escape something.
    r"|&(?=#?\w+;)"
    r"|<(?=[^\s<>\ufdd5]*[:@][^\s<>]*>)"
    r"|<(?=(?i:/[a-z]|[a-z][a-z0-9]*(?:\s*/?>|[\s/]+[a-z-]{2,30}=)))"
    r"|(?<=\])\("
    r"|(?<=\[)\["
    rf"|!(?={_HOLE})"
)
# The solver refuses these even behind a backslash, so they are written as an entity.
_ENTITY = "<\ufdd5"
_LIVE_TAG = re.compile(
    r"<(?=[!?]|/?(?:script|iframe|object|embed|style|svg|img|link|meta|form|javascript))",
    re.IGNORECASE,
)
_LINE_START = re.compile(
    r"^(?:(?=#{1,6}(?:\s|$)|>|[-+*](?:\s|$)|[-=_*|:][-=_*|: \t]*$|~~~|```|\[[^\]]*\]:)"
    r"|[0-9]{1,9}(?=[.)](?:\s|$)))",
    re.MULTILINE,
)
_PAIRED = re.compile(r"[*_`~]")
_INLINE = MarkdownIt("zero").enable(["emphasis", "backticks", "strikethrough", "escape"])


def ready(markdown: str) -> str:
    """Mark `markdown` as finished, for use inside text that goes to `to_markdown`."""
    return _OPEN + unmarked(markdown) + _CLOSE


def unmarked(text: str) -> str:
    return re.sub(f"[{_OPEN}{_CLOSE}{_HOLE}]", "", text)


def masked(text: str) -> str:
    """`text` at the same length, with formulas and images blanked so that no rule looks inside."""
    for pattern in (_KEPT_WITH_DOLLARS, _IMAGE) if _MAY_BE_MASKED.search(text) else ():
        text = pattern.sub(lambda kept: re.sub(".", _HOLE, kept[0]), text)
    return text


def as_paragraphs(text: str) -> str:
    """Make a paragraph of each line."""
    return re.sub(rf"({_READY})|\n+", lambda found: found[1] or "\n\n", text)


def refuse_long(text: str, limit: int = limits.TEXT_LENGTH) -> None:
    if len(text) > limit:
        raise FormatError(
            fa=f"یکی از متن‌های این سؤال بیش از {limit} نویسه دارد.",
            en=f"A text of this question is longer than {limit:,} characters.",
        )


def to_markdown(text: str, *, inline: bool = False, dollars: bool = True) -> str:
    """Escape `text`. TeX is kept as maths; between single dollar signs only if `dollars`."""
    refuse_long(text)
    kept: list[str] = []

    def keep(found: re.Match[str]) -> str:
        kept.append(_finished(found))
        return _HOLE

    text = (_KEPT_WITH_DOLLARS if dollars else _KEPT).sub(
        keep, text.replace(_HOLE, "").replace("\u00a0", " ")
    )
    text = "\n".join(line.strip() for line in text.strip().split("\n"))
    text = _LIVE_TAG.sub(_ENTITY, text)
    text = _ALWAYS.sub(r"\\\g<0>", text).replace(_ENTITY, "&lt;")
    if text.count("$") + any("$" in part for part in kept) > 1:
        text = text.replace("$", r"\$")
    if _PAIRED.search(text) and (_has_markup(text) or any(map(_PAIRED.match, kept))):
        text = _PAIRED.sub(r"\\\g<0>", text)
    if not inline:
        text = _LINE_START.sub(r"\g<0>\\", text)
    parts = iter(kept)
    return re.sub(r"\n{3,}", "\n\n", unmarked(re.sub(_HOLE, lambda _: next(parts), text))).strip()


def from_markdown(markdown: str) -> str:
    """Another program's Markdown as ours: its TeX brackets are maths, and `[[` is only text."""
    refuse_long(markdown)
    markdown = re.sub(r"<br ?/?>\n?", "  \n", _KEPT_WITH_DOLLARS.sub(_finished, markdown))
    markdown = re.sub(
        r"<(su[bp])>([^<>]*)</\1>", lambda tag: script(tag[2], raised=tag[1] == "sup"), markdown
    )
    return unmarked(re.sub(r"(?<=\[)\[", r"\\[", markdown)).strip()


def _finished(found: re.Match[str]) -> str:
    if found["ready"] is not None:
        return found["ready"]
    if found["inline"]:
        tex = f"${found['inline'].strip()}$"
    else:
        tex = f"$${found['block'].strip()}$$" if found["block"] else found[0]
    return re.sub(r"(?<=\[)\[", " [", " ".join(unmarked(tex).split()))


def _has_markup(text: str) -> bool:
    tokens = _INLINE.parseInline(text)[0].children or []
    return any(token.type not in ("text", "text_special") for token in tokens)


_RAISED = str.maketrans("0123456789۰۱۲۳۴۵۶۷۸۹+-−", "⁰¹²³⁴⁵⁶⁷⁸⁹" * 2 + "⁺⁻⁻")
_LOWERED = str.maketrans("0123456789۰۱۲۳۴۵۶۷۸۹+-−", "₀₁₂₃₄₅₆₇₈₉" * 2 + "₊₋₋")


def script(text: str, *, raised: bool) -> str:
    """A superscript or subscript. Digits stay text, so that mm² is still read as a unit."""
    core = unmarked(text).strip()
    if re.fullmatch(r"[-−+0-9۰-۹]*", core):
        return text.translate(_RAISED if raised else _LOWERED)
    tex = re.sub(r"[{}$%&#_]", r"\\\g<0>", re.sub(r"[\\^~]", " ", core))
    return text.replace(text.strip(), ready(f"${{}}{'^' if raised else '_'}{{\\text{{{tex}}}}}$"))


def table(rows: list[list[str]]) -> str:
    """A Markdown table of plain-text cells, marked as finished."""
    width = max(map(len, rows))
    cells = [
        [" ".join(to_markdown(cell, inline=True).split()).replace("|", r"\|") for cell in row]
        + [""] * (width - len(row))
        for row in rows
    ]
    cells.insert(1, ["---"] * width)
    return ready("\n\n" + "\n".join(f"| {' | '.join(row)} |" for row in cells) + "\n\n")
