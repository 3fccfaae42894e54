from django.urls import include, path

from mabhas.practice.api import dashboard, drills, exercises, notebook

urlpatterns = [
    path("practice/", include(part)) for part in (exercises, notebook, drills, dashboard)
]
