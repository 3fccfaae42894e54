from mabhas.appeals.api import objections, rulings, sittings

urlpatterns = [*objections.urlpatterns, *rulings.urlpatterns, *sittings.urlpatterns]
