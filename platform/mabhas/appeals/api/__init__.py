from mabhas.appeals.api import objection_triage, objections, rulings, sittings

urlpatterns = [
    *objections.urlpatterns,
    *objection_triage.urlpatterns,
    *rulings.urlpatterns,
    *sittings.urlpatterns,
]
