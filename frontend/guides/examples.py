"""An example's YAML in one language. It is edited as text, so that its layout stays."""

import re
from collections.abc import Iterator
from html import escape

import yaml

from solver.text.languages import LANGUAGES

PERSIAN = re.compile("[آ-ی]")
# Maths and quantities, which a right-to-left line would turn round.
_LEFT_TO_RIGHT = re.compile(r"\$[^$]*\$|(?:[A-Za-zα-ω]+ = )?\d[\d.]*(?: [A-Za-z][!-~²³]*|[%°])")


def _texts(node: yaml.Node | None) -> Iterator[tuple[yaml.Node, dict[str, yaml.Node]]]:
    """Each text that is in both languages, in the order written."""
    if isinstance(node, yaml.SequenceNode):
        for item in node.value:
            yield from _texts(item)
    elif isinstance(node, yaml.MappingNode):
        parts = {key.value: value for key, value in node.value}
        is_plain = all(isinstance(part, yaml.ScalarNode) for part in parts.values())
        if is_plain and parts.keys() == set(LANGUAGES):
            yield node, parts
        else:
            for part in parts.values():
                yield from _texts(part)


def in_language(source: str, lang: str) -> str:
    for text, parts in reversed(list(_texts(yaml.compose(source, yaml.SafeLoader)))):
        start, end = text.start_mark.index, text.end_mark.index
        own = source[parts[lang].start_mark.index : parts[lang].end_mark.index].rstrip()
        if source[start] != "{":  # A line for each language. The one that stays joins its key.
            start = len(source[:start].rstrip())
            end = len(source[: max(part.end_mark.index for part in parts.values())].rstrip())
            own = " " + own.replace("\n  ", "\n")
        source = source[:start] + own + source[end:]
    return source


def _right_to_left(line: re.Match[str]) -> str:
    words = _LEFT_TO_RIGHT.sub(r'<bdi dir="ltr">\g<0></bdi>', line[0])
    return f'<bdi dir="rtl">{words}</bdi>' if PERSIAN.search(words) else line[0]


def yaml_html(source: str) -> str:
    """The keys run left to right, and each line of a Persian text right to left."""
    html, done = "", 0
    for token in yaml.scan(source, yaml.SafeLoader):
        if isinstance(token, yaml.ScalarToken) and PERSIAN.search(token.value):
            quote = token.style in ("'", '"')
            start, end = token.start_mark.index + quote, token.end_mark.index - quote
            text = re.sub(r"\S.*", _right_to_left, escape(source[start:end], quote=False))
            html, done = html + escape(source[done:start]) + text, end
    return html + escape(source[done:])
