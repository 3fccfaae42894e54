from django.urls import include, path

from frontend import site
from frontend.areas import url_modules

urlpatterns = [
    path("", site.home, name="home"),
    path("language/", site.set_language, name="language"),
    path("images/<slug:digest>/", site.image, name="image"),
    *(path("", include(module)) for module in url_modules()),
]
