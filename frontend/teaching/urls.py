from django.urls import URLPattern

from frontend.areas import MenuEntry

app_name = "teaching"

urlpatterns: list[URLPattern] = []

MENU: list[MenuEntry] = []
