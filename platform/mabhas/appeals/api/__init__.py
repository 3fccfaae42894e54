from mabhas.appeals.api import (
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
    *rulings.urlpatterns,
    *sittings.urlpatterns,
    *sitting_pdfs.urlpatterns,
    *sitting_attempts.urlpatterns,
]
