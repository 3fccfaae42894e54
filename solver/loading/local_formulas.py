"""Reads a question's own `formulas`. They are written as a code's provisions are."""

from dataclasses import replace

from solver import limits
from solver.documents import fields
from solver.errors import Place, at, refusal
from solver.formulas.calls import BUILT_IN
from solver.formulas.parser import parse
from solver.formulas.resolver import Resolver
from solver.library.provisions import Provision, read_provision

_OPTIONAL = ("args", "unit", "empirical", "symbol", "title", "clause")


def _formula(name: str, source: object, path: Place) -> Provision:
    entry = fields.record(source, path, ["formula"], _OPTIONAL)
    clause = fields.clause(entry.pop("clause"), (*path, "clause")) if "clause" in entry else None
    args = entry.get("args")
    if untyped := isinstance(args, list | str):
        listed = [args] if isinstance(args, str) else fields.sequence(args, (*path, "args"))
        names = [fields.string(argument, (*path, "args")) for argument in listed]
        fields.distinct(names, (*path, "args"))
        entry["args"] = dict.fromkeys(names)
    formula = read_provision("", name, entry, path)
    if untyped and formula.empirical:
        raise refusal(
            "An empirical formula needs each argument's unit, as in `args: {H: m}`.",
            "فرمول تجربی واحد هر آرگومان را می‌خواهد، مانند args: {H: m}",
            (*path, "args"),
            in_form=(
                "An empirical formula needs each argument's unit. Tick “With units”, and "
                "type them.",
                "فرمول تجربی واحد هر آرگومان را می‌خواهد. «همراه واحد» را تیک بزنید و "
                "واحدها را بنویسید.",
            ),
        )
    with at((*path, "formula")):
        parse(formula.formula)  # Its names are bound where it is called.
    return replace(formula, clause=clause, typed=not untyped)


def read_formulas(source: object, resolver: Resolver) -> None:
    for name, entry in fields.mapping(source, ("formulas",), limits.LOCAL_FORMULAS).items():
        with at(path := ("formulas", name)):
            if fields.name(name, path) in BUILT_IN:
                raise refusal(
                    f"'{name}' is a built-in function. Rename the formula.",
                    f"'{name}' نام یک تابع آماده است. نام فرمول را تغییر دهید.",
                )
            resolver.formulas[name] = formula = _formula(name, entry, path)
            resolver.sources[(*path, "formula"), str(formula.formula)] = None
