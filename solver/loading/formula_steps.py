"""Reads a step's formula, which may be empirical or have a value for each row of a list."""

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from solver.documents import fields
from solver.errors import Place, unknown
from solver.formulas.empirical import Empirical, measured
from solver.formulas.parser import parse
from solver.formulas.resolver import Resolver
from solver.formulas.tree import ANY, TRUTH, Node
from solver.units import DIMENSIONLESS, PURE, Unit


def without_own_name(name: str, source: object) -> object:
    """`Mu = q * L^2 / 8` as the formula of Mu."""
    return re.sub(rf"^\s*{name}\s*=(?!=)", "", source) if isinstance(source, str) else source


def references(source: object) -> list[str]:
    parts = parse(source).walk()
    return list(dict.fromkeys(p.reference() for p in parts if p.op in ("name", "property")))


def read_empirical(name: str, entry: Mapping[str, Any], declared: Unit | None) -> Empirical | None:
    """`true`, or the units of some of the formula's names; the step's own gives the result's."""
    path, source = ("steps", name, "empirical"), entry.get("empirical", False)
    if not isinstance(source, dict) and not fields.flag(source, path):
        return None
    listed = source if isinstance(source, dict) else {}
    names = references(without_own_name(name, entry["formula"]))
    for key in listed:
        if key != name and key not in names:
            raise unknown("name of this formula:", "در این فرمول نام", key, names, (*path, key))
    units = {key: fields.unit(unit, (*path, key)) for key, unit in listed.items()}
    return Empirical(units, units.get(name, declared or PURE), frozenset(names))


def step_formula(
    source: object, path: Place, resolver: Resolver, empirical: Empirical | None, *, column: bool
) -> Node:
    units = empirical.units if empirical else None
    node = resolver.formula(source, path, column=column, units=units)
    if node.op == "local":  # With nothing around the call, the formula itself reads better.
        node = node.args[0]
    if empirical and node.kind != TRUTH:
        node = measured(resolver.as_number(node), empirical.result)
    return node


def suggest_empirical(
    node: Node, source: object, unit: Unit, since: int, resolver: Resolver
) -> None:
    """Adds the cure to the step's faults of dimension, if it looks like a code's formula."""
    parts = list(node.walk())
    leaves = [part for part in parts if not part.args and part.unit and part.kind != ANY]
    leaves = [leaf for leaf in leaves if leaf.kind != DIMENSIONLESS]
    odd = any(
        part.op == "^" if isinstance(part.kind, str) else any(n.denominator > 1 for n in part.kind)
        for part in parts
    )
    if len(resolver.findings) == since or not odd or any(leaf.op == "number" for leaf in leaves):
        return
    units = {leaf.reference(): leaf.unit.text for leaf in leaves if leaf.unit}
    listed = ", ".join(f"{name}: {text}" for name, text in units.items())
    result = f", unit: {unit.text}" if unit.text else ""
    cure = f'{{formula: "{source}", empirical: {{{listed}}}{result}}}'
    resolver.findings[since:] = [
        replace(
            resolver.findings[since],
            message="The units do not work out, as in a code's empirical formula. If it takes bare "
            f"numbers in these units, write `{cure}`. Otherwise look for a missing factor.",
            message_fa="واحدها جور درنمی‌آیند؛ یا ضریبی جا افتاده یا فرمول تجربی است. اگر فرمول "
            f"عددها را با همین واحدها می‌گیرد، بنویسید: {cure}",
            in_form=(
                "The units do not work out, as in a code's empirical formula. If it "
                f"takes bare numbers in these units ({listed}), set the step's “Kind” to "
                "“Empirical formula”. Otherwise look for a missing factor.",
                "واحدها جور درنمی‌آیند؛ یا ضریبی جا افتاده یا فرمول تجربی است. اگر فرمول "
                f"عددها را با همین واحدها ({listed}) می‌گیرد، «نوع» گام را «فرمول تجربی» "
                "کنید.",
            ),
            elsewhere=(
                "The units do not work out. Look for a missing factor; or, if the formula takes "
                "bare numbers, divide each value by its unit and multiply by the result's, as in "
                "4700 * sqrt(fc / 1[MPa]) * 1[MPa].",
                "واحدها جور درنمی‌آیند. ببینید ضریبی جا نیفتاده باشد؛ یا اگر فرمول عددها را بدون "
                "واحد می‌گیرد، هر مقدار را بر واحدش تقسیم و حاصل را در واحد نتیجه ضرب کنید، "
                "مانند 4700 * sqrt(fc / 1[MPa]) * 1[MPa]",
            ),
        )
    ]
