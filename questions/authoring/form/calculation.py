"""The part of the editor's form that holds the calculation: parameters, formulas, steps, tables."""

from django.utils.translation import gettext as _

from questions.authoring.form.controls import Control, control, group, more, shape


def _unit(key: str = "unit", label: str = "") -> Control:
    return control("unit", key, label or _("Unit"))


def _symbol() -> Control:
    return control("line", "symbol", _("Symbol (TeX)"), placeholder=r"\phi M_n")


def _meaning() -> Control:
    return control("text", "meaning", _("Meaning, in a few words"))


def _rows(key: str, *, whole: bool = False) -> Control:
    """With `whole`, a newly picked table starts with all of its rows."""
    return control("rows", keys=["table", key], single=key == "row", whole=whole)


def params() -> Control:
    word = group(control("text", "label", _("Shown as")), control("properties"), short="label")
    each = control("each", "each", _("One for each row of"))
    label = control("text", label=_("Shown as"))
    shapes = [
        shape(
            _("Range"),
            ["from", "to"],
            {"from": 1, "to": 5, "step": 1},
            control("number", "from", _("From")),
            control("number", "to", _("To")),
            control("number", "step", _("In steps of")),
            _unit(),
            each,
        ),
        shape(
            _("List of numbers"),
            ["values"],
            {"values": [1, 2, 3]},
            control("numbers", "values", _("Values, with spaces between")),
            _unit(),
            each,
        ),
        shape(
            _("Words"),
            ["choices"],
            {"choices": {"first": {}, "second": {}}},
            control("map", "choices", item=word, add=_("Add a word"), stem="word", start={}),
            each,
        ),
        shape(
            _("Table rows"),
            ["table", "rows"],
            {"table": "steel_grades", "rows": ["ST37", "ST52"]},
            _rows("rows"),
            each,
        ),
        shape(
            _("A list: storeys, layers, bolts"),
            ["count"],
            {"count": 3},
            control("formula", "count", _("Number of rows")),
            control("names", "show", _("Columns shown, if not its parameters")),
            control("list", "labels", item=label, add=_("Name a row"), start=""),
            guide="lists-and-tables#lists",
        ),
    ]
    item = control("shapes", label=_("Kind"), shapes=shapes, fields=[more(_meaning(), _symbol())])
    start = shapes[0]["start"]
    return control(
        "map", "params", item=item, add=_("Add a parameter"), stem="x", start=start, declares=True
    )


def formulas() -> Control:
    item = group(
        control("args", "args", _("Arguments, with spaces between")),
        control("formula", "formula", _("Formula"), wide=True),
        more(
            _unit(),
            control("flag", "empirical", _("Empirical: its numbers carry no units")),
            control("clause", "clause", _("Clause")),
            _symbol(),
        ),
    )
    start = {"args": ["x"], "formula": "2 * x"}
    return control(
        "map", "formulas", item=item, add=_("Add a formula"), stem="f", start=start, declares=True
    )


def steps() -> Control:
    shapes = [
        shape(
            _("Formula"),
            ["formula"],
            {"formula": 1},
            _unit(),
            control("formula", "formula", _("Formula"), wide=True),
        ),
        shape(
            _("Empirical formula"),
            ["empirical"],
            {"formula": 1, "empirical": True},
            _unit(),
            control("formula", "formula", _("Formula"), placeholder="0.05 * H^0.9", wide=True),
            control(
                "empirical",
                "empirical",
                _("Each name is a bare number in its own unit, or in these."),
            ),
            guide="lists-and-tables#empirical-formulas",
        ),
        shape(
            _("Solve an equation"),
            ["solve", "between"],
            {"solve": "", "between": [0, 1]},
            _unit(),
            control("formula", "solve", _("Equation"), placeholder="x^2 == 2", wide=True),
            control("pair", "between", labels=[_("The root is above"), _("and below")]),
            guide="question-format#equations-and-iteration",
        ),
        shape(
            _("Repeat until it settles"),
            ["iterate", "start"],
            {"iterate": "", "start": 0},
            _unit(),
            control("formula", "iterate", _("Next value"), placeholder="1 + x / 2", wide=True),
            control("formula", "start", _("First guess")),
            guide="question-format#equations-and-iteration",
        ),
        shape(
            _("Choose from a table"),
            ["where", "least", "greatest"],
            {"table": "sections", "rows": ["IPE"], "where": ""},
            _rows("rows", whole=True),
            control("formula", "where", _("Condition"), placeholder="y1.Zx >= Z", wide=True),
            control("line", "least", _("With the least"), placeholder="mass"),
            control("line", "greatest", _("Or with the greatest")),
            guide="lists-and-tables#choosing-a-row",
        ),
        shape(
            _("A named row of a table"),
            ["row"],
            {"table": "steel_grades", "row": "ST37"},
            _rows("row"),
            guide="lists-and-tables#the-codes-tables",
        ),
    ]
    extras = more(
        control("clause", "clause", _("Clause")),
        control("text", "note", _("Caption in the solution"), maths=True),
        _symbol(),
        _meaning(),
    )
    item = control("shapes", label=_("Kind"), shapes=shapes, fields=[extras], short="formula")
    return control(
        "map", "steps", item=item, add=_("Add a step"), stem="y", start=1, declares=True, codes=True
    )


def tables() -> Control:
    x = [control("numbers", "x", "x"), _unit("x_unit")]
    row = control("numbers", label=_("y for one x, at each z"))
    start = {"x": [0, 1], "y": [0, 1]}
    shapes = [
        shape(_("Curve"), ["x"], start, *x, control("numbers", "y", "y"), _unit("y_unit")),
        shape(
            _("Two-way table"),
            ["z"],
            {**start, "z": [0, 1], "y": [[0, 1], [1, 2]]},
            *x,
            control("numbers", "z", "z"),
            _unit("z_unit"),
            control("list", "y", item=row, add=_("Add a row"), start=[0, 1]),
            _unit("y_unit"),
        ),
    ]
    item = control("shapes", label=_("Kind"), shapes=shapes, fields=[], resets=["y"])
    return control(
        "map", "tables", item=item, add=_("Add a curve"), stem="C", start=start, declares=True
    )
