"""Our own format. A question comes in as it was written, with its id and provenance."""

import base64
import json
import posixpath
import re
from collections.abc import Iterable, Mapping
from typing import Any
from urllib.parse import unquote

from questions.formats.common.equal_options import equal_options
from questions.formats.common.errors import Message
from questions.formats.common.parsed_question import ARABIC_LETTERS_NOTE, DOUBT_TAG, Entries
from questions.formats.common.results import ImportedQuestion, Skipped
from questions.formats.common.tex_commands import commands
from solver import limits
from solver.documents.yaml_files import dump_yaml, parse_yaml
from solver.errors import QuestionError
from solver.text.folding import persian_letters

_FIELD = re.compile(r"""^[{\s]?[ \t]*["']?(format|id|stem|steps)["']? ?:""", re.MULTILINE)
_COMMAND = re.compile(rf"(?<!\\)\\({commands('abefnrtv')})")
_CONTROLS = dict(zip("abefnrtv", "\a\b\x1b\f\n\r\t\v", strict=True))
_DOCUMENT_START = re.compile(r"^(?=---(?:\s|$))", re.MULTILINE)


def is_yaml(text: str) -> bool:
    fields = set(_FIELD.findall(text))
    if text.lstrip().startswith("["):
        return False
    return len(fields) > 1 or "format" in fields or bool(re.match(r'\s*\{\s*"\w+"\s*:', text))


def read_yaml(text: str, files: Mapping[str, bytes]) -> Entries:
    """Each document is parsed by itself, so that one fault costs one question."""
    line = 1
    for source in _DOCUMENT_START.split(text):
        if re.search(r"^[ \t]*(?!---|\.\.\.)[^#%\s]|^--- +[^#\s]", source, re.MULTILINE):
            # Persian with no ی or ک at all was typed on an Arabic keyboard.
            mended = source if re.search("[یک]", source) else persian_letters(source)
            try:
                data = _with_images(parse_yaml(mended), files)
            except QuestionError as error:
                yield Skipped(f"line {line + (error.findings[0].line or 1) - 1}", reason_of(error))
            else:
                notes = [] if mended == source else [ARABIC_LETTERS_NOTE]
                lost = _lost_commands(mended, data)
                if lost and isinstance(tags := data.get("tags") or [], list):
                    data["tags"] = [*(tag for tag in tags if tag != DOUBT_TAG), DOUBT_TAG]
                yield ImportedQuestion(f"line {line}", data, [*notes, *lost, *_equal(data)])
        line += source.count("\n")


def _texts(value: object) -> list[str]:
    if isinstance(value, dict | list):
        parts = value.values() if isinstance(value, dict) else value
        return [text for part in parts for text in _texts(part)]
    return [value] if isinstance(value, str) else []


def _lost_commands(source: str, data: dict[str, Any]) -> list[Message]:
    r"""Between double quotes, YAML reads `\times` as a tab and "imes"."""
    names = dict.fromkeys(_COMMAND.findall(source))
    formulas = [tex for text in _texts(data) for tex in text.split("$")[1::2]] if names else []
    return [
        {
            "fa": f"«\\{name}» میان دو گیومهٔ دوتایی از دست رفته است. آن را «\\\\{name}» بنویسید.",
            "en": f'"\\{name}" is lost between double quotes. Write it as "\\\\{name}".',
        }
        for name in names
        if any(re.search(f"{_CONTROLS[name[0]]}{name[1:]}(?![A-Za-z])", tex) for tex in formulas)
    ]


def _equal(data: dict[str, Any]) -> list[Message]:
    options = data.get("options")
    if not isinstance(options, list) or len(options) > limits.PRINTED_OPTIONS:
        return []
    texts = [str(x) if isinstance(x, int | float) else " ; ".join(_texts(x)) for x in options]
    return list(equal_options(texts))


def reason_of(error: QuestionError) -> Message:
    finding = error.findings[0]
    path = ".".join(map(str, finding.path))
    prefix = f"{path}: " if path and not finding.message.startswith(path) else ""
    return {"fa": prefix + finding.message_fa, "en": prefix + finding.message}


def _with_images(data: dict[str, Any], files: Mapping[str, bytes]) -> dict[str, Any]:
    images = data.get("images", {})
    if not files or not isinstance(images, dict):
        return data
    texts = json.dumps({**data, "images": None}, ensure_ascii=False)
    for name in (
        unquote(a or b)
        for a, b in re.findall(r'(?:\]\(<|"src": ")([^<>"]{1,200})|\]\(([^()"\s]{1,200})', texts)
    ):
        if name not in images and (content := files.get(posixpath.normpath(name))):
            images[name] = base64.b64encode(content).decode()
    return {**data, "images": images} if images else data


def to_yaml(documents: Iterable[Mapping[str, Any]]) -> bytes:
    """One file of questions, images included, that reads back as the same data."""
    return "---\n".join(map(dump_yaml, documents)).encode()
