from django.urls import include, path
from django.utils.translation import gettext_lazy as _

import mabhas.teaching.api.converters  # noqa: F401
from frontend.common.areas import MenuEntry
from frontend.teaching import (
    builder,
    classes,
    invigilation,
    keying,
    papers,
    picker,
    printouts,
    reports,
    students,
)
from mabhas.accounts.rules import can_teach, is_signed_in

app_name = "teaching"

of_a_class = [
    path("", classes.class_detail, name="class"),
    path("code/", classes.renew_code, name="renew-code"),
    path("delete/", classes.delete_class, name="delete-class"),
    path("members/<int:candidate_id>/remove/", classes.remove_member, name="remove-member"),
    path("members/<int:candidate_id>/", students.student, name="student"),
    path("passwords/", students.reissue, name="passwords"),
    path("answers.<table:kind>", reports.class_answers, name="class-answers"),
    path("roster/", classes.roster, name="roster"),
    path("report/", reports.class_report, name="class-report"),
    path("results.<table:kind>", reports.class_file, name="class-file"),
]

of_a_paper = [
    path("", papers.overview, name="paper"),
    path("settings/", papers.paper_settings, name="settings"),
    path("act/", papers.act, name="act"),
    path("questions/", builder.questions, name="questions"),
    path("blueprint/", builder.blueprint, name="blueprint"),
    path("picks/", picker.picks, name="picks"),
    path("preview/", builder.preview, name="preview"),
    path("live/", invigilation.live, name="live"),
    path("extension/", invigilation.extend, name="extend"),
    path("extra-time/", invigilation.extra_time, name="extra-time"),
    path("late/", invigilation.late, name="late"),
    path("results/", reports.results, name="results"),
    path("results.<table:kind>", reports.paper_file, name="paper-file"),
    path("report/", reports.paper_report, name="report"),
    path("forms/", printouts.forms, name="forms"),
    path("forms/<int:number>/<slug:part>/", printouts.printout, name="printout"),
    path("sheets/keyed/", keying.key_in, name="keying"),
    path("sheets/", printouts.import_sheets, name="sheets"),
    path("sheets.<table:kind>", printouts.blank_table, name="blank-table"),
]

urlpatterns = [
    path("classes/", classes.my_classes, name="my-classes"),
    path("classes/<int:pk>/sharing/", classes.sharing, name="sharing"),
    path("teaching/classes/", classes.class_list, name="classes"),
    path("teaching/classes/<int:pk>/", include(of_a_class)),
    path("teaching/papers/", papers.paper_list, name="papers"),
    path("teaching/papers/new/", papers.new_paper, name="new-paper"),
    path("teaching/papers/<int:pk>/", include(of_a_paper)),
]

MENU = [
    MenuEntry("study", _("My classes"), "teaching:my-classes", "users", is_signed_in),
    MenuEntry("teach", _("Classes"), "teaching:classes", "users", can_teach),
    MenuEntry("teach", _("Class papers"), "teaching:papers", "calendar", can_teach),
]
