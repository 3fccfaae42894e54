"""The addresses at which the server is reached, on a machine whose interfaces are made up."""

import ipaddress
import socket
from types import SimpleNamespace

import psutil
import pytest
from django.core import mail

from mabhas.accounts.models import Role
from mabhas.runtime.listener import Listener
from tests.support.factories import make_user

pytestmark = pytest.mark.django_db


@pytest.fixture(autouse=True)
def interfaces(monkeypatch, settings):
    found = {"lo": "127.0.0.1", "docker0": "172.17.0.1"}

    def entries():
        families = {4: socket.AF_INET, 6: socket.AF_INET6}
        return {
            name: [SimpleNamespace(family=families[ipaddress.ip_address(ip).version], address=ip)]
            for name, ip in found.items()
        }

    monkeypatch.setattr(psutil, "net_if_addrs", entries)
    monkeypatch.setattr(psutil, "net_if_stats", lambda: {"eth1": SimpleNamespace(isup=False)})
    settings.ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]", "exam.example.org"]
    settings.LISTENING_ON = "0.0.0.0"
    return found


def reset_page(client, **request):
    client.force_login(make_user(Role.ADMIN))
    return client.post(f"/manage/users/{make_user().pk}/reset/?lang=en", **request)


@pytest.mark.parametrize("host", ["192.0.2.7", "[2001:db8::7]"])
def test_an_address_is_served_once_the_machine_has_it(client, interfaces, host):
    def status(name):
        return client.get("/account/sign-in/", HTTP_HOST=f"{name}:8000").status_code

    assert status(host) == 400
    interfaces["wlan0"] = host.strip("[]")
    assert [status(name) for name in (host, "192.0.2.8", "elsewhere.example")] == [200, 400, 400]


def test_the_addresses_to_print_leave_out_what_no_browser_can_reach(interfaces):
    interfaces |= {"eth1": "192.0.2.1", "eth0": "fe80::1", "wlan0": "192.0.2.7"}
    assert Listener.resolve("0.0.0.0", 80).hosts() == ["127.0.0.1", "192.0.2.7", "172.17.0.1"]
    assert Listener.resolve("::", 80).hosts() == ["[::1]", "192.0.2.7", "172.17.0.1"]


@pytest.mark.parametrize("host", ["127.0.0.1", "localhost", "[::1]"])
def test_a_reset_link_made_on_the_server_has_its_network_address(client, interfaces, host):
    interfaces["wlan0"] = "192.0.2.7"
    page = reset_page(client, HTTP_HOST=f"{host}:9000")
    assert page.context["secret"].startswith("http://192.0.2.7:9000/account/reset/")
    assert 'value="http://172.17.0.1:9000/account/reset/' in page.text
    assert "only on this computer" not in page.text


def test_so_has_one_that_is_mailed(
    client, interfaces, settings, django_capture_on_commit_callbacks
):
    interfaces["wlan0"], settings.EMAIL_CONFIGURED = "192.0.2.7", True
    form = {"username": make_user(email="a@example.org").username}
    with django_capture_on_commit_callbacks(execute=True):
        client.post("/account/forgot/", form, HTTP_HOST="localhost:9000")
    assert "http://192.0.2.7:9000/account/reset/" in mail.outbox[0].body


def test_a_server_on_loopback_says_that_its_link_opens_nowhere_else(client, settings):
    settings.LISTENING_ON = "127.0.0.1"
    page = reset_page(client, HTTP_HOST="127.0.0.1:9000")
    assert page.context["secret"].startswith("http://127.0.0.1:9000/account/reset/")
    assert "only on this computer" in page.text


def test_a_container_does_not_hand_out_its_inner_address(client):
    page = reset_page(client, HTTP_HOST="127.0.0.1:9000", REMOTE_ADDR="172.17.0.9")
    assert page.context["secret"].startswith("http://127.0.0.1:9000/account/reset/")


def test_a_port_that_a_proxy_left_out_is_put_back(client, settings):
    settings.SITE_URL = "http://exam.example.org:8443"
    request = client.get("/account/sign-in/", HTTP_HOST="exam.example.org").wsgi_request
    assert request.build_absolute_uri("/x/") == "http://exam.example.org:8443/x/"
