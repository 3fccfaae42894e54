"""A guide as HTML: links within the app, examples left to right, and their figures drawn."""

import posixpath
import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from html import escape
from typing import Any

from django.urls import reverse
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _
from markdown_it import MarkdownIt
from markdown_it.token import Token
from mdit_py_plugins.dollarmath import dollarmath_plugin

from frontend.guides.drawings import drawing_of
from frontend.guides.examples import PERSIAN, in_language, yaml_html
from frontend.guides.manuals import GUIDES, sections_of
from solver.documents.yaml_files import parse_yaml
from solver.text.markup import math_html

Tokens = Sequence[Token]


@dataclass(frozen=True)
class Part:
    level: int
    anchor: str
    title: SafeString
    html: SafeString


def address_of(link: str, page: str = "") -> str | None:
    """Where a link of the guide `page` leads in the app. None if the app does not serve that."""
    path, mark, anchor = link.partition("#")
    if not path:
        return link
    name = posixpath.normpath(posixpath.join(posixpath.dirname(page), path)).removesuffix(".md")
    if name not in GUIDES or anchor in GUIDES[name]:
        return None
    return reverse("guides:guide", args=[name]) + mark + anchor


def _link_open(_renderer: Any, tokens: Tokens, index: int, _options: Any, env: Any) -> str:
    address = env["link"] = address_of(str(tokens[index].attrs["href"]), env["page"])
    return f'<a href="{escape(address)}">' if address else ""


def _link_close(_renderer: Any, _tokens: Tokens, _index: int, _options: Any, env: Any) -> str:
    return "</a>" if env["link"] else ""


def _example(_renderer: Any, tokens: Tokens, index: int, _options: Any, env: Any) -> str:
    source, drawing = tokens[index].content, ""
    direction, text = "ltr", escape(source)
    if tokens[index].info == "text" and PERSIAN.search(source):  # A page of a Persian booklet.
        direction, text = "rtl", re.sub(r"\$[^$]*\$", r'<bdi dir="ltr">\g<0></bdi>', text)
        text = text.replace("    ", "    &rlm;")  # Or a unit would take the next option's number.
    if tokens[index].info == "yaml":
        source = in_language(source, env["lang"])
        example, text = parse_yaml(source), yaml_html(source)
        # The tutorial's figure uses the parameters of an earlier part.
        env["params"] = example.get("params", env.get("params"))
        if example.keys() & {"figure", "solution_figure"}:
            svg = drawing_of(example | {"params": env["params"]}, env["lang"])
            drawing = f'<div class="figure">{svg}</div>'
    code = f'<pre dir="{direction}" tabindex="0"><code>{text}</code></pre>'
    return f'<div class="example">{drawing}{code}</div>'


def _maths(_renderer: Any, tokens: Tokens, index: int, *_rest: Any) -> str:
    return math_html(tokens[index].content, display=tokens[index].type != "math_inline")


def _table_open(*_arguments: Any) -> str:
    return f'<div class="table" tabindex="0" role="group" aria-label="{_("Table")}"><table>'


@cache
def _parser() -> MarkdownIt:
    parser = MarkdownIt("commonmark", {"html": False}).enable("table")
    parser.use(dollarmath_plugin, allow_labels=False, allow_space=False)
    parser.add_render_rule("link_open", _link_open)
    parser.add_render_rule("link_close", _link_close)
    parser.add_render_rule("fence", _example)
    parser.add_render_rule("math_inline", _maths)
    parser.add_render_rule("math_block", _maths)
    parser.add_render_rule("table_open", _table_open)
    parser.add_render_rule("table_close", lambda *_arguments: "</table></div>")
    for cell in ("th", "td"):  # Without the alignment, which is a style attribute.
        parser.add_render_rule(f"{cell}_open", lambda _r, tokens, i, *_rest: f"<{tokens[i].tag}>")
    return parser


@cache
def parts_of(name: str, lang: str) -> list[Part]:
    """Call it with `lang` active. The first part is the title and the opening."""
    env, parser = {"page": name, "lang": lang}, _parser()
    return [
        Part(
            section.level,
            section.anchor,
            mark_safe(parser.renderInline(section.title, env)),
            mark_safe(parser.render(section.text, env)),
        )
        for section in sections_of(name, lang)
    ]
