"""Reads a question's `answer`."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from solver import limits
from solver.documents import fields
from solver.errors import Place, at, excerpt, refusal, unknown
from solver.formulas import runtime
from solver.formulas.calls import ROUNDINGS
from solver.formulas.columns import ROW_NUMBERS
from solver.formulas.tree import TRUTH, Node
from solver.library.pins import Pins
from solver.loading.params import read_rows
from solver.model.answers import (
    DEFAULT_TOLERANCE,
    PICKS,
    WIDEST_TOLERANCE,
    Answer,
    AnswerStep,
    Numbers,
)
from solver.model.calculation import Calculation
from solver.model.params import read_value
from solver.model.row_answers import Ladder
from solver.text.display import denoise
from solver.units import DIMENSIONLESS, PURE, parse_unit


def read_tolerance(source: object, path: Place, most: float = WIDEST_TOLERANCE) -> float:
    text = fields.with_decimal_point(str(source)).replace("٪", "%")
    match = re.fullmatch(r"([0-9]*\.?[0-9]+(?:e-?[0-9]+)?) *(%?)", text[:40])
    tolerance = float(match[1]) / (100 if match[2] else 1) if match else math.inf
    if tolerance > (most if match and match[2] else WIDEST_TOLERANCE):
        raise fields.wrong_type(
            f"a tolerance from 0% to {most:.0%}, such as 2%",
            f"رواداری‌ای از 0% تا {most:.0%}، مانند 2%",
            source,
            path,
        )
    return tolerance


def _natural(name: str, calculation: Calculation) -> AnswerStep:
    """A step that rounds to a count or a standard size gets options of that sort unasked."""
    step = calculation.steps[name]
    node: Node = step.node
    plain = AnswerStep(name, step.unit.text, step.symbol)
    if node.op == "call" and node.name == "next_size" and not node.args[1].names():
        try:
            sizes = calculation.evaluate(node.args[1], ())
        except runtime.FAILURES:
            return plain
        return replace(plain, sizes=_ladder([size / step.unit.factor for size in sizes]))
    return replace(plain, integer=step.unit is PURE and _is_count(node))


def _is_count(node: Node) -> bool:
    def whole(part: Node) -> bool:
        if part.op == "number":
            return part.value.is_integer() and part.unit is PURE
        if part.op == "column":
            return part.name in ROW_NUMBERS
        if part.op == "call" and part.name in ROUNDINGS:
            return len(part.args) == 1 or whole(part.args[1])
        combines = part.op in ("+", "-", "*") or (part.op == "call" and part.name in ("min", "max"))
        return combines and all(map(whole, part.args))

    return whole(node) and any(
        part.name in ROUNDINGS or part.op == "column" for part in node.walk()
    )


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
            f"{source} is in {unit.text}, and no answer step has that dimension. "
            "Choose another series, or list the sizes.",
            f"{source} برحسب {unit.text} است و هیچ گام پاسخی این بُعد را ندارد. "
            "سری دیگری انتخاب کنید یا اندازه‌ها را خودتان بنویسید.",
            path,
            code="dimension",
        )
    return sized


def _row_answer(
    names: list[str], entry: Mapping[str, Any], calculation: Calculation, pins: Pins
) -> Answer:
    step, owner = calculation.steps[names[0]], calculation.owners.get(names[0])
    if owner is None or len(names) > 1:
        raise refusal(
            "A row of a table is asked for alone. To ask for more with it, write `options`.",
            "ردیف جدول را باید تنها پرسید. برای پرسیدن چیزی همراه آن، options را خودتان بنویسید.",
            ("answer", "steps"),
            in_form=(
                "A row of a table is asked for alone. Tick only that step, or write "
                "“Fixed options”.",
                "ردیف جدول را باید تنها پرسید. فقط همان گام را تیک بزنید، یا «گزینه‌های "
                "ثابت» بنویسید.",
            ),
            elsewhere=(
                "A row of a table is asked for alone. Make it the only answer.",
                "ردیف جدول را باید تنها پرسید. فقط همان را پاسخ بگیرید.",
            ),
        )
    fields.record(entry, ("answer",), ["steps"], ["pick", "ask"])
    rows = list(owner.rows.values())
    if step.node.op != "choose":  # Its wrong options are the rest of the table.
        rows = read_rows(owner.table, None, ("answer",), pins)
        rows += [row for row in owner.rows.values() if all(row.key != r.key for r in rows)]
    fields.sequence(rows, ("steps", step.name, "rows"), 2, limits.TABLE_ROWS)
    ladder = calculation.ladders[step.name] = Ladder(owner, rows)
    return Answer(
        (AnswerStep(step.name, "", step.symbol, ladder=ladder),),
        fields.one_of(entry.get("pick", "nearest"), ("answer", "pick"), PICKS),
        tolerance=0.0,
        ask=fields.one_of(entry.get("ask", "options"), ("answer", "ask"), ("options", "typed")),
    )


def read_answer(source: object, calculation: Calculation, pins: Pins) -> Answer:
    optional = ["pick", "tolerance", "ask", "sizes", "integer", "bounds", "verdict"]
    entry = fields.record(source, ("answer",), ["steps"], optional)
    path = ("answer", "steps")
    listed = [entry["steps"]] if isinstance(entry["steps"], str) else entry["steps"]
    names = [str(name) for name in fields.sequence(listed, path, 1, limits.ANSWER_STEPS)]
    fields.distinct(names, path)
    numeric = [name for name, step in calculation.steps.items() if step.node.kind != TRUTH]
    for name in names:
        if name not in numeric:
            raise unknown(
                "numeric step",
                "گام عددی",
                name,
                numeric,
                path,
                in_form=(
                    f"{excerpt(name)} is not a step that gives a number. Clear its tick, and "
                    "tick the step that is asked for.",
                    f"{excerpt(name)} گامی با نتیجهٔ عددی نیست. تیک آن را بردارید و گام "
                    "خواسته‌شده را تیک بزنید.",
                ),
                elsewhere=(
                    f"{excerpt(name)} is not a step that gives a number. Write one that gives the "
                    "answer.",
                    f"{excerpt(name)} گامی با نتیجهٔ عددی نیست. گامی بنویسید که عدد پاسخ را بدهد.",
                ),
            )
        if over := calculation.steps[name].over:
            raise refusal(
                f"'{name}' has a value for each row of '{over}'. Ask for a step such as "
                f"at({name}, 2) or max({name}).",
                f"'{name}' برای هر ردیف '{over}' مقداری دارد. "
                f"گامی چون at({name}, 2) را انتخاب کنید.",
                path,
            )
    if any(calculation.steps[name].choices for name in names):
        return _row_answer(names, entry, calculation, pins)
    steps = [_natural(name, calculation) for name in names]
    if "integer" in entry:
        counts = [n for n in names if calculation.steps[n].unit.dimension == DIMENSIONLESS] or names
        wanted = fields.flag(entry["integer"], ("answer", "integer"))
        steps = [replace(step, integer=wanted and step.name in counts) for step in steps]
    if "sizes" in entry:
        steps = _with_sizes(steps, entry["sizes"], pins)
    answer = Answer(
        tuple(replace(step, integer=False) if step.sizes else step for step in steps),
        fields.one_of(entry.get("pick", "nearest"), ("answer", "pick"), PICKS),
        ask=fields.one_of(entry.get("ask", "options"), ("answer", "ask"), ("options", "typed")),
    )
    return _with_tolerance(answer, entry.get("tolerance", DEFAULT_TOLERANCE))


def _with_tolerance(answer: Answer, source: object) -> Answer:
    path, typed = ("answer", "tolerance"), answer.ask == "typed"
    if not (typed and len(answer.steps) == 1 and str(source).startswith("±")):
        tolerance = read_tolerance(source, path, 10.0 if typed else WIDEST_TOLERANCE)
        return replace(answer, tolerance=tolerance)
    with at(path):
        margin = abs(read_value(str(source)[1:], parse_unit(answer.steps[0].unit), "tolerance"))
    return replace(answer, margin=margin) if margin else replace(answer, tolerance=0.0)
