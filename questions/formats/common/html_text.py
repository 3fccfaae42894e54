"""HTML as Markdown."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from html.parser import HTMLParser
from urllib.parse import quote, unquote

from questions.formats.common.errors import FormatError
from questions.formats.common.html_styles import Styles
from questions.formats.common.parsed_question import ParsedQuestion
from questions.formats.common.plain_text import (
    ready,
    refuse_long,
    script,
    table,
    to_markdown,
    unmarked,
)
from questions.formats.common.results import excerpt
from solver import limits

MAX_DEPTH = 100
MAX_TAGS = 5000

_VOID = {"br", "img", "hr", "col", "input", "meta", "link", "source", "wbr", "embed", "param"}
_BLOCKS = {"p", "div", "blockquote", "center", "section", "figure", "dt", "dd", "hr", "pre"}
_HEADINGS = {"h1", "h2", "h3", "h4", "h5", "h6"}
_MARKS = {"b": "**", "strong": "**", "i": "*", "em": "*", "u": "*"}
_LAYOUT = {"", "html", "body", "td", "th", "li", "caption"}  # Their alignment raises nothing.
_UNSEEN = {"style", "head", "title", "xml"}
_LOST = {"script", "audio", "video", "iframe", "object", "embed", "svg", "math", "canvas", "input"}
# A tag that a later one closes without saying so.
_CLOSED_BY = {"p": {"p"}, "li": {"li"}, "td": {"td", "th", "tr"}, "th": {"td", "th", "tr"}}
_CLOSED_BY |= {"tr": {"tr"}}
_TAG = re.compile(
    r"</[a-z]\w*>|<(?:br|hr|p|sup|sub)\s*/?>|<img\s|&(?:[a-z]{2,8}\d{0,2}|#\d{1,7}|#x[\da-f]{1,6});",
    re.IGNORECASE,
)
_NUMERALS = {"a": "a b c d e f g h i j k l m n o p", "i": "i ii iii iv v vi vii viii ix x xi xii"}
_BREAK = ready("  ") + "\n"
_LOOSE_BREAKS = re.compile(rf"(?:{_BREAK}|[ \n])+")


@dataclass
class _Node:
    tag: str
    attributes: dict[str, str] = field(default_factory=dict)
    children: list["_Node | str"] = field(default_factory=list)

    def find(self, *tags: str) -> list["_Node"]:
        """The nearest descendants with one of these tags."""
        nodes = [child for child in self.children if isinstance(child, _Node)]
        return [hit for node in nodes for hit in ([node] if node.tag in tags else node.find(*tags))]

    def text(self) -> str:
        return "".join(x if isinstance(x, str) else x.text() for x in self.children)


class _Tree(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.count = 0
        self.open = [_Node("")]

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        while tag in _CLOSED_BY.get(self.open[-1].tag, ()):
            self.open.pop()
        node = _Node(tag, {name: value or "" for name, value in attrs})
        self.open[-1].children.append(node)
        if tag not in _VOID:
            self.open.append(node)
        self.count += 1
        if len(self.open) > MAX_DEPTH or self.count > MAX_TAGS:
            raise FormatError(
                fa="HTML این سؤال بیش از اندازه بزرگ یا تودرتو است.",
                en="Its HTML has too many tags, or nests them too deeply.",
            )

    def handle_endtag(self, tag: str) -> None:
        if any(node.tag == tag for node in self.open):
            while self.open.pop().tag != tag:
                pass

    def handle_data(self, data: str) -> None:
        if any(node.tag == "pre" for node in self.open):
            self.open[-1].children.append(data.replace("\n", _BREAK))
        else:
            self.open[-1].children.append(re.sub(r"\s+", " ", data))


def has_html(text: str) -> bool:
    return bool(_TAG.search(text))


def with_line_breaks(text: str) -> str:
    """Text that only has some HTML in it keeps its own line breaks."""
    return re.sub(r"(?<!>)\n(?!<)", "<br>", text.strip())


def from_html(
    html: str,
    parsed: ParsedQuestion,
    files: Mapping[str, bytes | None],
    *,
    inline: bool = False,
    dollars: bool = False,
) -> str:
    """Images go into `parsed`, from `files` or from their own data; so do notes of any loss."""
    refuse_long(html, limits.FILE_BYTES)
    tree = _Tree()
    # A bracket that opens no tag is text. Left in, a run of them takes the parser quadratic time.
    tree.feed(re.sub(r"<(?![^<>]*>)|<(?=!\[(?!if|endif))", "&lt;", html))
    tree.close()
    styles = Styles(" ".join(node.text() for node in tree.open[0].find("style")))
    text = _Writer(parsed, files, styles).write(tree.open[0])
    for mark in set(_MARKS.values()):
        text = text.replace(ready(mark) * 2, "")
    text = _LOOSE_BREAKS.sub(_one_break, f"\n\n{text}\n\n")
    return to_markdown(text, inline=inline, dollars=dollars)


def _one_break(space: re.Match[str]) -> str:
    if space[0].count("\n") > 1:
        return "\n\n"
    return _BREAK if _BREAK in space[0] else "\n" if "\n" in space[0] else " "


@dataclass
class _Writer:
    parsed: ParsedQuestion
    files: Mapping[str, bytes | None]
    styles: Styles

    def write(self, node: _Node | str) -> str:
        if isinstance(node, str):
            return node
        tag = node.tag
        if self._is_unseen(node):
            return ""
        if tag in _LOST:
            tell = self.parsed.note if tag in ("script", "input") else self.parsed.doubt
            tell(fa=f"عنصر <{tag}> کنار گذاشته شد.", en=f"A <{tag}> element was left out.")
        if tag in _LOST or tag in _UNSEEN:
            return ""
        if tag == "br":
            return _BREAK
        if tag == "img":
            source = node.attributes.get("src", "")
            name = unquote(source.partition("?")[0].rpartition("/")[2])
            return self.parsed.image(source, self.files.get(name), node.attributes.get("alt", ""))
        if tag == "table":
            return self._table(node)
        if tag in ("ul", "ol"):
            return self._list(node)
        return self._styled(node, "".join(map(self.write, node.children)))

    def _is_unseen(self, node: _Node) -> bool:
        look = self.styles.look(node.tag, node.attributes)
        if look.hidden and node.tag not in _UNSEEN:
            self.parsed.note(fa="متن پنهان کنار گذاشته شد.", en="Hidden text was left out.")
        elif look.struck and (words := excerpt(unmarked(node.text()))):
            self.parsed.note(
                fa=f"متن خط‌خورده کنار گذاشته شد: «{words}»",
                en=f'Struck-out text was left out: "{words}"',
            )
        return look.hidden or look.struck

    def _seen(self, node: _Node, *tags: str) -> list[_Node]:
        return [found for found in node.find(*tags) if not self._is_unseen(found)]

    def _styled(self, node: _Node, text: str) -> str:
        tag, address = node.tag, node.attributes.get("href", "")
        if tag in _BLOCKS:
            return f"\n\n{text}\n\n"
        if tag in _HEADINGS:
            return f"\n\n{_emphasised(text, '**')}\n\n"
        shift = 0 if tag in _LAYOUT else self.styles.look(tag, node.attributes).shift
        if shift and text.strip() and not node.find("img"):
            return self._shifted(node, text, raised=shift > 0)
        if tag in _MARKS:
            return _emphasised(text, _MARKS[tag])
        if tag == "a" and address.startswith(("http://", "https://")) and text.strip():
            link = ready("[") + text.strip() + ready(f"]({quote(address, ':/?#&=%+,;@')})")
            return text.replace(text.strip(), link)
        if tag == "a" and address:
            self.parsed.leave_out(address)
        return text

    def _shifted(self, node: _Node, text: str, *, raised: bool) -> str:
        for mark in set(_MARKS.values()):
            text = text.replace(ready(mark), "")
        if re.fullmatch(r"[\s⁰¹²³⁴-⁹⁺⁻₀-₉₊₋]+", text):
            return text  # Editors often give both the tag and the style.
        if unmarked(text) != text:
            self.parsed.doubt(
                fa="بالانویس یا زیرنویسی تودرتو دارد که ساده شد.",
                en="It has a superscript or a subscript inside another, which was flattened.",
            )
            text = node.text()
        return script(text, raised=raised)

    def _list(self, node: _Node) -> str:
        start = node.attributes.get("start", "")
        first = int(start) if re.fullmatch(r"[0-9]{1,6}", start) else 1
        items = self._seen(node, "li")
        # An option may call them by their letters, which a Markdown list cannot show.
        kind = node.attributes.get("type", "")
        labels = _NUMERALS.get(kind.lower(), "").split()[first - 1 :]
        if node.tag == "ol" and len(labels) >= len(items):
            labels = [label.upper() if kind.isupper() else label for label in labels]
            texts = (
                f"{x}. {_one_line(self.write(item))}"
                for x, item in zip(labels, items, strict=False)
            )
            return "\n\n" + _BREAK.join(texts) + "\n\n"
        lines = [
            ready(f"{number}. " if node.tag == "ol" else "- ") + _one_line(self.write(item))
            for number, item in enumerate(items, first)
        ]
        return "\n\n" + "\n".join(lines) + "\n\n"

    def _table(self, node: _Node) -> str:
        caption = "".join(map(self.write, node.find("caption")))
        rows = [
            [_one_line(self.write(cell)) for cell in row.find("td", "th")]
            for row in self._seen(node, "tr")
        ]
        cells = node.find("td", "th")
        if any(
            c.attributes.get(span, "1") != "1" for c in cells for span in ("colspan", "rowspan")
        ):
            self.parsed.note(
                fa="خانه‌های ادغام‌شدهٔ جدول از هم جدا شد. ستون‌ها را بررسی کنید.",
                en="Merged cells of a table were split. Check its columns.",
            )
        return f"\n\n{caption}\n\n{table(rows) if any(rows) else ''}\n\n"


def _one_line(text: str) -> str:
    return _LOOSE_BREAKS.sub(" ", text).strip()


def _emphasised(text: str, mark: str) -> str:
    """Markdown's marks must hug their words, and cannot span paragraphs."""

    def wrap(line: str) -> str:
        core = line.removesuffix(_BREAK[:-1]).strip()
        if not unmarked(core).strip() or ready(mark) in core:
            return line
        return line.replace(core, ready(mark) + core + ready(mark), 1)

    return "\n".join(map(wrap, text.split("\n")))
