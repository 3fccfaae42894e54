"""Curves and two-way tables, of a question or of a code."""

from dataclasses import dataclass
from itertools import pairwise

from solver.documents import fields
from solver.errors import Place, refusal
from solver.library.sources import SOURCE_FIELDS, TableSource, read_source
from solver.units import PURE, Unit

_OPTIONAL = ("z", *(f"{axis}_{part}" for axis in "xyz" for part in ("unit", "title")))


@dataclass(frozen=True)
class Curve:
    """In SI. A two-way table has no `ys`, but a curve over z for each x in `across`."""

    xs: tuple[float, ...]
    ys: tuple[float, ...]
    x_unit: Unit
    y_unit: Unit
    across: tuple["Curve", ...] = ()
    source: TableSource | None = None

    @property
    def z_unit(self) -> Unit:
        return self.across[0].x_unit if self.across else PURE


def _numbers(source: object, unit: Unit, path: Place) -> tuple[float, ...]:
    listed = enumerate(fields.sequence(source, path, 2))
    return tuple(fields.number(value, (*path, index)) * unit.factor for index, value in listed)


def _fit(axis: str, points: tuple[float, ...], count: int, path: Place) -> None:
    if len(points) != count or any(a >= b for a, b in pairwise(points)):
        en, fa = ("each row of `y`", "هر ردیف y") if axis == "z" else ("`y`", "y")
        raise refusal(
            f"`{axis}` must rise, and {en} must have one value for each {axis}.",
            f"{axis} باید صعودی باشد و {fa} برای هر {axis} یک مقدار داشته باشد.",
            path,
            in_form=(
                f"Type the values of {axis} in rising order, and give y one value for each.",
                f"مقدارهای {axis} را از کوچک به بزرگ بنویسید و برای هر کدام یک مقدار y بدهید.",
            ),
        )


def read_curve(source: object, path: Place, code_id: str = "", name: str = "") -> Curve:
    optional = (*_OPTIONAL, *SOURCE_FIELDS) if code_id else _OPTIONAL
    entry = fields.record(source, path, ["x", "y"], optional)
    for axis in "xyz":
        fields.optional_text(entry.get(f"{axis}_title"), (*path, f"{axis}_title"))
    x_unit, y_unit, z_unit = (
        fields.unit(entry.get(f"{axis}_unit"), (*path, f"{axis}_unit")) for axis in "xyz"
    )
    printed = read_source(code_id, name, entry, path) if code_id else None
    xs = _numbers(entry["x"], x_unit, (*path, "x"))
    if "z" not in entry:
        ys = _numbers(entry["y"], y_unit, (*path, "y"))
        _fit("x", xs, len(ys), path)
        return Curve(xs, ys, x_unit, y_unit, source=printed)
    zs = _numbers(entry["z"], z_unit, (*path, "z"))
    across = []
    for index, row in enumerate(fields.sequence(entry["y"], (*path, "y"))):
        ys = _numbers(row, y_unit, (*path, "y", index))
        _fit("z", zs, len(ys), (*path, "y", index))
        across.append(Curve(zs, ys, z_unit, y_unit))
    _fit("x", xs, len(across), path)
    return Curve(xs, (), x_unit, y_unit, tuple(across), printed)
