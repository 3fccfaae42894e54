"""What the editor's pickers offer, and the words that its scripts show."""

import re
from typing import Any

from django.db.models import Q
from django.utils.translation import gettext as _

from mabhas.core.wording import language, localized
from questions.index.cache import kept_until_codes_change
from questions.index.codes import code_documents
from questions.models import Clause
from solver.library.tables import shipped_tables
from solver.text.display import clause_text
from solver.text.folding import latin_digits

UNITS = (
    "m", "mm", "cm", "m^2", "mm^2", "cm^2", "mm^3", "mm^4", "kN", "N", "kgf", "tonf", "kN/m",
    "kN.m", "tonf.m", "kPa", "MPa", "kN/m^2", "kgf/cm^2", "kN/m^3", "deg", "s",
)  # fmt: skip
FAMILIES = {"sections": ("IPE", "HEB", "UPN", "L")}


def _functions() -> dict[str, str]:
    return {
        "sqrt(x)": _("Square root"),
        "min(a, b)": _("The smaller"),
        "max(a, b)": _("The larger"),
        "abs(x)": _("Absolute value"),
        "clamp(x, low, high)": _("Kept between two limits"),
        "a if x > 0 else b": _("One value or another"),
        "ceil(x)": _("Rounded up"),
        "floor(x, 25[mm])": _("Rounded down to a multiple"),
        "next_size(x, plate_thicknesses)": _("The next standard size"),
        "interpolate(curve, x)": _("Read from a curve"),
        "interpolate(table, x, z)": _("Read from a two-way table"),
        "sum(x)": _("The sum of a list's column; also min, max and mean"),
        "running_sum(x)": _("The sum from the first row to this one"),
        "sum_to_end(x)": _("The sum from this row to the last"),
        "previous(x)": _("The value one row before"),
        "at(x, 2)": _("The value in one row"),
        "row_of_max(x)": _("The number of the row with the greatest value"),
        "first_row(x > 0)": _("The number of the first row that meets a condition"),
        "count(x > 0)": _("How many rows meet a condition"),
        "tan(30[deg])": _("Trigonometry: sin, cos, tan"),
        "2.5[kN/m]": _("A constant with its unit"),
        "pi": "π",
    }


def _code_table(title: str, table: dict[str, Any]) -> dict[str, Any]:
    rows = table["rows"]
    return {
        "title": title,
        "columns": {
            key: localized((column or {}).get("title") or "")
            for key, column in table["columns"].items()
        },
        "rows": dict.fromkeys(rows, 0),
        "labels": {key: localized((row or {}).get("label") or key) for key, row in rows.items()},
    }


def _clauses(draft: str) -> dict[str, list[str]]:
    """The chapters, and what the draft cites. The picker asks the server for any other."""
    cited = {number for _code, number in re.findall(r"([\w-]+):([\w-]+)", latin_digits(draft))}
    clauses = Clause.objects.filter(Q(parent=None) | Q(number__in=cited)).select_related("code")
    return {
        clause.reference: [
            localized(clause.code.short_title),
            clause_text(clause.number, language()),
            localized(clause.title),
        ]
        for clause in clauses.defer("summary", "keywords")
    }


def vocabulary(draft: str) -> dict[str, Any]:
    return {"clauses": _clauses(draft), **_of_all_drafts(language())}


@kept_until_codes_change
def _of_all_drafts(_lang: str) -> dict[str, Any]:
    provisions, code_tables = [], {}
    for code_id, code in code_documents().items():
        edition = localized(code["short_title"])
        for name, provision in code["provisions"].items():
            call = f"{code_id.replace('-', '_')}.{name}({', '.join(provision.get('args') or ())})"
            provisions.append([call, f"{edition} – {localized(provision.get('title'))}"])
        for name, table in (code.get("tables") or {}).items():
            reference = f"{code_id.replace('-', '_')}.{name}"
            title = f"{edition} – {localized(table.get('title') or name)}"
            if "rows" in table:
                code_tables[reference] = _code_table(title, table)
            else:
                inputs = "x, z" if "z" in table else "x"
                provisions.append([f"interpolate({reference}, {inputs})", title])
    tables = shipped_tables()
    return {
        "calls": [*_functions().items(), *provisions],
        "units": UNITS,
        "series": [name for name, table in tables.items() if "values" in table],
        "tables": {
            name: {
                "rows": {key: list(row) for key, row in table["rows"].items()},
                "families": FAMILIES.get(name, ()),
            }
            for name, table in tables.items()
            if "rows" in table
        }
        | code_tables,
    }


def words() -> dict[str, Any]:
    return {
        "add": _("Add"),
        "remove": _("Remove"),
        "up": _("Move up"),
        "down": _("Move down"),
        "more": _("More"),
        "name": _("Name"),
        "value": _("Value"),
        "none": _("None"),
        "instead": _("Worked out instead as"),
        "nameTaken": _("That name is empty or already in use."),
        "nameRule": _("A name starts with a Latin letter, and has only letters, digits and _."),
        "insert": _("Insert a value, a function or a provision"),
        "insertValue": _("Insert:"),
        "guide": _("Guide: %(subject)s") % {"subject": "{subject}"},
        "maths": _("Maths"),
        "shapes": {
            "fraction": _("Fraction"),
            "root": _("Square root"),
            "power": _("Power"),
            "subscript": _("Subscript"),
            "brackets": _("Brackets"),
        },
        "codes": {"provisions": _("Insert a provision"), "tables": _("Read from a code's table")},
        "codeSteps": {
            "provisions": _("A step from a provision"),
            "tables": _("A step from a table"),
        },
        "clause": _("Clause"),
        "chooseClause": _("Choose a clause"),
        "property": _("Add a property"),
        "table": _("Table"),
        "findTable": _("Find a table"),
        "rows": _("Rows (all, if none is chosen)"),
        "row": _("The row's name, or a formula that gives it"),
        "family": _("All of this family"),
        "unit": _("Unit"),
        "addUnit": _("Give a name's unit"),
        "withUnits": _("With units"),
        "option": _("Option"),
        "addOption": _("Add an option"),
        "right": _("Right option"),
        "reason": _("Why it is right or wrong"),
        "reasons": {"right": _("Said when it is right"), "wrong": _("Said when it is wrong")},
        "key": _("The key"),
        "keys": {
            "fixed": _("Is always the same option"),
            "when": _("Follows the numbers: a condition for each option"),
            "formula": _("Follows the numbers: one formula"),
        },
        "keyFormula": _("Formula that gives the right option's number"),
        "rightWhen": _("Right when"),
        "whenHelp": _(
            "Leave the condition empty for an option that is never right. "
            "Write else for the one that is right when no other is."
        ),
        "balance": _("Make each answer right equally often"),
        "shuffle": _("Shuffle the options"),
        "label": _("Label"),
        "labels": [_("Automatic"), _("Hidden"), _("The value"), _("My own text")],
        "upload": _("Upload an image"),
        "onlyYaml": _("The form cannot show this value. It is kept; change it in the YAML view."),
        "badYaml": _("The forms open again once the YAML can be read."),
        "line": _("Line"),
        "offline": _("No connection. Keep this page open; it will try again."),
        "saving": _("Saving…"),
        "saved": _("Saved"),
        "unsaved": _("Not saved"),
        "gone": _("This draft has been published, discarded or taken back."),
        "languages": {"fa": "فارسی", "en": "English"},
        "tables": {
            "sections": _("Rolled sections"),
            "bars": _("Bars"),
            "steel_grades": _("Steel grades"),
            "concrete_grades": _("Concrete grades"),
            "rebar_grades": _("Bar grades"),
        },
    }
