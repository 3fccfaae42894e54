"""A question on its way in. Each reader fills a draft; `document` makes our format of it."""

import base64
import hashlib
import json
import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import islice
from typing import Any, TypeVar

from questions.formats.errors import FormatError, Message
from questions.formats.plain_text import masked, ready, to_markdown, unmarked
from questions.formats.results import ImportedQuestion, Skipped, excerpt
from solver import limits
from solver.folding import fold_keeping_case, latin_digits, persian_letters
from solver.images import image_kind

Entry = ImportedQuestion | Skipped
Entries = Iterator[Entry]

T = TypeVar("T")

MAX_QUESTIONS = 10_000
ID_PREFIX = "q-"
MISSING_IMAGE_TAG = "missing-image"
ARABIC_LETTERS_NOTE = {
    "fa": "حروف عربی «ي» و «ك» به «ی» و «ک» تبدیل شد.",
    "en": "The Arabic letters ي and ك were changed to the Persian ی and ک.",
}
_DATA_URI = re.compile(r"data:image/[\w.+-]+;base64,(.*)", re.DOTALL)


@dataclass
class Draft:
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
Converter = Callable[[str, Draft, bool], str]


def as_plain(text: str, draft: Draft, inline: bool) -> str:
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
    """Run `fill(draft, *arguments)`. A question that it refuses is skipped, not the whole file."""
    draft = Draft()
    try:
        fill(draft, *arguments)
        return ImportedQuestion(where, document(draft), draft.notes)
    except FormatError as error:
        return Skipped(where, error.reason)


def document(draft: Draft) -> dict[str, Any]:
    if not draft.stem:
        raise FormatError(fa="صورت سؤال خالی است.", en="The question has no text.")
    if "answer" not in draft.calculation:
        _check_options(draft)
    fields = {
        "title": excerpt(draft.title, 120) or _title(draft.stem),
        "clauses": draft.clauses,
        "provenance": "imported",
        "tags": list(dict.fromkeys(filter(None, draft.tags))),
        "params": draft.calculation.get("params"),
        "stem": draft.stem,
        **draft.calculation,
        "options": draft.options,
        "key": draft.key[0] if len(draft.key) == 1 else draft.key,
        "reasons": any(draft.reasons) and [reason or None for reason in draft.reasons],
        "shuffle": draft.shuffle and bool(draft.options),
        "explanation": draft.explanation,
    }
    written = json.dumps({k: v for k, v in fields.items() if v}, ensure_ascii=False)
    if persian_letters(written) != written:
        draft.note(**ARABIC_LETTERS_NOTE)
    data = {"format": 1, "id": _content_id(draft), **json.loads(persian_letters(written))}
    images = {name: content for name, content in draft.images.items() if name in written}
    return {**data, "images": images} if images else data


def _check_options(draft: Draft) -> None:
    count, most = len(draft.options), limits.PRINTED_OPTIONS
    if not 2 <= count <= most:
        raise FormatError(
            fa=f"سؤال باید ۲ تا {most} گزینه داشته باشد، اما {count} گزینه دارد.",
            en=f"A question needs 2 to {most} options, and this has {count}.",
        )
    seen: dict[str, int] = {}
    for number, option in enumerate(draft.options, 1):
        if not option:
            raise FormatError(fa=f"گزینهٔ {number} خالی است.", en=f"Option {number} is empty.")
        first = seen.setdefault(" ".join(persian_letters(latin_digits(option)).split()), number)
        if first != number:
            raise FormatError(
                fa=f"گزینه‌های {first} و {number} یکسان‌اند.",
                en=f"Options {first} and {number} are the same.",
            )
    if draft.key and max(draft.key) > count:
        raise FormatError(
            fa=f"کلید گزینهٔ {max(draft.key)} است، اما سؤال {count} گزینه دارد.",
            en=f"The key is option {max(draft.key)}, but there are only {count} options.",
        )
    if not draft.key:
        draft.note(
            fa="کلید ندارد. تا گزینهٔ درست را مشخص نکنید پیش‌نویس می‌ماند.",
            en="It has no key. It stays a draft until you choose the right option.",
        )


def _title(stem: str) -> str:
    stem = re.sub(r"\[\[\w+\]\]", "…", re.sub(r"!\[[^\[\]]*\]\([^()]*\)", "", stem))
    words = re.sub("\ufdd2+", "…", masked(stem))
    return excerpt(re.sub(r"\*\*|\\(?=\W)|[\[\]$]", "", words)) or "…"


def _content_id(draft: Draft) -> str:
    """The same for the same wording, however it was typed. The key and feedback play no part."""
    asked = [draft.calculation.get(part) for part in ("params", "steps")]
    texts = [fold_keeping_case(text.replace("\\", "")) for text in (draft.stem, *draft.options)]
    return make_id([texts, asked, draft.lost_images])


def make_id(content: object) -> str:
    return ID_PREFIX + hashlib.sha256(json.dumps(content).encode()).hexdigest()[:16]
