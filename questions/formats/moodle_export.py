"""Questions as Moodle XML."""

import base64
from collections.abc import Iterable, Mapping
from urllib.parse import quote
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from questions.formats.moodle.exported_variants import (
    DEFAULT_VARIANTS,
    FILE_PREFIX,
    Exported,
    Rekey,
    exported,
)
from solver.model.question import Question
from solver.text.display import number_text


def to_moodle_xml(
    questions: Iterable[Question],
    variants: int = DEFAULT_VARIANTS,
    lang: str = "fa",
    seed: int = 1,
    *,
    rekeys: Mapping[str, Rekey] | None = None,
) -> bytes:
    quiz, category = Element("quiz"), ""
    for item in exported(questions, variants, lang, seed, rekeys or {}):
        if item.category != category:
            category = item.category
            _named(SubElement(quiz, "question", type="category"), "category", category)
        quiz.append(_question(item))
    indent(quiz)
    document: bytes = tostring(quiz, "utf-8", xml_declaration=True)
    return document + b"\n"


def _question(item: Exported) -> Element:
    choice = item.unit is None
    question = Element("question", type="multichoice" if choice else "numerical")
    _named(question, "name", item.name)
    _html(question, "questiontext", item.stem, item.files)
    _html(question, "generalfeedback", item.solution, item.files)
    _settings(question, defaultgrade="1")
    if choice:
        shuffle = str(item.shuffle).lower()
        _settings(question, single="true", shuffleanswers=shuffle, answernumbering="123")
    for answer in item.answers:
        element = _html(question, "answer", answer.text, item.files)
        element.set("fraction", f"{answer.percent:g}")
        _html(element, "feedback", answer.feedback, item.files)
        if not choice:
            element.set("format", "moodle_auto_format")
            _settings(element, tolerance=number_text(answer.tolerance))
    if item.unit:
        unit = SubElement(SubElement(question, "units"), "unit")
        _settings(unit, multiplier="1", unit_name=item.unit)
        _settings(question, unitgradingtype="0", unitpenalty="0", showunits="0", unitsleft="0")
    if item.tags:
        tags = SubElement(question, "tags")
        for tag in item.tags:
            _named(tags, "tag", tag)
    return question


def _settings(parent: Element, **values: str) -> None:
    for tag, value in values.items():
        SubElement(parent, tag).text = value


def _named(parent: Element, tag: str, text: str) -> Element:
    element = SubElement(parent, tag)
    _settings(element, text=text)
    return element


def _html(parent: Element, tag: str, html: str, files: Mapping[str, bytes]) -> Element:
    """Moodle keeps the files of each text with that text."""
    element = _named(parent, tag, html)
    element.set("format", "html")
    for name, content in files.items():
        if f'"{FILE_PREFIX}{quote(name)}"' in html:
            file = SubElement(element, "file", name=name, path="/", encoding="base64")
            file.text = base64.b64encode(content).decode()
    return element
