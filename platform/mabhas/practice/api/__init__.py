from django.urls import include, path

from mabhas.practice.api import (
    agenda,
    dashboard,
    drills,
    exercises,
    notebook,
    rounds,
    solutions,
    walkthroughs,
)

urlpatterns = [
    path("practice/", include(part))
    for part in (exercises, walkthroughs, notebook, drills, dashboard, rounds, agenda)
] + solutions.urlpatterns
