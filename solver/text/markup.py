"""Markdown with maths, to HTML that is safe to put in a page."""

import re
from collections.abc import Callable, Sequence
from functools import cache, lru_cache
from html import escape
from typing import Any

from markdown_it import MarkdownIt
from markdown_it.token import Token
from mdit_py_plugins.dollarmath import dollarmath_plugin

from solver.text.display import quantity_html, with_raised_units
from solver.units import NAMES

ImageUrl = Callable[[str], str]

_LONGEST_KEPT = 1000  # characters of a text whose HTML is kept

# English words that are also units are left alone.
_NAME = "|".join(sorted(NAMES - {"in", "bar", "day", "year"}, key=lambda n: (-len(n), n)))
_FACTOR = rf"(?:{_NAME})(?:\^-?[0-9]+(?:\.[0-9]+)?|[2-6]|⁻?[⁰¹²³⁴-⁹]+)?(?![A-Za-z])"
_UNIT = rf"(?:1/)?{_FACTOR}(?:[./·-]{_FACTOR}){{0,5}}"
_NUMBER = r"\d{1,30}(?:[.,/٫٬]\d{1,30}){0,5}(?:e-?\d{1,3})?"
# A bare "12.5 kN" or "-3.2" would come out backwards in right-to-left text.
_QUANTITY = re.compile(
    r"(?=[-−\d])(?:"  # Rules out most places at a glance.
    rf"(?<![A-Za-z\d.])(?:(?<!\w)[-−])?{_NUMBER}[ \u00a0]?{_UNIT}|(?<![\w)])[-−]{_NUMBER})"
)
# Nor may a line break inside "V = 35 kN", whose halves would then change places.
_SIGN = r"[ \u00a0]?(?:[=≤≥≈]|&lt;|&gt;)[ \u00a0]?"
_VALUE = rf'(?:<bdi class="qty" dir="ltr">[^<]*</bdi>|{_NUMBER}(?!\w))'
_MATH = '<span class="math">[^<]*</span>'
# With the arithmetic that follows, as in "C = 180 / 0.5 = 360".
_RIGHT_SIDE = rf"{_SIGN}{_VALUE}(?:(?:{_SIGN}| ?[+×÷*] ?| [-−/] )(?:{_VALUE}|{_MATH})){{0,20}}"
_PLAIN_EQUATION = re.compile(rf"(?<![\w&'\"/])[A-Za-zα-ωΑ-Ω][A-Za-z0-9_']{{0,9}}{_RIGHT_SIDE}")
_MIXED_EQUATION = re.compile(_MATH + _RIGHT_SIDE)
_ANY_SIGN = re.compile("[=≤≥≈<>]")


def math_html(tex: str, *, display: bool = False) -> str:
    return f'<span class="{"math display" if display else "math"}">{escape(tex.strip())}</span>'


def _isolated(equation: re.Match[str]) -> str:
    return f'<bdi dir="ltr">{equation[0]}</bdi>'


def _text(_: Any, tokens: Sequence[Token], index: int, *__: Any) -> str:
    text = with_raised_units(tokens[index].content)
    parts, position = [], 0
    for quantity in _QUANTITY.finditer(text):
        parts += [escape(text[position : quantity.start()], False), quantity_html(quantity[0])]
        position = quantity.end()
    html = "".join(parts) + escape(text[position:], False)
    return _PLAIN_EQUATION.sub(_isolated, html) if _ANY_SIGN.search(text) else html


def _math(_: Any, tokens: Sequence[Token], index: int, *__: Any) -> str:
    return math_html(tokens[index].content, display=tokens[index].type != "math_inline")


def _image(_: Any, tokens: Sequence[Token], index: int, __: Any, env: dict[str, Any]) -> str:
    """Only a question's own images are shown, so that no page loads from another host."""
    token = tokens[index]
    name = _parser().normalizeLinkText(str(token.attrs["src"]))
    if env["image_url"] is None or re.search(r"[/:\\]", name):
        return escape(token.content)
    return f'<img src="{escape(env["image_url"](name))}" alt="{escape(token.content)}">'


def _link(_: Any, tokens: Sequence[Token], index: int, *__: Any) -> str:
    return f'<a href="{escape(str(tokens[index].attrs["href"]))}" rel="nofollow noopener">'


def _cell(_: Any, tokens: Sequence[Token], index: int, *__: Any) -> str:
    return f"<{tokens[index].tag}>"  # Without the alignment, which is a style attribute.


class _Parser(MarkdownIt):
    def validateLink(self, url: str) -> bool:
        scheme = re.match(r"\s*([^/?#]*):", url)
        return scheme is None or scheme[1].lower() in ("http", "https", "mailto")


@cache
def _parser() -> MarkdownIt:
    parser = _Parser("commonmark", {"html": False}).enable(["table", "strikethrough"])
    parser.use(dollarmath_plugin, allow_labels=False, double_inline=True)
    rules: dict[str, Callable[..., str]] = {
        "text": _text,
        "math_inline": _math,
        "math_inline_double": _math,
        "math_block": _math,
        "image": _image,
        "link_open": _link,
        "th_open": _cell,
        "td_open": _cell,
    }
    for name, rule in rules.items():
        parser.add_render_rule(name, rule)
    return parser


def _rendered(markdown: str, image_url: ImageUrl | None, inline: bool) -> str:
    parser, env = _parser(), {"image_url": image_url}
    html = parser.renderInline(markdown, env) if inline else parser.render(markdown, env).strip()
    return _MIXED_EQUATION.sub(_isolated, str(html))


_kept = lru_cache(maxsize=2048)(_rendered)


def _html(markdown: str, image_url: ImageUrl | None, *, inline: bool) -> str:
    """Most notes and options read the same in variant after variant."""
    if len(markdown) > _LONGEST_KEPT or "![" in markdown:
        return _rendered(markdown, image_url, inline)
    return _kept(markdown, None, inline)


def to_html(markdown: str, image_url: ImageUrl | None = None) -> str:
    return _html(markdown, image_url, inline=False)


def to_inline_html(markdown: str, image_url: ImageUrl | None = None) -> str:
    """As `to_html`, with no paragraph around it."""
    return _html(markdown.strip(), image_url, inline=True)
