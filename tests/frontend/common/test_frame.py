import re
import struct
from pathlib import Path

import pytest
from django.contrib.staticfiles import finders
from django.template import Context, Template
from django.utils import translation

from frontend.common.navigation import BARS
from tests.support.factories import make_user

pytestmark = pytest.mark.django_db


@pytest.mark.parametrize("role", BARS)
def test_each_roles_bottom_bar_has_its_four_pages_and_marks_its_home(client, role):
    client.force_login(make_user(role))
    client.post("/welcome/", {"skip": ""})
    bar = client.get("/", follow=True).text.partition('<nav class="bottom"')[2]
    assert re.findall(r'<a href="[^"]+"( aria-current)?', bar) == [" aria-current", "", "", ""]


def test_the_manifests_icons_are_of_the_sizes_that_it_says(client):
    manifest = client.get("/manifest.webmanifest").json()
    assert (manifest["name"], manifest["dir"], manifest["display"]) == ("مبحث", "rtl", "standalone")
    for icon in manifest["icons"]:
        image = Path(finders.find(icon["src"].removeprefix("/static/"))).read_bytes()
        assert "{}x{}".format(*struct.unpack(">II", image[16:24])) == icon["sizes"]


def test_fixed_markup_follows_its_variables_and_the_language_and_sees_nothing_else():
    page = Template('{% fixed a %}{{ a }}{{ b }} {% translate "Sign in" %}{% endfixed %}')
    shown = []
    for lang, a in [("en", "x"), ("en", "y"), ("fa", "x"), ("en", "x")]:
        with translation.override(lang):
            shown.append(page.render(Context({"a": a, "b": "private"})))
    assert shown == ["x Sign in", "y Sign in", "x ورود", "x Sign in"]
