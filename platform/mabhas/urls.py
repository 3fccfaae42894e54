from django.urls import URLPattern, URLResolver, include, path

from mabhas.core.api.schema import SchemaView
from mabhas.runtime.health import healthz

API_MODULES = (
    "mabhas.exams.api.attempts",
    "mabhas.accounts.api",
    "mabhas.teaching.api",
    "mabhas.exams.api.analysis",
    "mabhas.exams.api.errata",
    "mabhas.practice.api",
    "mabhas.practice.api.mocks",
    "mabhas.practice.api.for_tutors",
    "mabhas.appeals.api",
    "questions.api.index",
    "questions.api.authoring",
)

api: list[URLPattern | URLResolver] = [
    *(path("", include(module)) for module in API_MODULES),
    path("schema/", SchemaView.as_view(), name="schema"),
]

urlpatterns = [
    path("api/v1/", include((api, "api"))),
    path("healthz", healthz, name="healthz"),
    path("", include("frontend.urls")),
]

handler400 = "frontend.common.errors.bad_request"
handler403 = "frontend.common.errors.forbidden"
handler404 = "frontend.common.errors.not_found"
handler500 = "frontend.common.errors.server_error"
