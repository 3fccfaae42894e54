"""The clause index, search, errata and editions."""

from django.urls import path

from questions.api.index import amendments, codes, search

CODE = "codes/<slug:code>/"
CLAUSE = f"{CODE}clauses/<str:number>/"

urlpatterns = [
    path("clauses/", search.ClauseLookup.as_view(), name="clauses"),
    path("search/", search.QuestionSearch.as_view(), name="search"),
    path("code-files/", codes.CodeUpload.as_view(), name="code-files"),
    path("codes/", codes.CodeList.as_view(), name="codes"),
    path(CODE, codes.CodeDetail.as_view(), name="code"),
    path(f"{CODE}file/", codes.CodeFile.as_view(), name="code-file"),
    path(f"{CODE}clauses/", codes.ClauseList.as_view(), name="code-clauses"),
    path(CLAUSE, codes.ClauseDetail.as_view(), name="clause"),
    path(f"{CLAUSE}provisions/", codes.ProvisionList.as_view(), name="clause-provisions"),
    path(f"{CLAUSE}questions/", search.ClauseQuestions.as_view(), name="clause-questions"),
    path("amendments/", amendments.AmendmentList.as_view(), name="amendments"),
    path("amendments/errata/", amendments.NewErratum.as_view(), name="new-erratum"),
    path("amendments/moves/", amendments.NewMove.as_view(), name="new-move"),
    path("amendments/<int:pk>/", amendments.AmendmentDetail.as_view(), name="amendment"),
    path("amendments/<int:pk>/questions/", amendments.ImpactList.as_view(), name="impacts"),
    path("amendments/<int:pk>/accept/", amendments.Accept.as_view(), name="accept-amendment"),
    path("amendments/<int:pk>/drop/", amendments.Drop.as_view(), name="drop-amendment"),
]
