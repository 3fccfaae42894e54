"""Code files: the clauses of one edition, and its provisions."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from solver import fields
from solver.documents import plain
from solver.errors import Finding, Origin, Place, at, unknown
from solver.formulas.notation import symbol_tex
from solver.formulas.parser import parse
from solver.formulas.resolver import Resolver, Symbol
from solver.formulas.tex import Printer
from solver.formulas.tree import Node
from solver.texts import LANGUAGES, Text
from solver.units import Unit


@dataclass(frozen=True)
class Provision:
    clause: str | None  # "code:number"
    title: Text
    symbol: str
    args: tuple[tuple[str, Unit], ...]
    formula: object
    unit: Unit


def read_provision(code_id: str, name: str, source: object, path: Place) -> Provision:
    entry = fields.record(source, path, ["formula"], ["clause", "title", "symbol", "args", "unit"])
    pairs = entry.get("args")
    if not (isinstance(pairs, list) and all(isinstance(p, list) and len(p) == 2 for p in pairs)):
        pairs = list(fields.mapping(pairs, (*path, "args")).items())
    clause = fields.string(entry.get("clause", ""), (*path, "clause"))
    return Provision(
        clause=f"{code_id}:{clause}" if clause else None,
        title=fields.optional_text(entry.get("title"), (*path, "title")),
        symbol=fields.string(entry.get("symbol", ""), (*path, "symbol")),
        args=tuple(
            (fields.name(str(key), (*path, "args")), fields.unit(unit, (*path, "args", str(key))))
            for key, unit in pairs
        ),
        formula=entry["formula"],
        unit=fields.unit(entry.get("unit"), (*path, "unit")),
    )


def _resolver(document: Mapping[str, Any], provision: Provision, into: list[Finding]) -> Resolver:
    from solver.library import Library, Pins  # The library is built on this module.

    resolver = Resolver(Pins(Library([document])), into)
    resolver.symbols = {name: Symbol(unit.dimension, unit) for name, unit in provision.args}
    return resolver


def provision_tex(name: str, provision: Mapping[str, Any]) -> str:
    """`symbol = formula`. A call to another provision is shown by that one's name."""
    known = ("formula", "symbol", "args", "unit")
    read = read_provision("", name, {key: provision.get(key) for key in known}, ())
    units = dict(read.args)

    def marked(node: Node) -> Node:
        # The printer needs only the dimensions of leaves, to spot the 1[MPa] of empirical roots.
        unit = units.get(node.name) if node.op == "name" else node.unit
        args = tuple(map(marked, node.args))
        if node.op == "call" and node.attribute:
            return Node("call", args, node.attribute)
        return replace(node, args=args, kind=unit.dimension if unit else node.kind)

    return f"{read.symbol or symbol_tex(name)} = {Printer({}).tex(marked(parse(read.formula)))}"


def _check_clause(source: object, path: Place) -> str:
    entry = fields.record(
        source, path, ["number", "title"], ["summary", "keywords", "counterparts"]
    )
    number = fields.string(entry["number"], (*path, "number"))
    fields.clause(f"code:{number}", (*path, "number"))
    fields.text(entry["title"], (*path, "title"))
    fields.optional_text(entry.get("summary"), (*path, "summary"))
    keywords = fields.record(entry.get("keywords"), (*path, "keywords"), (), LANGUAGES)
    for lang, words in keywords.items():
        for word in fields.sequence(words, (*path, "keywords", lang)):
            fields.string(word, (*path, "keywords", lang))
    for other in fields.sequence(entry.get("counterparts"), (*path, "counterparts")):
        fields.clause(other, (*path, "counterparts"))
    return number


def validate_code(document: Mapping[str, Any]) -> list[Finding]:
    findings: list[Finding] = []
    code_id = ""
    with at((), findings):
        optional = ["family", "short_title", "superseded", "clauses", "provisions"]
        code = fields.record(plain(document), (), ["format", "id", "title"], optional)
        fields.version(code["format"])
        code_id = fields.slug(code["id"], ("id",))
        fields.slug(code.get("family", code_id), ("family",))
        fields.text(code["title"], ("title",))
        fields.optional_text(code.get("short_title"), ("short_title",))
        fields.flag(code.get("superseded", False), ("superseded",))
        numbers = []
        for index, clause in enumerate(fields.sequence(code.get("clauses"), ("clauses",), 0, 5000)):
            with at(("clauses", index), findings):
                numbers.append(_check_clause(clause, ("clauses", index)))
        fields.distinct(numbers, ("clauses",))
        for name, source in fields.mapping(code.get("provisions"), ("provisions",)).items():
            with at(path := ("provisions", name), findings):
                provision = read_provision(code_id, fields.name(name, path), source, path)
                resolver = _resolver(code, provision, findings)
                body = resolver.formula(provision.formula, (*path, "formula"))
                resolver.expect(body, provision.unit, f"'{name}'", f"'{name}'")
                if (
                    provision.clause
                    and (number := provision.clause.split(":", 1)[1]) not in numbers
                ):
                    place = (*path, "clause")
                    raise unknown("clause", "بند", number, numbers, place, code="unknown-clause")
    return [Origin(code_id, None, {}).locate(finding) for finding in findings]
