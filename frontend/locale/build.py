"""Compile the Persian catalogues (one .po file an area) into the django.mo that Django reads.

Run by `make messages`. Needs no gettext tools. Lists the strings that have no translation.
"""

import ast
import re
from collections.abc import Iterator
from pathlib import Path

import polib
from django.template.base import Lexer, TokenType

LOCALE = Path(__file__).parent
ROOT = LOCALE.parents[1]
COMPILED = LOCALE / "fa" / "LC_MESSAGES" / "django.mo"
SOURCES = ("frontend", "platform", "questions")
CALLS = {"_", "gettext", "gettext_lazy", "gettext_noop", "ngettext", "ngettext_lazy"}
QUOTED = r"""(?:"([^"]*)"|'([^']*)')"""


def _python_strings(source: str) -> Iterator[str]:
    for node in ast.walk(ast.parse(source)):
        match node:
            case ast.Call(ast.Name(name), [ast.Constant(str(text)), *_]) if name in CALLS:
                yield text


def _template_strings(source: str) -> Iterator[str]:
    block: list[str] | None = None
    trimmed = False
    for token in Lexer(source).tokenize():
        words = token.contents.split()
        tag = words[0] if token.token_type is TokenType.BLOCK else ""
        if block is None:
            pattern = rf"^translate {QUOTED}|_\({QUOTED}\)"
            if token.token_type is not TokenType.TEXT:
                for found in re.findall(pattern, token.contents):
                    yield "".join(found).replace("%", "%%")
            if tag == "blocktranslate":
                block, trimmed = [], "trimmed" in words
        elif tag:
            text = "".join(block)
            yield re.sub(r"\s*\n\s*", " ", text.strip()) if trimmed else text
            block = None
        elif token.token_type is TokenType.VAR:
            block.append(f"%({token.contents})s")
        else:
            block.append(token.contents.replace("%", "%%"))


def source_strings() -> dict[str, Path]:
    """Each translatable string, with a file that uses it."""
    readers = {".py": _python_strings, ".html": _template_strings, ".txt": _template_strings}
    return {
        text: path.relative_to(ROOT)
        for folder in SOURCES
        for path in sorted((ROOT / folder).rglob("*"))
        if path.suffix in readers
        for text in readers[path.suffix](path.read_text("utf-8"))
    }


def catalogue() -> polib.POFile:
    merged = polib.POFile()
    merged.metadata = {
        "Content-Type": "text/plain; charset=UTF-8",
        "Plural-Forms": "nplurals=2; plural=(n > 1);",
    }
    entries = {}
    # common.po comes last, so that its wording wins wherever two areas share a string.
    for path in sorted((LOCALE / "fa").glob("*.po"), key=lambda p: (p.stem == "common", p)):
        entries.update({entry.msgid: entry for entry in polib.pofile(path).translated_entries()})
    merged.extend(entries.values())
    return merged


def main() -> None:
    merged = catalogue()
    merged.save_as_mofile(str(COMPILED))
    translated = {entry.msgid for entry in merged}
    for text, path in source_strings().items():
        if text not in translated:
            print(f"{path}: {text}")


if __name__ == "__main__":
    main()
