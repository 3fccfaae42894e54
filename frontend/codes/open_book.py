"""The open book, which the exam page searches by itself.

One document has all that finds a clause and its page. Each code's summaries, formulas and tables
are another, fetched later. static/js/codes/postings.js reads the first.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Any

from django.conf import settings
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404
from django.template.loader import get_template
from django.urls import reverse
from django.utils import translation

from frontend.codes.cross_references import with_links
from frontend.codes.documents import Document, document_of, served
from frontend.codes.packing import packed, packed_gaps
from frontend.common.access import page
from mabhas.accounts.rules import anyone
from mabhas.core.lean import Call, one_by_one
from mabhas.core.wording import LANGUAGES, localized
from questions.index import display, lexicon
from questions.index.cache import kept_until_codes_change
from questions.index.codes import provisions_in_force
from questions.index.corpus import Entry, Volume
from questions.index.postings import current_index
from questions.index.question_terms import by_clause
from questions.index.section_tables import families
from questions.index.value_tables import grid_of
from questions.models import Clause, Code


def _heading_stems(entry: Entry) -> list[str]:
    return sorted(set[str]().union(*entry.titles, *entry.keywords))


def _clauses_with(stems: list[str], of_clauses: Iterable[list[str]]) -> str:
    """For each stem, its clauses. Neighbours share their words, so the gaps are small."""
    having = defaultdict(list)
    for place, own in enumerate(of_clauses):
        for stem in own:
            having[stem].append(place)
    return " ".join(packed_gaps(having[stem]) for stem in stems)


def _phrases(entry: Entry) -> str:
    """Each stem is named by its place among the few of this clause's titles and keywords."""
    own = _heading_stems(entry)
    return " ".join(packed(map(own.index, each)) for each in (*entry.titles, *entry.keywords))


def _code(volume: Volume, lang: str) -> dict[str, Any]:
    """A list for each field of the clauses: like beside like compresses best."""
    rows = Clause.objects.filter(code=volume.id).order_by().values_list("number", "title", "page")
    shown = {number: (localized(title), page) for number, title, page in rows}
    entries = volume.entries
    listed = [shown.get(entry.number, ("", None)) for entry in entries]  # Or just now deleted.
    return {
        "id": volume.id,
        "title": localized(Code.objects.get(pk=volume.id).short_title),
        "superseded": volume.superseded,
        "names": volume.names,
        "subject": volume.subject,
        "texts": reverse("codes:book-texts", args=[volume.id, lang]),
        "numbers": [entry.number for entry in entries],
        "headings": [title for title, _page in listed],
        "pages": [page or 0 for _title, page in listed],
        "valued": [int(entry.has_values) for entry in entries],
        "titleCounts": [len(entry.titles) for entry in entries],
        "phrases": "!".join(map(_phrases, entries)),
    }


@kept_until_codes_change
def _book(lang: str) -> Document:
    index = current_index()
    entries = [node.entry for node in index.nodes]
    with translation.override(lang):
        data = {
            "lexicon": {
                "ignored": sorted(lexicon.lexicon().ignored),
                "whole": sorted(lexicon.lexicon().whole),
                "forms": lexicon.lexicon().forms,
                "synonyms": lexicon.synonyms(),
                "endings": lexicon.ENDINGS,
                "greek": lexicon.GREEK,
            },
            "stems": " ".join(index.stems),
            "inHeadings": _clauses_with(index.stems, map(_heading_stems, entries)),
            "inBodies": _clauses_with(index.stems, (entry.body for entry in entries)),
            "codes": [_code(volume, lang) for volume in index.volumes],
            "sections": [family._asdict() for family in families()],
        }
    return document_of(data, lang)


@kept_until_codes_change
def _texts(code_id: str, lang: str) -> Document:
    code, template = Code.objects.get(pk=code_id), get_template("codes/book_clause.html")
    provisions, tables = by_clause(provisions_in_force(code).values()), defaultdict(list)
    for table in code.tables.all():
        tables[table.clause_number].append(grid_of(table))
    texts = {}
    with translation.override(lang):
        for clause in code.clauses.defer("keywords", "title"):
            formulas = display.formulas_of(provisions[clause.number])
            context = {"clause": clause, "formulas": formulas, "tables": tables[clause.number]}
            if html := template.render(context).strip():
                texts[clause.number] = code_id, html
        return document_of(with_links(texts), lang)


@page(anyone)
def book(request: HttpRequest, lang: str) -> HttpResponseBase:
    if lang not in LANGUAGES:
        raise Http404
    return served(request, _book(lang))


@page(anyone)
def book_texts(request: HttpRequest, code: str, lang: str) -> HttpResponseBase:
    if lang not in LANGUAGES:
        raise Http404
    return served(request, _texts(get_object_or_404(Code, pk=code).id, lang))


def warm() -> None:
    """Making the index takes seconds, which a process has before a hall starts and not after."""
    _book(settings.LANGUAGE_CODE)


def lean_book(calls: Sequence[Call]) -> list[HttpResponse | None]:
    langs = [call.arguments["lang"] for call in calls]
    books = {lang: _book(lang) for lang in LANGUAGES if lang in langs}
    return [
        served(call.request, books[lang]) if lang in books else None
        for call, lang in zip(calls, langs, strict=True)
    ]


@one_by_one
def lean_texts(call: Call) -> HttpResponse | None:
    code, lang = call.arguments["code"], call.arguments["lang"]
    try:
        return served(call.request, _texts(code, lang)) if lang in LANGUAGES else None
    except (Code.DoesNotExist, ValueError):  # The second is for a NUL.
        return None
