"""The tutor's steps, run on the original numbers as far as they go."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from solver.documents import fields
from solver.errors import Finding, QuestionError, at, refusal
from solver.formulas.program import Values
from solver.formulas.resolver import Resolver
from solver.formulas.syntax_advice import ambiguous_decimals
from solver.library.catalogue import Library
from solver.library.pins import Pins
from solver.loading.steps import read_calculation
from solver.model.calculation import Calculation
from solver.model.params import Input
from solver.units import parse_unit
from solver.varying import parameters
from solver.varying.originals import Original
from solver.varying.parameters import Entry
from solver.varying.recipes import Recipe, StepRow

_EMPIRICAL = Finding(
    code="dimension",
    message="The units do not work out. Look for a missing factor; or, if this is a code's formula "
    "that takes bare numbers, tick “Empirical” and give the result's unit.",
    message_fa="واحدها جور درنمی‌آیند. ببینید ضریبی جا نیفتاده باشد؛ یا اگر رابطهٔ آیین‌نامه عددها را "
    "بدون واحد می‌گیرد، «تجربی» را علامت بزنید و واحد نتیجه را بنویسید.",
)


@dataclass(frozen=True)
class Working:
    """Every number of the stem is a parameter here, with its original value only."""

    steps: Mapping[str, Entry]
    calculation: Calculation
    resolver: Resolver
    inputs: Sequence[Input]
    values: Values

    def text(self, name: str) -> str:
        step = self.calculation.steps[name]
        return step.text(step.report(self.values[self.calculation.slots[name]]))


def filled_rows(original: Original, recipe: Recipe) -> dict[int, StepRow]:
    rows = enumerate(recipe.steps)
    return {place: row for place, row in rows if row.formula.strip() or row.name in original.steps}


def asked_names(original: Original, recipe: Recipe) -> list[str]:
    """Those ticked, or else the last."""
    rows = list(filled_rows(original, recipe).values())
    return [row.name for row in [row for row in rows if row.asked] or rows[-1:]]


def _entry(row: StepRow, original: Original) -> Entry:
    entry = dict(original.steps.get(row.name, {}))
    if row.table:
        note = {"note": row.note.strip()} if row.note.strip() else {}
        return {"table": row.table, "row": row.formula.strip(), **note}
    if row.formula.strip():
        kept: Entry = {
            key: entry[key] for key in ("symbol", "clause", "note", "meaning") if key in entry
        }
        empirical = row.empirical and (entry.get("empirical") or True)
        entry = {"formula": row.formula.strip(), **kept, "empirical": empirical}
    typed = {"unit": parameters.unit_text(row.unit), "note": row.note.strip() or entry.get("note")}
    return {key: value for key, value in (entry | typed).items() if value}


def _run(params: Mapping[str, Entry], steps: Mapping[str, Entry], library: Library) -> Working:
    resolver = Resolver(Pins(library), [])
    calculation = read_calculation({**params, "steps": steps}, resolver)
    if faults := resolver.findings or ambiguous_decimals(resolver.sources):
        raise QuestionError(faults)
    inputs = [param.values[0] for param in calculation.params.values()]
    return Working(steps, calculation, resolver, inputs, calculation.calculate(inputs))


def _entries(
    original: Original, recipe: Recipe, taken: set[str], findings: list[Finding]
) -> dict[str, Entry]:
    steps: dict[str, Entry] = {}
    for place, row in filled_rows(original, recipe).items():
        before = len(findings)
        with at(("steps", place), findings):
            if not row.name:
                raise refusal(
                    "Give this step a name, such as Mu.", "به این گام نامی بدهید، مانند Mu."
                )
            if fields.name(row.name, ()) in {*taken, *steps}:
                raise refusal(
                    f"A number or another step is named {row.name}. Choose another name.",
                    f"نام {row.name} را به یک عدد یا گام دیگر داده‌اید. نام دیگری بنویسید.",
                )
            steps[row.name] = _entry(row, original)
        if len(findings) > before:
            break
    return steps


def _in_old_unit(name: str, working: Working, unit: str) -> Entry:
    """What makes an answer take the old options' unit, unless the tutor chose another for it."""
    entry, kind = working.steps[name], working.calculation.steps[name].node.kind
    # An option's «کیلوگرم» is read as a force, though it may be a mass.
    for old in (unit, unit.replace("kgf", "kg")):
        if parse_unit(old).dimension != kind:
            continue
        if "unit" not in entry:
            return {"unit": old}
        if entry.get("empirical") is True and entry["unit"] != old:  # That unit is the formula's.
            return {"empirical": {name: entry["unit"]}, "unit": old}
    return {}


def work_out(
    original: Original, recipe: Recipe, library: Library, findings: list[Finding]
) -> Working | None:
    """Of the steps before the first faulty one, which gets a finding."""
    places = parameters.named(original, recipe, findings)
    if findings:
        return None
    head: dict[str, Any] = {part: original.document.get(part) for part in ("tables", "formulas")}
    head["params"] = {
        name: parameters.parameter(original.data[place], recipe.numbers[place], as_given=True)
        for name, place in places.items()
    }
    steps = _entries(original, recipe, set(places), findings)
    rows = {row.name: place for place, row in reversed(filled_rows(original, recipe).items())}
    while True:
        try:
            working = _run(head, steps, library)
            break
        except QuestionError as error:
            fault = error.findings[0]
            part, name = (*fault.path, "", "")[:2]
            fault = _EMPIRICAL if "empirical: " in fault.message else fault
            if part != "steps" or name not in steps:
                path = ("numbers", places[name]) if name in places else ()
                findings[:] = [replace(fault, path=path)]
                return None
            findings[:] = [replace(fault, path=("steps", rows[name]))]
            steps = dict(list(steps.items())[: list(steps).index(name)])
    for name in asked_names(original, recipe) if original.unit and not findings else ():
        if change := _in_old_unit(name, working, original.unit):
            steps = steps | {name: steps[name] | change}
    with suppress(QuestionError):
        working = working if steps is working.steps else _run(head, steps, library)
    return working
