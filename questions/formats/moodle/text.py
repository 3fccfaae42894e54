"""What Moodle XML and GIFT share: text formats and categories."""

import re
from collections.abc import Mapping
from urllib.parse import unquote

from questions.formats.common.html_text import from_html, has_html, with_line_breaks
from questions.formats.common.parsed_question import ParsedQuestion
from questions.formats.common.plain_text import from_markdown, to_markdown, unmarked
from questions.formats.common.results import excerpt
from solver import limits

_IMAGE = re.compile(r'!\[([^\[\]\n]*)\]\(<?([^()<>"\n]*?)>?(?: "[^"\n]*")?\)')


def convert(
    text: str,
    kind: str,
    parsed: ParsedQuestion,
    files: Mapping[str, bytes | None],
    *,
    inline: bool = False,
) -> str:
    """Text in one of Moodle's formats as Markdown. Its own format is text that may hold HTML."""
    if kind == "markdown":
        if re.search(r"<(?:s|del|strike)>|<\w+ [^<>]{0,200}\b(?:style|class|hidden)\b", text):
            parsed.doubt(
                fa="در Markdown آن، HTML قالب‌داری هست که خوانده نشد.",
                en="Its Markdown holds styled HTML, which was not read.",
            )
        return markdown_with_images(text, parsed, files)
    if kind == "html":
        return from_html(text, parsed, files, inline=inline)
    if not kind.startswith("plain") and has_html(text):
        return from_html(with_line_breaks(text), parsed, files, inline=inline)
    return to_markdown(text, inline=inline)


def markdown_with_images(
    markdown: str, parsed: ParsedQuestion, files: Mapping[str, bytes | None]
) -> str:
    def keep(image: re.Match[str]) -> str:
        path = unquote(image[2]).removeprefix("./")
        content = files.get(path) or files.get(path.rpartition("/")[2])
        return unmarked(parsed.image(image[2], content, image[1]))

    return from_markdown(_IMAGE.sub(keep, markdown))


def category_tag(path: str) -> str:
    """The last part of `$course$/top/Loads`. Two slashes stand for one in a name."""
    name = re.split("(?<!/)/(?!/)", path.strip())[-1].replace("//", "/")
    default = name == "top" or name.startswith(("$", "Default for "))
    return "" if default else excerpt(name, limits.NAME_LENGTH - 1)
