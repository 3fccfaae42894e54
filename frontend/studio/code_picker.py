"""What js/studio/code-picker.js shows: a search of the codes' provisions and tables, and each."""

import re
from dataclasses import dataclass
from typing import Any

from django.http import Http404, HttpRequest, JsonResponse
from django.utils.translation import gettext as _

from frontend.common.access import page
from mabhas.accounts.rules import can_author
from mabhas.core.wording import language, localized
from questions.index.cache import kept_until_codes_change
from questions.index.codes import code_documents
from solver.documents.fields import KEYWORDS
from solver.formulas.calls import BUILT_IN
from solver.formulas.notation import symbol_tex
from solver.formulas.provision_tex import provision_tex
from solver.text.display import clause_text
from solver.text.folding import fold, squeeze
from solver.text.languages import LANGUAGES, localize
from solver.text.markup import to_inline_html

KINDS = ("provisions", "tables")
MOST_FOUND = 60
MOST_WORDS = 10


@dataclass(frozen=True)
class Entry:
    name: str
    definition: dict[str, Any]
    title: str
    clause: str | None  # "code:number"
    citation: tuple[str, str, str]  # The edition, the clause's number and its title.
    own_words: str
    words: str  # With those of its clause and code.


def _searchable(*texts: Any) -> str:
    return "|".join(squeeze(localize(text or "", lang)) for text in texts for lang in LANGUAGES)


@kept_until_codes_change
def _entries(kind: str, lang: str) -> dict[str, Entry]:
    entries = {}
    for code_id, code in code_documents().items():
        titles = {clause["number"]: clause.get("title") for clause in code["clauses"]}
        for name, definition in code[kind].items():
            number, title = str(definition.get("clause") or ""), definition.get("title") or name
            reference = f"{code_id.replace('-', '_')}.{name}"
            own = _searchable(title, reference, number, str(definition.get("number") or ""))
            entries[reference] = Entry(
                name,
                definition,
                localized(title),
                f"{code_id}:{number}" if number else None,
                (
                    localized(code["short_title"]),
                    clause_text(number, lang) if number else "",
                    localized(titles.get(number)),
                ),
                own,
                own + _searchable(titles.get(number), code["short_title"]),
            )
    return entries


def _heading(reference: str, entry: Entry) -> dict[str, Any]:
    title = to_inline_html(entry.title)
    return {"reference": reference, "title_html": title, "citation": entry.citation}


def _step_name(symbol: object, fallback: str) -> str:
    r"""`\phi M_n` suggests phiMn."""
    name = re.sub(r"\\(?:text|mathrm)|[^A-Za-z0-9]", "", str(symbol or ""))
    usable = name[:1].isalpha() and len(name) < 12 and name not in {*KEYWORDS, *BUILT_IN}
    return name if usable else fallback


def _provision(entry: Entry) -> dict[str, Any]:
    provision = entry.definition
    meanings = provision.get("symbols") or {}
    return {
        "tex": provision_tex(entry.name, provision),
        "step": _step_name(provision.get("symbol"), entry.name),
        "unit": provision.get("unit") or "",
        "inputs": [
            {
                "name": name,
                "tex": symbol_tex(name),
                "unit": unit or "",
                "meaning_html": to_inline_html(localized(meanings.get(name))),
            }
            for name, unit in dict(provision.get("args") or {}).items()
        ],
    }


def _with_unit(heading: str, unit: str | None) -> str:
    return f"{heading} (\u2066{unit}\u2069)" if unit else heading


def _curve(entry: Entry) -> dict[str, Any]:
    table = entry.definition
    axes = [axis for axis in "xz" if axis in table]
    heads = [f"z = {z}" for z in table["z"]] if "z" in table else ["y"]
    return {
        "step": entry.name,
        "unit": table.get("y_unit") or "",
        "inputs": [
            {"name": axis, "tex": axis, "unit": table.get(f"{axis}_unit") or "", "meaning_html": ""}
            for axis in axes
        ],
        "grid": [
            [_with_unit("x", table.get("x_unit")), *heads],
            *(
                [x, *(y if isinstance(y, list) else [y])]
                for x, y in zip(table["x"], table["y"], strict=True)
            ),
        ],
    }


def _named_rows(entry: Entry) -> dict[str, Any]:
    columns = {key: column or {} for key, column in entry.definition["columns"].items()}
    rows = {key: row or {} for key, row in entry.definition["rows"].items()}
    titles = {key: localized(column.get("title")) or key for key, column in columns.items()}
    labels = {key: localized(row.get("label")) or str(key) for key, row in rows.items()}

    def shown(cell: Any) -> Any:
        return localized(cell) if isinstance(cell, dict) else cell

    return {
        "step": entry.name,
        "rows": list(labels.items()),
        "columns": [
            {"name": key, "title": titles[key], "unit": column.get("unit") or ""}
            for key, column in columns.items()
            if not column.get("text")
        ],
        "grid": [
            [_("Row"), *(_with_unit(titles[key], c.get("unit")) for key, c in columns.items())],
            *(
                [labels[key], *(shown(row.get(c, "")) for c in columns)]
                for key, row in rows.items()
            ),
        ],
    }


def _of_kind(kind: str) -> dict[str, Entry]:
    if kind not in KINDS:
        raise Http404
    return _entries(kind, language())


@page(can_author)
def search(request: HttpRequest, kind: str) -> JsonResponse:
    wanted = [squeeze(word) for word in fold(request.GET.get("q", "")).split()[:MOST_WORDS]]
    found = [
        (reference, entry)
        for reference, entry in _of_kind(kind).items()
        if all(word in entry.words for word in wanted)
    ]
    found.sort(key=lambda pair: -sum(word in pair[1].own_words for word in wanted))
    results = [_heading(*pair) for pair in found[:MOST_FOUND]]
    return JsonResponse({"results": results, "more": len(found) > MOST_FOUND})


@page(can_author)
def details(request: HttpRequest, kind: str) -> JsonResponse:
    reference = request.GET.get("reference", "")
    if (entry := _of_kind(kind).get(reference)) is None:
        return JsonResponse({"entry": None})
    of_table = _named_rows if "rows" in entry.definition else _curve
    note = to_inline_html(localized(entry.definition.get("note")))
    body = (_provision if kind == "provisions" else of_table)(entry)
    heading = _heading(reference, entry) | {"clause": entry.clause, "note_html": note}
    return JsonResponse({"entry": heading | body})
