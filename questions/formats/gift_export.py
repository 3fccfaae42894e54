"""Questions as GIFT."""

import base64
import re
from collections.abc import Iterable, Mapping
from urllib.parse import quote

from questions.formats.moodle.answers import Answer
from questions.formats.moodle.exported_variants import (
    DEFAULT_VARIANTS,
    FILE_PREFIX,
    Exported,
    Rekey,
    exported,
)
from questions.formats.moodle.gift_escapes import SPECIAL
from solver.model.question import Question
from solver.text.display import number_text

_MEDIA_TYPES = {"svg": "svg+xml", "jpg": "jpeg"}


def to_gift(
    questions: Iterable[Question],
    variants: int = DEFAULT_VARIANTS,
    lang: str = "fa",
    seed: int = 1,
    *,
    rekeys: Mapping[str, Rekey] | None = None,
) -> bytes:
    blocks, category = [], ""
    for item in exported(questions, variants, lang, seed, rekeys or {}):
        if item.category != category:
            category = item.category
            blocks.append(f"$CATEGORY: {category}")
        blocks.append(_question(item))
    return ("\n\n".join(blocks) + "\n").encode()


def _question(item: Exported) -> str:
    tags = " ".join(f"[tag:{tag}]" for tag in item.tags if not re.search(r"[\[\]\r\n]", tag))
    lines = [f"// {tags}"] if tags else []
    opening = "{" if item.unit is None else "{#"
    lines.append(f"::{_escaped(item.name)}::[html]{_html(item.stem, item)}{opening}")
    lines += [f"\t{_answer(answer, item)}" for answer in item.answers]
    if item.solution:
        lines.append(f"\t####{_html(item.solution, item)}")
    return "\n".join([*lines, "}"])


def _answer(answer: Answer, item: Exported) -> str:
    feedback = f"#[html]{_html(answer.feedback, item)}" if answer.feedback else ""
    if item.unit is not None:
        return f"=%{answer.percent:g}%{answer.text}:{number_text(answer.tolerance)}{feedback}"
    # Naming the format keeps an option that starts with % or [ from being misread.
    return f"{'=' if answer.right else '~'}[html]{_html(answer.text, item)}{feedback}"


def _html(html: str, item: Exported) -> str:
    """GIFT has no attachments, so each image travels in its own address."""
    for name, content in item.files.items():
        suffix = name.rpartition(".")[2].lower()
        data = f"data:image/{_MEDIA_TYPES.get(suffix, suffix)};base64,"
        html = html.replace(
            f'"{FILE_PREFIX}{quote(name)}"', f'"{data}{base64.b64encode(content).decode()}"'
        )
    return _escaped(html)


def _escaped(text: str) -> str:
    return re.sub(f"[{re.escape(SPECIAL)}]", r"\\\g<0>", text).replace("\n", "\\n")
