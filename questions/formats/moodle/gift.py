"""Moodle's GIFT format."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from questions.formats.common.errors import FormatError, Message
from questions.formats.common.parsed_question import Entries, ParsedQuestion, bounded, entry
from questions.formats.common.plain_text import masked
from questions.formats.moodle import answers
from questions.formats.moodle.answers import Answer, number, unsupported
from questions.formats.moodle.gift_escapes import RESTORE, hidden
from questions.formats.moodle.text import category_tag, convert

MAX_ANSWERS = 100
_SIGNS = re.compile(
    r"^\$CATEGORY:|^::[^\n]{1,300}::|(?<!\\)\{\s*(?:[=~#]|(?:TRUE|FALSE)\s*[#}])"
    r"|[\s.?؟]\{\s*(?:[TF]\s*[#}]|\}[ \t]*$)",
    re.MULTILINE,
)
_TITLE = re.compile(r"::(.*?)::", re.DOTALL)
_FORMAT = re.compile(r"\s*\[(html|markdown|plain|moodle)\]")
_WEIGHT = re.compile(r"\s*%(-?[\d.]+)%")
_TRUTH = {"T": True, "TRUE": True, "F": False, "FALSE": False}
_BLANK = "_____"


def is_gift(text: str) -> bool:
    return any(_SIGNS.search(masked(line[:2000])) for line in _signed_lines(text))


def _signed_lines(text: str) -> Iterator[str]:
    for found in _SIGNS.finditer(text):
        before = text[max(found.start() - 500, 0) : found.start()].rpartition("\n")[2]
        yield before + text[found.start() : found.end() + 500]


def read_gift(text: str, files: Mapping[str, bytes]) -> Entries:
    category = ""
    for line, source, tags, doubts in bounded(_blocks(text)):
        if source.startswith("$CATEGORY:"):
            category = category_tag(source.removeprefix("$CATEGORY:"))
        else:
            yield entry(f"line {line}", _fill, source, [category, *tags], doubts, files)


def _blocks(text: str) -> Iterator[tuple[int, str, list[str], list[Message]]]:
    """Blank lines part questions, unless they stand among answers."""
    first, depth = 0, 0
    lines: list[str] = []
    tags: list[str] = []
    doubts: list[Message] = []
    source = [line.strip() for line in text.split("\n")]
    for index, line in enumerate([*source, ""]):
        if line.startswith("//"):
            tags += re.findall(r"\[tag:([^\[\]]+)\]", line)
        elif line.startswith("$CATEGORY:") and not lines:
            yield index + 1, line, [], []
        elif line:
            first = first if lines else index + 1
            lines.append(hidden(line, doubts))
            depth += lines[-1].count("{") - lines[-1].count("}")
        elif lines:
            following = next(filter(None, source[index : index + 5]), "")
            if depth <= 0 or not following.startswith(("=", "~", "#", "}")):
                yield first, "\n".join(lines), tags, doubts
                lines, tags, doubts, depth = [], [], [], 0


@dataclass
class _Texts:
    """Converts the texts of one question. Each may name its format, or takes the stem's."""

    parsed: ParsedQuestion
    files: Mapping[str, bytes]
    format: str

    def __call__(self, source: str, *, inline: bool = False) -> str:
        named = _FORMAT.match(source)
        text = source[named.end() if named else 0 :].strip().translate(RESTORE)
        kind = named[1] if named else self.format
        return convert(text, kind, self.parsed, self.files, inline=inline)


