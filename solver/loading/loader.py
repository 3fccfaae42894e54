"""From a document to a compiled question."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from os import PathLike
from pathlib import Path
from typing import Any

from solver import limits
from solver.documents import fields
from solver.documents.yaml_files import parse_with_lines, plain
from solver.errors import Finding, Origin, Place, QuestionError, at, refusal, unknown
from solver.formulas.resolver import Resolver
from solver.library.catalogue import Library
from solver.library.pins import Pins
from solver.library.sources import WITNESSES
from solver.loading.answer import read_answer, read_tolerance
from solver.loading.bounds import read_bounds
from solver.loading.figures import read_figure, read_solution_figures
from solver.loading.images import read_images
from solver.loading.keys import KeyReader
from solver.loading.replacements import read_replacements
from solver.loading.steps import read_calculation
from solver.loading.wrong_options import read_wrong_options
from solver.model.answers import Answer
from solver.model.figure_binder import FigureBinder
from solver.model.question import Example, Mistake, MistakeKind, Question
from solver.model.templates import Template
from solver.text.languages import Text

Source = str | bytes | Mapping[str, Any] | Path

REQUIRED_FIELDS = ("format", "id", "stem")
OPTIONAL_FIELDS = (
    "approach", "trap", "compared", "exams",
    "title", "clauses", "provenance", "tags", "params", "tables", "require", "steps", "answer",
    "mistakes", "examples", "figure", "images", "explanation", "options", "key", "reasons",
    "shuffle", "balance", "solution_figure", "formulas",
)  # fmt: skip
PROVENANCES = ("published-solution", "model-written", "author", "imported")
EXAMPLE_TOLERANCE = 0.01
COMPARED = (*WITNESSES, "mechanics")
EXAMS = ("design", "supervision", "construction")


@dataclass
class Outcome:
    """As much as could be read. A question with faults of dimension is still built."""

    origin: Origin
    data: dict[str, Any] = field(default_factory=dict)
    question: Question | None = None
    findings: list[Finding] = field(default_factory=list)


class _Builder:
    def __init__(self, outcome: Outcome, library: Library) -> None:
        self.outcome = outcome
        self.data = fields.record(outcome.data, (), REQUIRED_FIELDS, OPTIONAL_FIELDS)
        fields.version(self.data["format"])
        self.resolver = Resolver(Pins(library), outcome.findings)
        self.calculation = read_calculation(self.data, self.resolver)

    def listed(self, name: str, most: int = limits.LIST_LENGTH) -> list[tuple[Any, Place]]:
        items = fields.sequence(self.data.get(name), (name,), 0, most)
        return [(item, (name, index)) for index, item in enumerate(items)]

    def template(self, source: object, path: Place, *, needed: bool = True) -> Template:
        text = fields.text(source, path) if needed else fields.optional_text(source, path)
        return Template(text, path, self.calculation, self.resolver)

    def among(self, name: str, allowed: tuple[str, ...]) -> list[str]:
        words = [fields.one_of(word, path, allowed) for word, path in self.listed(name)]
        fields.distinct(words, (name,))
        return words

    def meanings(self) -> dict[str, Text]:
        params = self.data.get("params") or {}
        return {
            name: fields.optional_text(params[name].get("meaning"), ("params", name, "meaning"))
            for name in self.calculation.params
        }

    def answer(self) -> Answer:
        data = self.data
        moving = isinstance(data.get("key"), dict)  # Then mistakes lead to options, not values.
        if "answer" in data or (data.get("mistakes") and not moving) or "options" not in data:
            if "answer" not in data or not self.calculation.steps:
                raise refusal(
                    "A calculation needs `steps` and `answer`; a conceptual question needs "
                    "`options` and `key`.",
                    "سؤال محاسباتی steps و answer می‌خواهد و سؤال مفهومی options و key.",
                    ("answer",),
                    in_form=(
                        "For a calculation, add “Solution steps” and tick the one that is asked "
                        "for. For a conceptual question, add “Fixed options” and tick the right "
                        "one.",
                        "برای سؤال محاسباتی، «گام‌های حل» را بنویسید و گام خواسته‌شده را تیک "
                        "بزنید. برای سؤال مفهومی، «گزینه‌های ثابت» را بیفزایید و گزینهٔ درست را "
                        "تیک بزنید.",
                    ),
                )
            return read_answer(data["answer"], self.calculation, self.resolver.pins)
        return Answer()

    def mistakes(self) -> list[Mistake]:
        mistakes = []
        for index, (source, path) in enumerate(self.listed("mistakes", limits.MISTAKES), 1):
            entry = fields.record(source, path, ["set", "why"], ["id", "kind"])
            changes = read_replacements(
                entry["set"], (*path, "set"), self.calculation, self.resolver
            )
            fields.sequence(list(changes), (*path, "set"), 1)
            name = fields.slug(entry.get("id", f"m{index}"), (*path, "id"))
            why, kind = self.template(entry["why"], (*path, "why")), None
            if "kind" in entry:
                kind = MistakeKind(fields.one_of(entry["kind"], (*path, "kind"), list(MistakeKind)))
            mistakes.append(Mistake(name, why, changes, kind))
        fields.distinct([mistake.id for mistake in mistakes], ("mistakes",))
        return mistakes

    def example(self, source: object, path: Place, answer: Answer) -> Example:
        optional = ["given", "tolerance", "working", "wrong_options"]
        entry = fields.record(source, path, ["expect"], optional)
        fields.optional_text(entry.get("working"), (*path, "working"))
        params, steps = self.calculation.params, self.calculation.steps
        given, expected = {}, {}
        for name, value in fields.mapping(entry.get("given"), (*path, "given")).items():
            with at((*path, "given", name)):
                if name not in params:
                    raise unknown("parameter", "پارامتر", name, params)
                given[name] = params[name].read(value, self.resolver.pins)
        for name, value in fields.mapping(entry["expect"], (*path, "expect")).items():
            with at((*path, "expect", name)):
                if name not in steps:
                    raise unknown("step", "گام", name, steps)
                expected[name] = steps[name].read(value, self.resolver.pins)
        tolerance = read_tolerance(entry.get("tolerance", EXAMPLE_TOLERANCE), (*path, "tolerance"))
        wrong = read_wrong_options(entry.get("wrong_options"), path, answer, expected)
        return Example(given, expected, tolerance, wrong)

    def question(self) -> Question:
        data, calculation, resolver = self.data, self.calculation, self.resolver
        question_id = fields.slug(data["id"], ("id",))
        stem = self.template(data["stem"], ("stem",))
        calculation.shown |= stem.names() & calculation.steps.keys()
        figure, binder = None, FigureBinder(calculation, resolver)
        if "figure" in data:
            figure, binder = read_figure(data, data["figure"], ("figure",), calculation, resolver)
        provenance = data.get("provenance", "author")
        answer, mistakes = self.answer(), self.mistakes()
        explanation = self.template(data.get("explanation"), ("explanation",), needed=False)
        for name in ("bounds", "verdict") if answer.ladder else ():
            if data["answer"].get(name) is not None:
                raise refusal(
                    f"`{name}` belongs with a numeric answer, not with a row of a table.",
                    f"{name} تنها برای پاسخ عددی معنا دارد، نه برای سطری از جدول.",
                    ("answer", name),
                    in_form=(
                        "This is for a numeric answer, not for a row of a table. Empty it.",
                        "این تنها برای پاسخ عددی معنا دارد، نه برای ردیفی از جدول. آن را خالی "
                        "کنید.",
                    ),
                )
        keys = KeyReader(data, calculation, resolver)
        return Question(
            id=question_id,
            title=fields.optional_text(data.get("title"), ("title",)) or question_id,
            clauses=[fields.clause(*item) for item in self.listed("clauses")],
            provenance=fields.one_of(provenance, ("provenance",), PROVENANCES),
            tags=[fields.string(*item) for item in self.listed("tags")],
            compared=self.among("compared", COMPARED),
            exams=self.among("exams", EXAMS),
            data=self.outcome.data,
            calculation=calculation,
            answer=answer,
            stem=stem,
            explanation=explanation,
            approach=self.template(data.get("approach"), ("approach",), needed=False),
            trap=self.template(data.get("trap"), ("trap",), needed=False),
            meanings=self.meanings(),
            notes={
                name: self.template(step.note, ("steps", name, "note"), needed=False)
                for name, step in calculation.steps.items()
            },
            mistakes=mistakes,
            examples=[
                self.example(*item, answer) for item in self.listed("examples", limits.EXAMPLES)
            ],
            printed=keys.printed([stem, explanation, *(each.explanation for each in mistakes)]),
            verdicts=keys.verdicts(),
            key_rule=keys.rule,
            balance=keys.balance(),
            bounds=read_bounds(data.get("answer", {}).get("bounds"), answer, calculation, resolver),
            figure=figure,
            binder=binder,
            solution_figures=read_solution_figures(data, calculation, resolver),
            resolver=resolver,
            origin=self.outcome.origin,
            pinned=resolver.pins.snapshot(),  # Last, when everything has been pinned.
        )


def _read_file(path: Path) -> bytes:
    try:
        with path.open("rb") as stream:
            return stream.read(limits.FILE_BYTES + 1)
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise refusal(f"Cannot read the file: {cause}.", f"فایل خوانده نشد: {cause}") from None


def compile_question(source: Source, library: Library | None) -> Outcome:
    path = source if isinstance(source, Path) else None
    outcome = Outcome(Origin(path.stem if path else "", str(path) if path else None, {}))
    with at((), outcome.findings):
        content = _read_file(source) if isinstance(source, Path) else source
        data, lines = (
            parse_with_lines(content) if isinstance(content, str | bytes) else (plain(content), {})
        )
        named = isinstance(data.get("id"), str | int)
        name = str(data["id"])[:100] if named else outcome.origin.question
        outcome.origin, outcome.data = Origin(name, outcome.origin.file, lines), data
        builder = _Builder(outcome, library or Library.shipped())
        read_images(data, path.parent if path else None)
        outcome.question = builder.question()
    outcome.findings = [outcome.origin.locate(item) for item in dict.fromkeys(outcome.findings)]
    return outcome


def load(source: Source, library: Library | None = None) -> Question:
    """A question from YAML text, or from the same document as data. Raises QuestionError."""
    outcome = compile_question(source, library)
    if outcome.findings or outcome.question is None:
        raise QuestionError(outcome.findings)
    return outcome.question


def load_file(path: str | PathLike[str], library: Library | None = None) -> Question:
    """As `load`, taking any images from the file's folder."""
    return load(Path(path), library)
