from django.urls import path
from django.utils.translation import gettext_lazy as _

from frontend.common.areas import MenuEntry
from frontend.studio import bank, code_picker, editor, imports, question, vary
from mabhas.accounts.rules import can_author

app_name = "studio"

urlpatterns = [
    path("studio/bank/", bank.bank, name="bank"),
    path("studio/selection/", bank.act_on_selection, name="selection"),
    path("studio/bank/<slug:slug>/", question.question_page, name="question"),
    path("studio/bank/<slug:slug>/<int:number>/", question.question_page, name="version"),
    path(
        "studio/bank/<slug:slug>/<slug:action>/", question.act_on_question, name="question-action"
    ),
    path("studio/codes/<slug:kind>/", code_picker.search, name="code-search"),
    path("studio/codes/<slug:kind>/entry/", code_picker.details, name="code-entry"),
    path("studio/drafts/", bank.drafts, name="drafts"),
    path("studio/drafts/new/", editor.new_draft, name="new"),
    path("studio/drafts/<int:pk>/", editor.editor, name="draft"),
    path("studio/drafts/<int:pk>/preview/", editor.preview, name="preview"),
    path("studio/drafts/<int:pk>/vary/", vary.vary_page, name="vary"),
    path("studio/drafts/<int:pk>/<slug:action>/", editor.act_on_draft, name="draft-action"),
    path("studio/imports/", imports.upload, name="imports"),
    path("studio/imports/<int:pk>/", imports.import_page, name="import"),
]

MENU = [
    MenuEntry("teach", _("Question bank"), "studio:bank", "library", can_author),
    MenuEntry("teach", _("Drafts"), "studio:drafts", "pencil", can_author),
    MenuEntry("teach", _("Import questions"), "studio:imports", "upload", can_author),
]
