"""What a question's cells hold besides plain text: HTML, pictures, and a spreadsheet's damage."""

import html
import re

from questions.formats.common.html_text import from_html, has_html, with_line_breaks
from questions.formats.common.parsed_question import ParsedQuestion
from questions.formats.common.plain_text import to_markdown, unmarked
from questions.formats.tables.columns import Layout
from questions.formats.tables.reader import Row

_MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec"
_MONTH += "|ژانویه|فوریه|مارس|آوریل|مه|ژوئن|ژوئیه|اوت|سپتامبر|اکتبر|نوامبر|دسامبر)"
# What a spreadsheet writes to CSV after taking 1/2 for a date or 1:2 for a time, and its errors.
_DAMAGED = re.compile(
    rf"\d\d?[- ]{_MONTH}(?:[- ]\d{{2,4}})?|{_MONTH}-\d\d"
    r"|\d\d?([/.])\d\d?\1(?:19|20)\d\d|\d\d/\d\d/\d\d"
    r"|(?:19|20)\d\d([-/])\d\d?\2\d\d?(?: [\d:]+)?|\d\d?:\d\d:\d\d(?: [ap]m)?|\d\d?:0\d"
    r"|#{3,}|#(?:name\?|value!|ref!|div/0!|num!|n/a)|err:\d+",
    re.IGNORECASE,
)


def cell_markdown(text: str, parsed: ParsedQuestion, inline: bool) -> str:
    if not has_html(text):
        return to_markdown(text, inline=inline)
    parsed.note(
        fa="برچسب‌های HTML در خانه‌های آن، قالب‌بندی دانسته شد.",
        en="HTML tags in its cells were read as formatting.",
    )
    return from_html(with_line_breaks(text), parsed, {}, inline=inline, dollars=True)


def without_html(text: str) -> str:
    return (
        html.unescape(re.sub(r"</?[A-Za-z][^<>]*>", "", text)).strip() if has_html(text) else text
    )


def add_remarks(parsed: ParsedQuestion, row: Row, layout: Layout) -> None:
    used = {None, *layout.options, *(at for role, at in layout.columns.items() if role != "number")}
    for column, message, is_doubt in row.remarks:
        if column in used:
            (parsed.doubt if is_doubt else parsed.note)(**message)
    doubted = {remark.column for remark in row.remarks if remark.is_doubt}
    for number, (column, text) in enumerate(zip(layout.options, parsed.options, strict=True), 1):
        if column not in doubted and _DAMAGED.fullmatch(text := text.replace("\\", "")):
            parsed.doubt(
                fa=f"گزینهٔ {number} «{text}» است. "
                "شاید صفحه‌گسترده کسر، نسبت یا فرمولی را تغییر داده باشد.",
                en=f'Option {number} is "{text}". A spreadsheet may have made that '
                "of a fraction, a ratio or a formula.",
            )


def add_drawings(parsed: ParsedQuestion, row: Row, layout: Layout) -> None:
    """A picture over an empty option is that option. Any other is the stem's or the solution's."""
    for column, name, content, spills in row.drawings:
        if not name:
            parsed.doubt(
                fa="شکل، نمودار، فرمول یا کادر متنی روی ردیف آن هست که خوانده نشد.",
                en="A shape, a chart, an equation or a text box over its row could not be read.",
            )
            continue
        picture = unmarked(parsed.image(name, content))
        option = layout.options.index(column) if column in layout.options else None
        if option is not None and not parsed.options[option]:
            parsed.options[option] = picture
        elif column == layout.columns.get("explanation"):
            parsed.explanation = f"{parsed.explanation}\n\n{picture}".strip()
        else:
            parsed.stem = f"{parsed.stem}\n\n{picture}".strip()
            (parsed.note if option is None else parsed.doubt)(
                fa="تصویرِ روی ردیف آن، جزو صورت سؤال دانسته شد.",
                en="The picture over its row was taken as part of its stem.",
            )
        if spills:
            parsed.doubt(
                fa="تصویر آن تا ردیف بعد می‌رسد و شاید از آنِ سؤال بعد باشد.",
                en="Its picture reaches into the next row, and may be the next question's.",
            )
