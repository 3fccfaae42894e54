"""Reads a question's calculation: parameters, tables, formulas, steps and requirements."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from solver import limits
from solver.documents import fields
from solver.errors import Place, at, refusal
from solver.formulas.notation import symbol_tex
from solver.formulas.parser import parse
from solver.formulas.resolver import Resolver
from solver.formulas.scope import Symbol
from solver.formulas.tree import ANY, TRUTH, Node
from solver.library.curves import Curve, read_curve
from solver.library.rows import RowTable, read_label
from solver.loading.formula_steps import (
    read_empirical,
    step_formula,
    suggest_empirical,
    without_own_name,
)
from solver.loading.lists import read_any_param
from solver.loading.local_formulas import read_formulas
from solver.loading.row_steps import ROW_FIELDS, read_row_step
from solver.model.calculation import Calculation
from solver.model.params import Param
from solver.model.steps import Step
from solver.units import DIMENSIONLESS, PURE, Unit, read_unit, usual_unit

_EXTRAS = ("unit", "symbol", "clause", "note", "meaning")


def _inferred_unit(node: Node, resolver: Resolver) -> Unit:
    """For a step that declares none: its operands' unit, or the question's, or the usual one."""
    node = node.args[0] if node.op == "each" else node
    if isinstance(node.kind, str) or (node.kind == DIMENSIONLESS and node.op == "call"):
        return PURE
    if node.unit and node.unit.dimension == node.kind:
        return node.unit
    if node.kind == DIMENSIONLESS:
        return PURE
    units = (symbol.unit for symbol in resolver.symbols.values() if symbol.kind == node.kind)
    unit = next(units, usual_unit(node.kind))
    read_unit(unit.text)  # Refuses one that an author could not have declared either.
    return unit


def _implicit(
    name: str, entry: Mapping[str, Any], declared: Unit | None, resolver: Resolver
) -> Node:
    """A `solve` or `iterate` step, whose formula names the step itself."""
    path = ("steps", name)
    op, field = ("solve", "between") if "solve" in entry else ("iterate", "start")
    sources = (
        fields.sequence(entry[field], (*path, field), 2, 2) if op == "solve" else [entry[field]]
    )
    guesses = [resolver.formula(source, (*path, field)) for source in sources]
    known = next((guess for guess in guesses if guess.kind != ANY), guesses[0])
    unit = declared or _inferred_unit(known, resolver)
    for guess in guesses:
        resolver.expect(guess, unit, "This value", "این مقدار")
    resolver.symbols[name] = Symbol(unit.dimension, unit)
    body = resolver.formula(entry[op], (*path, op))
    if name not in body.names() or (op == "solve" and body.op != "=="):
        example = f"{name}^2 == 2" if op == "solve" else f"1 + {name} / 2"
        raise refusal(
            f"`{op}` needs {'an equation with ==' if op == 'solve' else 'a formula'} in which "
            f"'{name}' appears.",
            f"{op} به {'معادله‌ای با ==' if op == 'solve' else 'فرمولی'} نیاز دارد که '{name}' "
            "در آن آمده باشد.",
            (*path, op),
            in_form=(
                f"Type it with '{name}' in it, like this: {example}",
                f"آن را چنان بنویسید که '{name}' در آن بیاید، مانند {example}",
            ),
        )
    if op == "iterate":
        resolver.expect(body, unit, f"Step '{name}'", f"گام '{name}'")
    args = (*body.args, *guesses) if op == "solve" else (body, *guesses)
    return Node(op, args, name, kind=unit.dimension, unit=unit)


def _citations(name: str, source: object, resolver: Resolver) -> tuple[str | None, str]:
    """The clause of the first provision or formula called, and the symbol of a namesake."""
    root = parse(source)
    calls = [part for part in root.walk() if part.op == "call"]
    own = [resolver.formulas[called] for called in resolver.formulas if called in resolver.called]
    calls += [part for formula in own for part in parse(formula.formula).walk()]
    clause, symbol = next((formula.clause for formula in own if formula.clause), None), ""
    for call in calls:
        if call.op == "call" and call.attribute:
            provision = resolver.pins.provision(call.name, call.attribute)
            clause = clause or provision.clause
            if call is root and call.attribute == name:
                symbol = provision.symbol
    return clause, symbol


def _table_clause(node: Node, resolver: Resolver) -> str | None:
    for part in node.walk():
        symbol = resolver.symbols.get(part.name) if part.op == "property" else None
        table = symbol.rows[0].table if symbol and symbol.rows else part.data
        if isinstance(table, Curve | RowTable) and table.source and table.source.clause:
            return table.source.clause
    return None


def _entry(source: object, path: Place) -> dict[str, Any]:
    given = source if isinstance(source, dict) else {"formula": source}
    if "table" in given:
        return fields.record(given, path, ["table"], [*ROW_FIELDS, *_EXTRAS[1:]])
    if "iterate" in given or "solve" in given:
        required = ["iterate", "start"] if "iterate" in given else ["solve", "between"]
        return fields.record(given, path, required, _EXTRAS)
    return fields.record(given, path, ["formula"], [*_EXTRAS, "empirical"])


def _calculated(step: Step, declared: Unit | None, resolver: Resolver) -> Step:
    name, entry, path = step.name, step.entry, ("steps", step.name, "formula")
    since, empirical, clause, symbol = len(resolver.findings), None, None, ""
    if "formula" in entry:
        source = without_own_name(name, entry["formula"])
        with at(path):
            empirical = read_empirical(name, entry, declared)
            node = step_formula(source, path, resolver, empirical, column=True)
            over = resolver.list_of(node)
            node = resolver.afford(resolver.each(node, over) if over else node)
        clause, symbol = _citations(name, source, resolver)
    else:
        node, over = resolver.afford(_implicit(name, entry, declared, resolver)), ""
    unit = declared or _inferred_unit(node, resolver)
    if declared and not (node.kind == TRUTH and declared is PURE):
        resolver.expect(node, unit, f"Step '{name}'", f"گام '{name}'")
    elif node.kind != TRUTH:
        resolver.as_number(node)
    if "formula" in entry and not empirical:
        suggest_empirical(node, source, declared or PURE, since, resolver)
    # After a fault of dimension, ANY keeps the steps that follow from repeating it.
    faulty = node.kind == ANY and not declared and bool(resolver.findings)
    kind = TRUTH if node.kind == TRUTH else ANY if faulty else unit.dimension
    resolver.symbols[name] = Symbol(kind, unit, over=over)
    clause = step.clause or clause or _table_clause(node, resolver)
    symbol = step.symbol or symbol
    return replace(step, symbol=symbol, unit=unit, node=node, clause=clause, empirical=empirical)


def read_step(name: str, source: object, resolver: Resolver) -> Step:
    path = ("steps", name)
    entry = _entry(source, path)
    declared = fields.unit(entry["unit"], (*path, "unit")) if "unit" in entry else None
    step = Step(
        name,
        fields.string(entry.get("symbol", ""), (*path, "symbol")),
        PURE,
        Node("number"),
        fields.clause(entry["clause"], (*path, "clause")) if "clause" in entry else None,
        fields.optional_text(entry.get("note"), (*path, "note")),
        read_label(entry.get("meaning"), (*path, "meaning")),
        entry=entry,
    )
    resolver.called = set()
    if "table" in entry:
        node, choices = read_row_step(name, entry, resolver)
        resolver.symbols[name] = choices.as_symbol()
        clause = step.clause or (choices.source.clause if choices.source else None)
        step = replace(step, node=node, choices=choices, clause=clause)
    else:
        step = _calculated(step, declared, resolver)
    return replace(step, symbol=step.symbol or symbol_tex(name), calls=frozenset(resolver.called))


def _requirement(source: object, path: Place, resolver: Resolver) -> Node:
    """One on a column must hold in every row."""
    with at(path):
        node = resolver.as_truth(resolver.formula(source, path, column=True))
        if over := resolver.list_of(node):
            node = Node("column", (resolver.each(node, over),), "all", kind=TRUTH)
        return resolver.afford(node)


def read_calculation(data: Mapping[str, Any], resolver: Resolver) -> Calculation:
    params: list[Param] = []
    for name, source in fields.mapping(data.get("params"), ("params",), limits.PARAMS).items():
        with at(("params", name)):
            params.append(read_any_param(fields.name(name, ()), source, params, resolver))
            resolver.symbols[name] = params[-1].as_symbol()
    for name, source in fields.mapping(data.get("tables"), ("tables",), limits.PARAMS).items():
        resolver.curves[fields.name(name, ("tables", name))] = read_curve(source, ("tables", name))
    read_formulas(data.get("formulas"), resolver)
    sources = fields.mapping(data.get("steps"), ("steps",), limits.STEPS)
    resolver.later = set(sources)
    steps = []
    for name, source in sources.items():
        with at(("steps", name)):
            if fields.name(name, ()) in resolver.symbols:
                raise refusal(
                    f"'{name}' is already a parameter. Rename the step.",
                    f"'{name}' نام یک پارامتر است. نام گام را تغییر دهید.",
                )
            steps.append(read_step(name, source, resolver))
    listed = data.get("require")
    listed = [listed] if isinstance(listed, str) else listed
    requirements = [
        _requirement(source, ("require", index), resolver)
        for index, source in enumerate(
            fields.sequence(listed, ("require",), 0, limits.REQUIREMENTS)
        )
    ]
    return Calculation(params, steps, requirements)
