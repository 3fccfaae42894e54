"""A question's parameters, steps and requirements, compiled to functions on floats."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from functools import cached_property
from math import prod
from typing import Any

from solver import limits
from solver.errors import Place, QuestionError, refusal
from solver.formulas import list_runtime, runtime
from solver.formulas.program import FILENAME, Program, Values, function_of
from solver.formulas.tree import TRUTH, Node
from solver.model.lists import Lists
from solver.model.params import Input, Param
from solver.model.row_answers import ELSEWHERE, Ladder
from solver.model.steps import Step
from solver.text.languages import Text, localize


class Calculation:
    def __init__(
        self, params: Sequence[Param], steps: Sequence[Step], requirements: Sequence[Node]
    ) -> None:
        self.params = {param.name: param for param in params}
        self.steps = {step.name: step for step in steps}
        self.requirements = requirements
        self.slots = {name: slot for slot, name in enumerate([*self.params, *self.steps])}
        # The parameters and steps that are rows, each with the rows that it may be.
        self.owners = {param.name: param for param in params if param.rows}
        self.owners |= {step.name: step.choices for step in steps if step.choices}
        self.ladders: dict[str, Ladder] = {}  # of the steps asked for; filled in while loading
        self.lists = lists = Lists(params) if any(param.listing for param in params) else None
        self.pools = {p.name: lists.pool(p) if lists and p.each else p.values for p in params}
        self.combinations = prod(map(len, self.pools.values()))
        self.cost = len(params) + sum(n.cost() for n in [*requirements, *(s.node for s in steps)])
        self.cost += sum(lists.listings[p.each].most for p in params if lists and p.each)
        self.iterates = any(step.node.op in ("solve", "iterate") for step in steps)
        # How many draws may fail before giving up. Each can take the full count of iterations.
        self.patience = min(limits.FAILURES, max(limits.FAILURE_WORK // (self.cost + 1), 3))
        # Steps that the candidate is shown. Filled in while loading, before anything runs.
        self.shown: set[str] = set()
        self._places: dict[int, Place] = {}
        self._functions: dict[Node, Callable[..., Any]] = {}

    def evaluate(self, node: Node, values: Values, row: int = 0) -> Any:
        if node not in self._functions:
            self._functions[node] = function_of(node, self.slots)
        return self._functions[node](values, row)

    def step_value(self, name: str, values: Values) -> float:
        """In the step's declared unit."""
        return float(values[self.slots[name]] / self.steps[name].unit.factor)

    def needed_by(self, names: Iterable[str]) -> list[str]:
        """The steps that `names` are or depend on, in order."""
        needed = set(names)
        for step in reversed(self.steps.values()):
            if step.name in needed:
                needed |= step.node.names()
        return [name for name in self.steps if name in needed]

    def _assignment(self, program: Program, name: str, node: Node) -> str:
        code, step = program.code(node), self.steps[name]
        if name in self.shown and step.node.kind != TRUTH and not step.choices:
            shown = program.constant(list_runtime.all_as_shown) if step.over else "as_shown"
            code = f"{shown}({code}, {step.unit.factor!r})"
        return f"{program.variable(name)} = {code}"

    @cached_property
    def run(self) -> Callable[[Sequence[Input], bool], Values | None]:
        """run(inputs, strict) gives None when strict and a requirement fails.

        It raises one of runtime.FAILURES, which `failure` explains. Each requirement is tested as
        early as it can be, so that it guards the steps which it does not need.
        """
        program = Program(self.slots)
        program.lines.append(f"{program.variables(list(self.params))} = inputs")
        pending = dict(self.steps)

        def add(line: str, place: Place) -> None:
            program.lines.append(line)
            self._places[len(program.lines) + 1] = place

        for name, param in self.params.items():
            own, factor = program.variable(name), repr(param.unit.factor)
            if param.listing:
                add(
                    f"{own} = {program.constant(list_runtime.row_numbers)}({own})", ("params", name)
                )
            elif param.each:
                given = f"{own}, {factor}, {program.variable(param.each)}"
                add(
                    f"{own} = {program.constant(list_runtime.given_column)}({given})",
                    ("params", name),
                )
            elif param.unit.factor != 1:
                program.lines.append(f"{own} *= {factor}")

        def calculate(names: Collection[str]) -> None:
            for step in [pending.pop(name) for name in names if name in pending]:
                add(self._assignment(program, step.name, step.node), ("steps", step.name))

        needs = [self.needed_by(node.names()) for node in self.requirements]
        for index in sorted(
            range(len(needs)), key=lambda i: self.slots[needs[i][-1]] if needs[i] else -1
        ):
            calculate(needs[index])
            test = program.code(self.requirements[index])
            add(f"if strict and not {test}: return None", ("require", index))
        calculate(list(pending))
        for name, step in self.steps.items():
            within = f"{-limits.MAGNITUDE!r} <= {program.variable(name)} <= {limits.MAGNITUDE!r}"
            if step.over:
                within = f"{program.constant(list_runtime.is_finite)}({program.variable(name)})"
            if not step.choices:
                add(f"if not {within}: raise {program.constant(OverflowError)}", ("steps", name))
        program.lines.append(f"return {program.variables(list(self.slots))}")
        return program.function("inputs", "strict")

    def describe(self, inputs: Sequence[Input]) -> str:
        pairs = zip(self.params.values(), inputs, strict=True)
        return ", ".join(param.describe(value) for param, value in pairs)

    def failure(self, error: BaseException, inputs: Sequence[Input]) -> QuestionError:
        """Names the step at which `run` raised `error`."""
        trace = error.__traceback__
        while trace and trace.tb_frame.f_code.co_filename != FILENAME:
            trace = trace.tb_next
        place = self._places.get(trace.tb_lineno, ()) if trace else ()
        subject = (f"Step '{place[1]}'", f"گام '{place[1]}'") if "steps" in place[:1] else None
        subject = (f"'{place[1]}'",) * 2 if "params" in place[:1] else subject
        en, fa = subject or ("This requirement", "این شرط")
        return math_error(en, fa, runtime.reason_for(error), self.describe(inputs), place)

    def calculate(self, inputs: Sequence[Input]) -> Values:
        """Every value, with the requirements lifted."""
        try:
            return self.run(inputs, False) or ()
        except runtime.FAILURES as error:
            raise self.failure(error, inputs) from None

    def _output(self, program: Program, name: str) -> str:
        if ladder := self.ladders.get(name):
            place = program.constant(lambda row: ladder.places.get(row.key, ELSEWHERE))
            return f"{place}({program.variable(name)})"
        return f"{program.variable(name)} / {self.steps[name].unit.factor!r}"

    def rerun(
        self,
        replacements: Mapping[str, Node],
        outputs: Sequence[str],
        formulas: Sequence[Node] = (),
    ) -> Callable[[Values], tuple[float, ...]]:
        """A function from a variant's values to `outputs`, in their units, with some replaced.

        Parameters are replaced all at once. A replacement that names its own step gets what that
        step's formula gives; one that names a later step gets the variant's value. The values of
        any `formulas` follow the outputs.
        """
        program = Program(self.slots)
        program.lines.append(f"{program.variables(list(self.slots))} = values")
        params = [name for name in self.params if name in replacements]
        if params:
            codes = "".join(f"{program.code(replacements[name])}, " for name in params)
            program.lines.append(f"{program.variables(params)} = {codes}")
        needed = set(outputs).union(*(formula.names() for formula in formulas))
        for name, step in reversed(self.steps.items()):
            if name in needed:
                used = replacements.get(name, step.node).names()
                needed |= used | (step.node.names() if name in used else set())
        changed = set(params)
        for name, step in self.steps.items():
            new = replacements.get(name)
            if name not in needed:
                continue
            if step.node.names() & changed and (new is None or name in new.names()):
                program.lines.append(self._assignment(program, name, step.node))
                changed.add(name)
            if new is not None:
                program.lines.append(self._assignment(program, name, new))
                changed.add(name)
        results = (f"{self._output(program, name)}, " for name in outputs)
        further = (f"{program.code(formula)}, " for formula in formulas)
        program.lines.append(f"return ({''.join([*results, *further])})")
        return program.function("values")


def math_error(en: str, fa: str, reason: Text, variant: str, place: Place) -> QuestionError:
    when = (f" when {variant}", f"؛ به‌ازای {variant}") if variant else ("", "")
    rest = f"{localize(reason, 'en')}{when[0]}.", f"{localize(reason, 'fa')}{when[1]}."
    # A form does not show a mistake's id.
    named = ("This mistake", "این اشتباه") if place[:1] == ("mistakes",) else (en, fa)
    return refusal(
        f"{en} {rest[0]}",
        f"{fa} {rest[1]}",
        place,
        code="math-error",
        in_form=(f"{named[0]} {rest[0]} Correct it.", f"{named[1]} {rest[1]} آن را درست کنید."),
    )
