"""The studio's routes. All of them are for tutors, reviewers and admins."""

from django.urls import path

from questions.api.authoring import bank, drafts, import_repairs, imports, rulings, varying

urlpatterns = [
    path("drafts/", drafts.DraftList.as_view(), name="drafts"),
    path("drafts/<int:pk>/", drafts.DraftDetail.as_view(), name="draft"),
    path("drafts/<int:pk>/preview/", drafts.DraftPreview.as_view(), name="draft-preview"),
    path("drafts/<int:pk>/images/", drafts.DraftImages.as_view(), name="draft-images"),
    path("drafts/<int:pk>/review/", drafts.DraftReview.as_view(), name="draft-review"),
    path("drafts/<int:pk>/return/", drafts.DraftReturn.as_view(), name="draft-return"),
    path("drafts/<int:pk>/catch-up/", drafts.DraftCatchUp.as_view(), name="draft-catch-up"),
    path("drafts/<int:pk>/publish/", drafts.DraftPublish.as_view(), name="draft-publish"),
    path("drafts/<int:pk>/rulings/", rulings.DraftRulings.as_view(), name="draft-rulings"),
    path("drafts/<int:pk>/vary/", varying.DraftVary.as_view(), name="draft-vary"),
    path("drafts/<int:pk>/vary/trial/", varying.DraftTrial.as_view(), name="draft-trial"),
    path("questions/", bank.QuestionList.as_view(), name="questions"),
    path("questions/<slug:slug>/", bank.QuestionDetail.as_view(), name="question"),
    path("questions/<slug:slug>/versions/<int:number>/", bank.Version.as_view(), name="version"),
    path("questions/<slug:slug>/sign-off/", bank.QuestionSignOff.as_view(), name="sign-off"),
    path("question-audiences/", bank.Audiences.as_view(), name="question-audiences"),
    path(
        "questions/<slug:slug>/rulings/", rulings.QuestionRulings.as_view(), name="question-rulings"
    ),
    path("question-tags/", bank.Tagging.as_view(), name="question-tags"),
    path("question-exports/", bank.Exporting.as_view(), name="question-exports"),
    path("imports/", imports.ImportList.as_view(), name="imports"),
    path("imports/<int:pk>/", imports.ImportDetail.as_view(), name="import"),
    path("imports/<int:pk>/rows/", imports.ImportRows.as_view(), name="import-rows"),
    path(
        "imports/<int:pk>/repairs/", import_repairs.ImportRepairs.as_view(), name="import-repairs"
    ),
    path("imports/<int:pk>/confirm/", imports.ImportConfirm.as_view(), name="import-confirm"),
]
