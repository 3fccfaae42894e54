"""What a question asks for, and the rule that says which option is right."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from solver import fields, limits
from solver.display import denoise
from solver.errors import Place, at, refusal, unknown
from solver.folding import latin_digits
from solver.formulas import runtime
from solver.formulas.calls import ROUNDINGS
from solver.formulas.tree import TRUTH, Node
from solver.library import Pins
from solver.sheet import Sheet
from solver.units import DIMENSIONLESS, PURE, parse_unit

DEFAULT_TOLERANCE = 0.02
NEAREST_LIMIT = 0.10  # Farther than this, even the nearest printed option is not right.
PICKS = ("nearest", "at_least", "at_most")
_EDGE = 1e-9  # Keeps a value exactly on a limit inside it, whatever the float noise.

Numbers = tuple[float, ...]  # One for each answer step, in that step's unit.


@dataclass(frozen=True)
class AnswerStep:
    name: str
    unit: str
    symbol: str
    sizes: Numbers = ()
    integer: bool = False

    def settle(self, value: float, pick: str) -> float | None:
        """The size or count that `value` calls for; None if the series has none."""
        if self.integer:
            rule = {"at_least": runtime.ceil, "at_most": runtime.floor}.get(pick, runtime.nearest)
            return rule(value)
        if not self.sizes:
            return value
        if pick == "nearest":
            beyond = not self.sizes[0] * 0.9 <= value <= self.sizes[-1] * 1.1
            return None if beyond else min(self.sizes, key=lambda size: abs(size - value))
        safe = [size for size in self.sizes if is_safe(size, value, pick)]
        return safe[0 if pick == "at_least" else -1] if safe else None


@dataclass(frozen=True)
class Answer:
    steps: tuple[AnswerStep, ...] = ()
    pick: str = "nearest"
    tolerance: float = DEFAULT_TOLERANCE
    ask: str = "options"

    def accepts(self, value: float, exact: float) -> bool:
        return distance(value, exact) <= self.tolerance + _EDGE

    def settled(self, exact: Numbers) -> Numbers:
        sizes = (step.settle(x, self.pick) for step, x in zip(self.steps, exact, strict=True))
        return tuple(x if size is None else size for size, x in zip(sizes, exact, strict=True))

    def right_options(self, options: Sequence[Numbers | None], exact: Numbers) -> tuple[int, ...]:
        """The 1-based places of the options that `pick` makes right."""
        targets = {exact, self.settled(exact)} if self.pick == "nearest" else {exact}
        distances = {
            place: min(max(map(distance, values, target)) for target in targets)
            for place, values in enumerate(options, 1)
            if values and all(is_safe(v, x, self.pick) for v, x in zip(values, exact, strict=True))
        }
        if self.pick != "nearest":
            return _tightest({place: options[place - 1] or () for place in distances}, self.pick)
        least = min(distances.values(), default=1.0)
        if least > max(NEAREST_LIMIT, self.tolerance) + _EDGE:
            return ()
        limit = max(least, self.tolerance) + _EDGE
        return tuple(place for place, gap in distances.items() if gap <= limit)


def distance(value: float, exact: float) -> float:
    """Relative to the exact value. Only zero is near zero."""
    return abs(value - exact) / abs(exact) if exact else float("inf") if value else 0.0


def is_safe(value: float, exact: float, pick: str) -> bool:
    excess = runtime.subtract(value, exact)
    return excess >= 0 if pick == "at_least" else excess <= 0 if pick == "at_most" else True


def _tightest(safe: dict[int, Numbers], pick: str) -> tuple[int, ...]:
    """Those safe options that no other one betters in every answer step."""

    def covers(a: Numbers, b: Numbers) -> bool:
        return all(is_safe(x, y, pick) for x, y in zip(a, b, strict=True))

    return tuple(
        place
        for place, own in safe.items()
        if not any(covers(own, other) and not covers(other, own) for other in safe.values())
    )


def read_tolerance(source: object, path: Place) -> float:
    text = latin_digits(str(source)).replace("٪", "%").replace("٫", ".")
    match = re.fullmatch(r"([0-9]*\.?[0-9]+(?:e-?[0-9]+)?) *(%?)", text[:40])
    tolerance = float(match[1]) / (100 if match[2] else 1) if match else 1.0
    if tolerance > 0.5:
        raise fields.wrong_type(
            "a tolerance from 0% to 50%, such as 2%",
            "رواداری‌ای از 0% تا 50%، مانند 2%",
            source,
            path,
        )
    return tolerance


def _natural(name: str, sheet: Sheet) -> AnswerStep:
    """A step that rounds to a count or a standard size gets options of that sort unasked."""
    step = sheet.steps[name]
    node: Node = step.node
    plain = AnswerStep(name, step.unit.text, step.symbol)
    if node.op == "call" and node.name == "next_size" and not node.args[1].names():
        try:
            sizes = sheet.evaluate(node.args[1], ())
        except runtime.FAILURES:
            return plain
        return replace(plain, sizes=_ladder([size / step.unit.factor for size in sizes]))
    return replace(plain, integer=step.unit is PURE and _is_count(node))


def _is_count(node: Node) -> bool:
    def whole(part: Node) -> bool:
        if part.op == "number":
            return part.value.is_integer() and part.unit is PURE
        if part.op == "call" and part.name in ROUNDINGS:
            return len(part.args) == 1 or whole(part.args[1])
        combines = part.op in ("+", "-", "*") or (part.op == "call" and part.name in ("min", "max"))
        return combines and all(map(whole, part.args))

    return whole(node) and any(part.name in ROUNDINGS for part in node.walk())


def _ladder(sizes: Sequence[float]) -> Numbers:
    return tuple(sorted({denoise(size) for size in sizes}))


def _with_sizes(steps: list[AnswerStep], source: object, pins: Pins) -> list[AnswerStep]:
    path = ("answer", "sizes")
    if not isinstance(source, str):
        sizes = _ladder([fields.number(size, path) for size in fields.sequence(source, path, 4)])
        return [replace(s, sizes=sizes) if s.unit == steps[0].unit else s for s in steps]
    with at(path):
        unit, values = pins.series(source)
    sized = [
        replace(step, sizes=_ladder([value * unit.factor / own.factor for value in values]))
        if (own := parse_unit(step.unit)).dimension == unit.dimension
        else step
        for step in steps
    ]
    if not any(step.sizes for step in sized):
        raise refusal(
            f"{source} is in {unit.text}, and no answer step has that dimension.",
            f"{source} برحسب {unit.text} است و هیچ گام پاسخی این بُعد را ندارد.",
            path,
            code="dimension",
        )
    return sized


def read_answer(source: object, sheet: Sheet, pins: Pins) -> Answer:
    optional = ["pick", "tolerance", "ask", "sizes", "integer"]
    entry = fields.record(source, ("answer",), ["steps"], optional)
    path = ("answer", "steps")
    listed = [entry["steps"]] if isinstance(entry["steps"], str) else entry["steps"]
    names = [str(name) for name in fields.sequence(listed, path, 1, limits.ANSWER_STEPS)]
    fields.distinct(names, path)
    numeric = [name for name, step in sheet.steps.items() if step.node.kind != TRUTH]
    for name in names:
        if name not in numeric:
            raise unknown("numeric step", "گام عددی", name, numeric, path)
    steps = [_natural(name, sheet) for name in names]
    if "integer" in entry:
        counts = [n for n in names if sheet.steps[n].unit.dimension == DIMENSIONLESS] or names
        wanted = fields.flag(entry["integer"], ("answer", "integer"))
        steps = [replace(step, integer=wanted and step.name in counts) for step in steps]
    if "sizes" in entry:
        steps = _with_sizes(steps, entry["sizes"], pins)
    return Answer(
        tuple(replace(step, integer=False) if step.sizes else step for step in steps),
        fields.one_of(entry.get("pick", "nearest"), ("answer", "pick"), PICKS),
        read_tolerance(entry.get("tolerance", DEFAULT_TOLERANCE), ("answer", "tolerance")),
        fields.one_of(entry.get("ask", "options"), ("answer", "ask"), ("options", "typed")),
    )
