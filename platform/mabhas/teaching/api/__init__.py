"""The tutor's routes, and a candidate's route into a class."""

from django.urls import include, path

import mabhas.teaching.api.converters  # noqa: F401
from mabhas.teaching.api import classes, invigilation, members, papers, printed_forms, reports
from mabhas.teaching.papers import lifecycle, question_choice

STEPS = {
    "publish": lifecycle.publish,
    "withdraw": lifecycle.withdraw,
    "release": lifecycle.release_results,
    "archive": lifecycle.archive,
    "fix-questions": question_choice.fix_questions,
}

of_a_class = [
    path("", classes.ClassDetail.as_view(), name="class"),
    path("code/", classes.JoinCode.as_view(), name="class-code"),
    path("members/", classes.MemberList.as_view(), name="class-members"),
    path("members/<int:candidate_id>/", classes.MemberDetail.as_view(), name="class-member"),
    path(
        "members/<int:candidate_id>/report/", members.MemberReport.as_view(), name="member-report"
    ),
    path("passwords/", members.Passwords.as_view(), name="class-passwords"),
    path("answers.<table:kind>", reports.ClassAnswers.as_view(), name="class-answers"),
    path("roster/", classes.Roster.as_view(), name="class-roster"),
    path("report/", reports.ClassReport.as_view(), name="class-report"),
    path("results.<table:kind>", reports.ClassFile.as_view(), name="class-file"),
]

of_a_paper = [
    path("", papers.PaperDetail.as_view(), name="managed-paper"),
    *(
        path(f"{name}/", papers.step_view(step).as_view(), name=f"paper-{name}")
        for name, step in STEPS.items()
    ),
    path("copy/", papers.Copy.as_view(), name="paper-copy"),
    path("blueprint/", papers.Blueprint.as_view(), name="paper-blueprint"),
    path("questions/", papers.Picks.as_view(), name="paper-questions"),
    path("supply/", papers.PaperSupply.as_view(), name="paper-supply"),
    path("bank/", papers.Pickable.as_view(), name="paper-bank"),
    path("preview/", papers.Preview.as_view(), name="paper-preview"),
    path("live/", invigilation.Live.as_view(), name="paper-live"),
    path("extension/", invigilation.Extension.as_view(), name="paper-extension"),
    path("extra-times/", invigilation.ExtraTimes.as_view(), name="paper-extra-times"),
    path("late-answers/", invigilation.LateAnswers.as_view(), name="paper-late-answers"),
    path("late-answers/accept/", invigilation.AcceptLateAnswers.as_view(), name="paper-accept"),
    path("attempts/", reports.Results.as_view(), name="paper-attempts"),
    path("results.<table:kind>", reports.PaperFile.as_view(), name="paper-file"),
    path("report/", reports.PaperReport.as_view(), name="paper-report"),
    path("forms/", printed_forms.FormList.as_view(), name="paper-forms"),
    path("forms/<int:number>/", printed_forms.FormDetail.as_view(), name="paper-form"),
    path("keyed-sheets/", printed_forms.KeyedSheets.as_view(), name="paper-keyed-sheets"),
    path("sheets/", printed_forms.Sheets.as_view(), name="paper-sheets"),
    path(
        "blank-sheets.<table:kind>", printed_forms.BlankTable.as_view(), name="paper-blank-sheets"
    ),
]

urlpatterns = [
    path("classes/", classes.JoinedClasses.as_view(), name="joined-classes"),
    path("classes/<int:pk>/sharing/", members.Sharing.as_view(), name="class-sharing"),
    path("teaching/classes/", classes.ClassList.as_view(), name="classes"),
    path("teaching/classes/<int:pk>/", include(of_a_class)),
    path("teaching/papers/", papers.PaperList.as_view(), name="managed-papers"),
    path("teaching/papers/<int:pk>/", include(of_a_paper)),
]
