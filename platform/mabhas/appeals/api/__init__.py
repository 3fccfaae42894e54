from mabhas.appeals.api import (
    class_rulings,
    dossiers,
    objection_triage,
    objections,
    rulings,
    sitting_attempts,
    sitting_pdfs,
    sittings,
)

urlpatterns = [
    *objections.urlpatterns,
    *objection_triage.urlpatterns,
    *class_rulings.urlpatterns,
    *dossiers.urlpatterns,
    *rulings.urlpatterns,
    *sittings.urlpatterns,
    *sitting_pdfs.urlpatterns,
    *sitting_attempts.urlpatterns,
]
