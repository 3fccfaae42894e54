"""What the solver makes of an objection: where each reading leads, and the audit."""

import json
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache, partial
from typing import Any

from django.utils.translation import gettext as _

from mabhas.appeals import typed_input
from mabhas.appeals.models import Objection
from mabhas.appeals.official.printed_questions import as_printed
from mabhas.core.errors import Refused
from mabhas.core.wording import language
from mabhas.exams.rulings.record import Key
from mabhas.exams.rulings.workings import RuledVariant
from questions.bank.compiled import drawn
from questions.index.codes import current_library
from solver.checks import check
from solver.errors import Finding
from solver.library.catalogue import Library
from solver.loading.loader import load
from solver.model.question import Question
from solver.solutions.readings import Reach, reach
from solver.variants.draws import Variant


@dataclass(frozen=True)
class Trial:
    """One reading, run on the objection's numbers."""

    name: str  # "key", "reading", "calculation" or "mistake:ID"
    label: str
    result: str = ""
    options: tuple[int, ...] = ()
    error: str = ""

    @property
    def quantities(self) -> list[str]:
        return self.result.split(", ")


def variant_of(objection: Objection) -> Variant | None:
    if objection.printed:
        return as_printed(objection.printed, objection.keyed)
    return drawn(objection.variant) if objection.variant else None


def run_reading(variant: Variant | None, text: str, label: str = "") -> Reach:
    """`label` is that of the box in which it was typed, for a refusal to name."""
    if variant is None or not variant.question.is_worked:
        raise Refused(_("This question has no steps to replace. Attach a calculation instead."))
    with typed_input.as_refusal(typed_input.steps_box(label)):
        replace = typed_input.read_replacements(text)
        return reach(variant.question, variant.params, variant.options, replace)


def _calculation(variant: Variant | None, text: str, label: str = "") -> Question:
    """The filer's own steps, which may use the question's parameters. The last give the answer."""
    steps, given = typed_input.read_steps(text), variant.question.data if variant else {}
    asked = variant.question.answer_steps if variant else ()
    answer: dict[str, Any] = {"steps": list(steps)[-(len(asked) or 1) :]}
    if variant and asked:
        answer["pick"] = variant.question.answer.pick
    document = {
        name: value for name, value in given.items() if name in ("params", "tables", "formulas")
    }
    document |= {"format": 1, "id": "calculation", "stem": "-", "steps": steps, "answer": answer}
    with typed_input.as_refusal(typed_input.steps_box(label)):
        return load(document, current_library())


def run_calculation(variant: Variant | None, text: str, label: str = "") -> Reach:
    compiled = _calculation(variant, text, label)
    with typed_input.as_refusal(typed_input.steps_box(label)):
        return reach(
            compiled, variant.params if variant else {}, variant.options if variant else []
        )


def working_of(objection: Objection, variant: Variant | None, trial: Trial) -> Variant | None:
    """The filer's reading or calculation, to be shown as steps. None if it cannot be."""
    if trial.error:
        return None
    if trial.name == "reading" and variant:
        reading = {"kind": "steps", "set": typed_input.read_replacements(objection.reading)}
        return RuledVariant(variant, Key([reading])).ways[0].working
    numbers = {"seed": 1, "params": variant.params if variant else {}, "options": []}
    return Variant.from_data(_calculation(variant, objection.calculation), numbers)


def _trial(name: str, label: str, run: Callable[[], Reach]) -> Trial:
    try:
        with typed_input.as_refusal(typed_input.steps_box()):
            reached = run()
    except Refused as refusal:
        return Trial(name, label, error=refusal.message)
    return Trial(name, label, reached.text, reached.positions)


def causes_of(variant: Variant) -> dict[str, str]:
    """Each mistake, and whatever else leads to one of these options, with its wording."""
    question = variant.question
    causes = [mistake.id for mistake in question.mistakes]
    causes += [option.mistake for option in variant.options if option.mistake]
    return {cause: question.explain(cause, variant.values, language()) or cause for cause in causes}


def try_readings(objection: Objection, variant: Variant | None) -> list[Trial]:
    own: list[tuple[str, str, Callable[[], Reach]]] = []
    if objection.reading:
        run = partial(run_reading, variant, objection.reading)
        own.append(("reading", _("The objection's reading"), run))
    if objection.calculation:
        run = partial(run_calculation, variant, objection.calculation)
        own.append(("calculation", _("The objection's calculation"), run))
    if variant and variant.question.is_worked:
        run = partial(reach, variant.question, variant.params, variant.options)
        own.insert(0, ("key", _("The question's own steps"), run))
        own += [
            (f"mistake:{cause}", why, partial(run, mistake=cause))
            for cause, why in causes_of(variant).items()
        ]
    return [_trial(*each) for each in own]


@lru_cache(maxsize=128)
def _findings(source: str, pinned: str) -> list[Finding]:
    return check(json.loads(source), Library.from_pinned(json.loads(pinned))).findings


def audit(objection: Objection, variant: Variant | None) -> list[Finding] | None:
    """The findings of `mabhas check`; None where there are no steps for it to follow."""
    if variant is None or not variant.question.is_worked:
        return None
    # The pinned library holds no clauses, and those were checked when the question was entered.
    ignored = ["unknown-clause"] if objection.keyed else ["unknown-clause", "wrong-key"]
    findings = _findings(json.dumps(variant.question.data), json.dumps(variant.question.pinned))
    return [finding.outside_editor() for finding in findings if finding.code not in ignored]
