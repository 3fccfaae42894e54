from django.urls import URLPattern

from frontend.areas import MenuEntry

app_name = "codes"

urlpatterns: list[URLPattern] = []

MENU: list[MenuEntry] = []