def _fill(
    parsed: ParsedQuestion,
    source: str,
    tags: list[str],
    doubts: list[Message],
    files: Mapping[str, bytes],
) -> None:
    parsed.tags += tags
    for doubt in doubts:
        parsed.doubt(**doubt)
    if title := _TITLE.match(source):
        parsed.title, source = title[1].translate(RESTORE), source[title.end() :]
    before, opened, rest = source.partition("{")
    body, closed, after = rest.partition("}")
    if not opened and "}" not in source:
        raise unsupported("description")
    if not closed or "{" in rest or "}" in before + after:
        raise FormatError(
            fa="هر سؤال باید یک جفت { } داشته باشد. میان سؤال‌ها سطر خالی و پیش از آکولادهای "
            "دیگر \\ بگذارید.",
            en="A question needs exactly one pair of { }. Put a blank line between questions, "
            "and a backslash before any other brace.",
        )
    named = _FORMAT.match(before)
    text = _Texts(parsed, files, named[1] if named else "moodle")
    parsed.stem = text(before + _BLANK + after if re.search(r"\w", after) else before)
    parsed.leave_out("" if re.search(r"\w", after) else after.strip(". \n"))
    body, _, general = body.partition("####")
    parsed.explanation = text(general)
    _fill_answers(parsed, body.strip(), text)


def _fill_answers(parsed: ParsedQuestion, body: str, text: _Texts) -> None:
    verdict, *feedback = body.split("#", 2)
    if not body:
        raise unsupported("essay")
    if body.startswith("#"):
        parts = _parts(body[1:] if body[1:].lstrip().startswith("=") else "=" + body[1:])
        answers.fill_numerical(parsed, [_numerical(*part, text) for part in parts])
    elif (truth := _TRUTH.get(verdict.strip().upper())) is not None:
        # The first feedback is for the wrong answer, the second for the right one.
        wrong, right = (text(part) for part in [*feedback, "", ""][:2])
        pair = Answer("", 100, right), Answer("", 0, wrong)
        answers.fill_true_false(parsed, *(pair if truth else pair[::-1]))
    elif "~" in body:
        choices = [Answer(text(t, inline=True), percent, text(f)) for t, percent, f in _parts(body)]
        answers.fill_choice(parsed, choices)
    else:
        raise unsupported("matching" if "->" in body else "shortanswer")


def _parts(body: str) -> Iterator[tuple[str, float, str]]:
    """The text, percentage and feedback of each answer."""
    stray, *pieces = re.split("([=~])", body, maxsplit=MAX_ANSWERS)
    if len(pieces) == 2 * MAX_ANSWERS:
        raise FormatError(fa="بیش از اندازه پاسخ دارد.", en="It has too many answers.")
    if stray.strip():
        raise FormatError(
            fa="هر پاسخ باید با = یا ~ آغاز شود.", en="Each answer must start with = or ~."
        )
    lines = [line.strip() for line in body.split("\n") if line.strip()]
    one_a_line = len(lines) > 2 and all(line[0] in "=~" for line in lines)
    if one_a_line and any(re.search(r"\S=|\s=\s", line[1:]) for line in lines):
        # Moodle would take the rest of that line for one more right answer.
        raise FormatError(
            fa="درون یکی از پاسخ‌ها علامت = آمده است. آن را به‌صورت \\= بنویسید.",
            en="An answer has = inside it. Write it as \\=.",
        )
    for sign, piece in zip(pieces[::2], pieces[1::2], strict=True):
        weight = _WEIGHT.match(piece)
        answer, _, feedback = piece[weight.end() if weight else 0 :].partition("#")
        yield answer, number(weight[1]) if weight else 100 * (sign == "="), feedback


def _numerical(source: str, percent: float, feedback: str, text: _Texts) -> Answer:
    source = source.strip()
    if source in ("", answers.ANYTHING_ELSE):
        return Answer(answers.ANYTHING_ELSE, percent, text(feedback))
    if ".." in source:
        low, high = map(number, source.split("..", 1))
        middle, margin = f"{(low + high) / 2:.15g}", float(f"{(high - low) / 2:.10g}")
        return Answer(middle, percent, text(feedback), margin)
    value, _, tolerance = source.partition(":")
    return Answer(value, percent, text(feedback), number(tolerance or "0"))
