from django.urls import URLPattern, URLResolver, include, path
from drf_spectacular.views import SpectacularAPIView

from mabhas.health import healthz

API_MODULES = (
    "mabhas.exams.api.sitting",
    "mabhas.api.accounts",
    "mabhas.exams.api.teaching",
    "mabhas.exams.api.analysis",
    "mabhas.exams.api.errata",
    "mabhas.practice.api",
    "mabhas.appeals.api",
    "questions.api.index",
    "questions.api.authoring",
)

api: list[URLPattern | URLResolver] = [
    *(path("", include(module)) for module in API_MODULES),
    path("schema/", SpectacularAPIView.as_view(), name="schema"),
]

urlpatterns = [
    path("api/v1/", include((api, "api"))),
    path("healthz", healthz, name="healthz"),
    path("", include("frontend.urls")),
]

handler400 = "frontend.errors.bad_request"
handler403 = "frontend.errors.forbidden"
handler404 = "frontend.errors.not_found"
handler500 = "frontend.errors.server_error"
