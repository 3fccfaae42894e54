from django.urls import URLPattern

from frontend.areas import MenuEntry

app_name = "practice"

urlpatterns: list[URLPattern] = []

MENU: list[MenuEntry] = []
