from django.urls import path
from django.utils.translation import gettext_lazy as _

from frontend.common.areas import MenuEntry
from frontend.guides import pages
from mabhas.accounts.rules import can_author

app_name = "guides"

urlpatterns = [
    path("guides/", pages.index, name="index"),
    path("guides/<path:name>/", pages.guide, name="guide"),
]

MENU = [MenuEntry("teach", _("Writing guides"), "guides:index", "lightbulb", can_author)]
