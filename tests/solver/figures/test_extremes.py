"""Any values at all, in any fields, give a refusal or a drawing of bounded size."""

import os
import random

import pytest

from solver.figures import FigureError
from solver.figures.kinds import TYPES
from tests.solver.figures.factories import draw, parse

ROUNDS = max(300, int(os.environ.get("FIGURE_EXAMPLES", "0")) * 5)
SIZES = [1, 1, 2, 3, 4, 10, 100, 0.5, 0.00001, 9e11]
NAMES = ["A", "B", "A-B", "B-C-A", "L0", "top", "U1-L1"]


def any_value(field, chance):
    match field.kind:
        case "group":
            return any_group(field, chance)
        case "list":
            return [any_value(field.item, chance) for _ in range(chance.randint(field.required, 3))]
        case "number" | "formula":
            more = {"positive": [], "not negative": [0], "any": [0, -1, -9e11]}[field.sign]
            return chance.choice(SIZES + more)
        case "point":
            return [chance.choice([0, 0, -1, *SIZES]) for _ in "xy"]
        case "count":
            return chance.choice([1, 2, 4, field.most])
        case "choice":
            return chance.choice(list(field.options))
        case "name":
            return chance.choice(NAMES)
        case "flag":
            return True
    return chance.choice(["x", "", "متن " * 30])


def any_group(field, chance):
    spec, (selector, first) = {}, next(iter(field.fields.items()))
    for name, child in field.fields.items():
        applies = not child.when or spec.get(selector, first.default) in child.when
        wanted = child.required or chance.random() < 0.35
        if applies and wanted and name not in ("if", "each") and child.unless not in spec:
            spec[name] = any_value(child, chance)
    return spec


@pytest.mark.slow
@pytest.mark.parametrize("kind", sorted(set(TYPES) - {"image"}))
def test_a_figure_is_refused_or_drawn_within_bounds(kind):
    chance, drawn = random.Random(kind), 0
    for _ in range(ROUNDS):
        spec = any_group(TYPES[kind], chance) | {"type": kind}
        if "joints" in spec:
            place = TYPES[kind].fields["joints"].item.fields["at"]
            spec["joints"] = [{"name": name, "at": any_value(place, chance)} for name in "ABC"]
            spec["members"] = ["A-B-C"]
        try:
            drawings = [draw(spec, solution=solution) for solution in (False, True)]
        except FigureError:
            continue
        drawn += 1
        for svg in filter(None, drawings):
            _, _, width, height = map(float, parse(svg).get("viewBox").split())
            assert (width < 800, height < 4000, len(svg) < 150_000) == (True,) * 3, spec
    assert drawn > 5


@pytest.mark.parametrize(("count", "label"), [(76, "a"), (14, "word " * 120)])
def test_too_much_lettering_is_refused(count, label):
    item = {"type": "force", "at": [0, 0], "value": 5, "label": label}
    with pytest.raises(FigureError, match="more than 150 labels"):
        draw({"type": "drawing", "alt": "Forces", "items": [item] * count})
