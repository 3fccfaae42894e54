from django.urls import path
from django.utils.translation import gettext_lazy as _

from frontend.areas import MenuEntry
from frontend.codes import book, browsing, editing, errata
from mabhas.accounts.rules import anyone

app_name = "codes"

CODE = "codes/<slug:code>/"
CLAUSE = f"{CODE}clauses/<str:number>/"

urlpatterns = [
    path("codes/", browsing.home, name="home"),
    path("codes/book.<slug:lang>.json", book.book, name="book"),
    # No code may take these as its id: see RESERVED_IDS.
    path("codes/search/", browsing.search_page, name="search"),
    path("codes/new/", editing.new_code, name="new-code"),
    path("codes/upload/", editing.upload, name="upload"),
    path(CODE, browsing.code_page, name="code"),
    path(f"{CODE}edit/", editing.edit_code, name="edit-code"),
    path(f"{CODE}file.<slug:kind>", browsing.code_file, name="file"),
    path(f"{CODE}new-clause/", editing.new_clause, name="new-clause"),
    path(f"{CODE}provisions/<slug:name>/erratum/", errata.new_erratum, name="new-erratum"),
    path(CLAUSE, browsing.clause_page, name="clause"),
    path(f"{CLAUSE}edit/", editing.edit_clause, name="edit-clause"),
    path(f"{CLAUSE}delete/", editing.delete_clause, name="delete-clause"),
    path(f"{CLAUSE}new-provision/", editing.new_provision, name="new-provision"),
    path(f"{CLAUSE}move/", errata.new_move, name="new-move"),
    path("errata/", errata.amendment_list, name="errata"),
    path("errata/<int:pk>/", errata.amendment_page, name="amendment"),
    path("errata/<int:pk>/accept/", errata.accept, name="accept"),
    path("errata/<int:pk>/drop/", errata.drop, name="drop"),
    path("errata/<int:pk>/papers/<int:paper_id>/", errata.regrade, name="regrade"),
]

MENU = [
    MenuEntry("study", _("Clause index"), "codes:home", "book-open", anyone),
    MenuEntry("study", _("Errata"), "codes:errata", "file-exclamation-point", anyone),
]
