from django.urls import path
from django.utils.translation import gettext_lazy as _

from frontend.common.areas import MenuEntry
from frontend.exam import attempt, mark, own_tests, papers, results
from mabhas.accounts.rules import is_signed_in

app_name = "exam"

urlpatterns = [
    path("papers/", papers.paper_list, name="papers"),
    path("papers/<int:pk>/", papers.paper_detail, name="paper"),
    path("papers/own/", own_tests.builder, name="own-test"),
    path("attempts/", papers.attempt_list, name="attempts"),
    path("attempts/offline.js", attempt.service_worker, name="service-worker"),
    path("attempts/<int:pk>/", attempt.attempt_page, name="attempt"),
    path("attempts/<int:pk>/mark/", mark.mark_page, name="mark"),
    path("attempts/<int:pk>/questions/", results.question_list, name="questions"),
    path("attempts/<int:pk>/<int:position>/", results.review, name="review"),
]

MENU = [
    MenuEntry("study", _("Mock exams"), "exam:papers", "file-text", is_signed_in),
    MenuEntry("study", _("My results"), "exam:attempts", "list-checks", is_signed_in),
]
