"""The pages of docs/ that the app serves, cut into sections.

The English page holds each example, with its texts in both languages. Its Persian twin in docs/fa/
has `<!-- example -->` where the next one of that section goes, and after each heading the English
anchor, as `<!-- anchor -->`.
"""

import re
from dataclasses import dataclass, replace
from pathlib import Path

# By name, with the sections that are for developers and so are left out.
GUIDES: dict[str, tuple[str, ...]] = {
    "tutorial": (),
    "question-format": (),
    "options": ("the-guessing-rules",),
    "lists-and-tables": (),
    "solutions": (),
    "typed-answers": ("from-python", "adding-a-form"),
    "figures": ("on-a-page", "the-schema"),
    "figures/analysis": (),
    "figures/sections": (),
    "figures/connections": (),
    "figures/buildings": (),
    "figures/ground": (),
    "figures/free": (),
    "import-export": ("how-well-booklets-are-read", "export"),
}
EXAMPLE = re.compile(r"^```.*?^```$", re.MULTILINE | re.DOTALL)
PLACE_OF_EXAMPLE = "<!-- example -->"
_HEADING = re.compile(r"(#{1,3}) (.*?)(?: <!-- (\S+) -->)?")


@dataclass(frozen=True)
class Section:
    level: int
    title: str
    anchor: str  # Empty for the page's own title and opening.
    text: str


def docs_dir() -> Path:
    """`frontend/guides/docs/` in a wheel, `docs/` in a checkout."""
    package = Path(__file__).resolve().parent
    return package / "docs" if (package / "docs").is_dir() else package.parents[1] / "docs"


def anchor_of(title: str) -> str:
    """As a repository's own pages make it, so that a link works in both places."""
    return re.sub(r"[^\w\- ]", "", title.lower()).replace(" ", "-")


def as_written(name: str, lang: str) -> list[Section]:
    path = docs_dir() / ("fa" if lang == "fa" else "") / f"{name}.md"
    parts: list[tuple[re.Match[str], list[str]]] = []
    in_example = False
    for line in path.read_text("utf-8").splitlines():
        in_example ^= line.startswith("```")
        if not in_example and (heading := _HEADING.fullmatch(line)):
            parts.append((heading, []))
        else:
            parts[-1][1].append(line)
    sections = [
        Section(len(head[1]), head[2], (head[3] or anchor_of(head[2])) * bool(i), "\n".join(lines))
        for i, (head, lines) in enumerate(parts)
    ]
    return [section for section in sections if section.anchor not in GUIDES[name]]


def _with_examples(section: Section, examples: list[str]) -> Section:
    first, *rest = section.text.split(PLACE_OF_EXAMPLE)
    filled = (
        example + text for example, text in zip([*examples, *[""] * len(rest)], rest, strict=False)
    )
    return replace(section, text=first + "".join(filled))


def sections_of(name: str, lang: str) -> list[Section]:
    english = as_written(name, "en")
    if lang != "fa":
        return english
    examples = {section.anchor: EXAMPLE.findall(section.text) for section in english}
    return [_with_examples(s, examples.get(s.anchor, [])) for s in as_written(name, lang)]
