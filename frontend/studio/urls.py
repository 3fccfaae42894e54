from django.urls import URLPattern

from frontend.areas import MenuEntry

app_name = "studio"

urlpatterns: list[URLPattern] = []

MENU: list[MenuEntry] = []
