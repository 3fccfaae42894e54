"""A question on its way in. Each reader fills one in; `document` makes our format of it."""

import base64
import hashlib
import json
import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import islice
from typing import Any, TypeVar

from questions.formats.common.equal_options import equal_options
from questions.formats.common.errors import FormatError, Message
from questions.formats.common.plain_text import masked, ready, to_markdown, unmarked
from questions.formats.common.results import ImportedQuestion, Skipped, excerpt
from solver import limits
from solver.loading.images import image_kind
from solver.text.folding import fold_keeping_case, latin_digits, persian_letters

Entry = ImportedQuestion | Skipped
Entries = Iterator[Entry]

T = TypeVar("T")

MAX_QUESTIONS = 10_000
ID_PREFIX = "q-"
MISSING_IMAGE_TAG = "missing-image"
DOUBT_TAG = "check-import"  # It may have been misread, and stays a draft while it has this tag.
NO_KEY_NOTE = {
    "fa": "کلید ندارد. تا گزینهٔ درست را مشخص نکنید پیش‌نویس می‌ماند.",
    "en": "It has no key. It stays a draft until you choose the right option.",
}
ARABIC_LETTERS_NOTE = {
    "fa": "حروف عربی «ي» و «ك» به «ی» و «ک» تبدیل شد.",
    "en": "The Arabic letters ي and ك were changed to the Persian ی and ک.",
}
_DATA_URI = re.compile(r"data:image/[\w.+-]+;base64,(.*)", re.DOTALL)


@dataclass
class ParsedQuestion:
    """Texts are Markdown."""

    title: str = ""
    stem: str = ""
    options: list[str] = field(default_factory=list)
    key: list[int] = field(default_factory=list)
    reasons: list[str] = field(default_factory=list)
    shuffle: bool = False
    explanation: str = ""
    tags: list[str] = field(default_factory=list)
    clauses: list[str] = field(default_factory=list)
    calculation: dict[str, Any] = field(default_factory=dict)  # params, steps, answer, mistakes
    images: dict[str, str] = field(default_factory=dict)
    lost_images: list[str] = field(default_factory=list)  # Digests, to tell questions apart.
    notes: list[Message] = field(default_factory=list)

    def note(self, *, fa: str, en: str) -> None:
        if {"fa": fa, "en": en} not in self.notes:
            self.notes.append({"fa": fa, "en": en})

    def doubt(self, *, fa: str, en: str) -> None:
        self.note(fa=fa, en=en)
        self.tags.append(DOUBT_TAG)

    def leave_out(self, text: str) -> None:
        if text := excerpt(unmarked(text)):
            self.note(
                fa=f"این متن جزو سؤال دانسته نشد و کنار گذاشته شد: «{text}»",
                en=f'This text was not taken as part of the question: "{text}"',
            )

    def image(self, source: str, content: bytes | None, alt: str = "") -> str:
        """Keep an image under a name made from its content. Returns what stands in the text."""
        if embedded := _DATA_URI.match(source):
            source, content = "image", decode_base64(embedded[1])
        alt = " ".join(re.sub(r"[\[\]\\$`]", " ", alt).split())
        if content and (kind := image_kind(content)):
            name = f"{hashlib.sha256(content).hexdigest()[:12]}.{kind.suffix}"
            self.images[name] = base64.b64encode(content).decode()
            return ready(f"![{alt}]({name})")
        name = excerpt(source.rpartition("/")[2])
        self.note(
            fa=f"تصویر «{name}» در فایل نیست یا PNG، JPEG، GIF یا WebP نیست. آن را بیفزایید.",
            en=f'The image "{name}" is not in the file as PNG, JPEG, GIF or WebP. Add it.',
        )
        self.lost_images.append(hashlib.sha256(content or b"").hexdigest())
        self.tags.append(MISSING_IMAGE_TAG)
        return f"[{alt or name}]"


# Makes Markdown of a stem, a solution or (when the flag is set) an option.
Converter = Callable[[str, ParsedQuestion, bool], str]


def as_plain(text: str, parsed: ParsedQuestion, inline: bool) -> str:
    return to_markdown(text, inline=inline)


def decode_base64(text: str) -> bytes | None:
    try:
        return base64.b64decode(text)
    except ValueError:
        return None


def bounded(questions: Iterable[T]) -> list[T]:
    """A reader passes its raw questions through this, to refuse too many before working on any."""
    found = list(islice(questions, MAX_QUESTIONS + 1))
    if len(found) > MAX_QUESTIONS:
        raise FormatError(
            fa=f"فایل بیش از {MAX_QUESTIONS} سؤال دارد. آن را چند بخش کنید.",
            en=f"The file holds more than {MAX_QUESTIONS:,} questions. Split it.",
        )
    return found


def entry(where: str, fill: Callable[..., None], *arguments: Any) -> Entry:
    """Run `fill(parsed, *arguments)`. A question that it refuses is skipped, not the whole file."""
    parsed = ParsedQuestion()
    try:
        fill(parsed, *arguments)
        return ImportedQuestion(where, document(parsed), parsed.notes)
    except FormatError as error:
        return Skipped(where, error.reason, partial=_partial(parsed))


def _partial(parsed: ParsedQuestion) -> dict[str, Any] | None:
    if parsed.calculation or not parsed.options:
        return None
    names = ("stem", "options", "key", "reasons", "explanation", "images")
    tags = list(dict.fromkeys(filter(None, parsed.tags)))
    clauses = {"clauses": parsed.clauses} if parsed.clauses else {}
    return {name: getattr(parsed, name) for name in names} | {"tags": tags} | clauses


def document(parsed: ParsedQuestion) -> dict[str, Any]:
    if not parsed.stem:
        raise FormatError(fa="صورت سؤال خالی است.", en="The question has no text.")
    if "answer" not in parsed.calculation:
        _check_options(parsed)
    fields = {
        "title": _without_tags(excerpt(parsed.title, 120)) or title_of(parsed.stem),
        "clauses": parsed.clauses,
        "provenance": "imported",
        "tags": list(dict.fromkeys(filter(None, parsed.tags))),
        "params": parsed.calculation.get("params"),
        "stem": parsed.stem,
        **parsed.calculation,
        "options": parsed.options,
        "key": parsed.key[0] if len(parsed.key) == 1 else parsed.key,
        "reasons": any(parsed.reasons) and [reason or None for reason in parsed.reasons],
        "shuffle": parsed.shuffle and bool(parsed.options),
        "explanation": parsed.explanation,
    }
    written = json.dumps({k: v for k, v in fields.items() if v}, ensure_ascii=False)
    if persian_letters(written) != written:
        parsed.note(**ARABIC_LETTERS_NOTE)
    data = {"format": 1, "id": _content_id(parsed), **json.loads(persian_letters(written))}
    images = {name: content for name, content in parsed.images.items() if name in written}
    return {**data, "images": images} if images else data


def _check_options(parsed: ParsedQuestion) -> None:
    count, most = len(parsed.options), limits.PRINTED_OPTIONS
    if not 2 <= count <= most:
        raise FormatError(
            fa=f"سؤال باید ۲ تا {most} گزینه داشته باشد، اما {count} گزینه دارد.",
            en=f"A question needs 2 to {most} options, and this has {count}.",
        )
    seen: dict[str, int] = {}
    for number, option in enumerate(parsed.options, 1):
        if not option:
            raise FormatError(fa=f"گزینهٔ {number} خالی است.", en=f"Option {number} is empty.")
        first = seen.setdefault(" ".join(persian_letters(latin_digits(option)).split()), number)
        if first != number:
            raise FormatError(
                fa=f"گزینه‌های {first} و {number} یکسان‌اند.",
                en=f"Options {first} and {number} are the same.",
            )
    if parsed.key and max(parsed.key) > count:
        raise FormatError(
            fa=f"کلید گزینهٔ {max(parsed.key)} است، اما سؤال {count} گزینه دارد.",
            en=f"The key is option {max(parsed.key)}, but there are only {count} options.",
        )
    for note in equal_options(parsed.options):
        parsed.doubt(**note)
    if not parsed.key:
        parsed.note(**NO_KEY_NOTE)


def _without_tags(title: str) -> str:
    """A title is plain text, in which the solver refuses whatever looks like HTML."""
    title = re.sub(r"</?[A-Za-z]\w*(?: [\w-]+=[^<>]*)? ?/?>", "", title)
    return re.sub(r"<(?=[A-Za-z/!?])", "< ", title).strip()


def title_of(stem: str) -> str:
    stem = re.sub(r"\[\[\w+\]\]", "…", re.sub(r"!\[[^\[\]]*\]\([^()]*\)", "", stem))
    words = re.sub("\ufdd2+", "…", masked(stem))
    return excerpt(_without_tags(re.sub(r"\*\*|\\(?=\W)|[\[\]$]", "", words))) or "…"


def _content_id(parsed: ParsedQuestion) -> str:
    """The same for the same wording, however it was typed. The key and feedback play no part."""
    asked = [parsed.calculation.get(part) for part in ("params", "steps")]
    texts = [fold_keeping_case(text.replace("\\", "")) for text in (parsed.stem, *parsed.options)]
    return make_id([texts, asked, parsed.lost_images])


def make_id(content: object) -> str:
    return ID_PREFIX + hashlib.sha256(json.dumps(content).encode()).hexdigest()[:16]
