"""One real server, behind the shipped nginx configuration and before PgBouncer."""

import os
import re
from contextlib import ExitStack, closing

import psutil
import pytest
import requests
from playwright.sync_api import expect

from frontend.common.middleware import LARGEST_BOOKLET, LARGEST_UPLOAD
from mabhas.runtime import addresses
from mabhas.runtime.postgres import EmbeddedPostgres
from tests.e2e import candidate
from tests.support import browsing, sitting
from tests.support.crowd import database, overrun
from tests.support.proxies import NGINX_CONF, Nginx, pgbouncer
from tests.support.site import Site
from tests.support.waiting import wait_for

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def nginx(tmp_path_factory):
    return Nginx(tmp_path_factory.mktemp("nginx"))


@pytest.fixture(scope="module")
def site(nginx):
    with ExitStack() as stack:
        site = stack.enter_context(closing(Site(env={"MABHAS_URL": nginx.url})))
        site.copy_installation()
        stack.enter_context(EmbeddedPostgres(site.data_dir, durable=False).running())
        port = stack.enter_context(pgbouncer(addresses.embedded_database(site.data_dir)))
        site.env["DATABASE_URL"] = f"postgresql://mabhas@127.0.0.1:{port}/mabhas"
        stack.enter_context(nginx.before(site.port))
        site.start()
        stack.callback(site.stop)
        site.url, site.http.verify = nginx.url, str(nginx.certificate)
        yield site


def test_the_printed_address_is_the_one_that_works(site, nginx):
    assert re.findall(r"https?://\S+", site.output) == [f"{nginx.url}/"]
    assert site.health() == 200


def test_plain_http_leads_to_the_port_with_tls(site, nginx):
    for port in (site.port, nginx.plain_port, nginx.port):
        reply = site.http.get(f"http://localhost:{port}/papers/?a=1", allow_redirects=False)
        assert (reply.status_code, reply.headers["Location"]) == (301, f"{nginx.url}/papers/?a=1")


def test_hsts_binds_only_this_host(site):
    assert site.request("GET", "/").headers["Strict-Transport-Security"] == "max-age=31536000"


def test_links_keep_the_port(site, nginx):
    site.run("""
        from mabhas.accounts.models import Notification, User
        user = User.objects.get(username="reviewer2")
        Notification.objects.bulk_create(Notification(user=user, message="x") for _ in range(101))
    """)
    listed = site.request("GET", "/api/v1/notifications/", token=site.token("reviewer2"))
    assert listed.json()["next"] == f"{nginx.url}/api/v1/notifications/?page=2"
    assert site.request("GET", "/papers/").url == f"{nginx.url}/account/sign-in/?next=/papers/"


def test_many_visitors_share_one_connection_to_the_server(site, nginx):
    def ports():
        found = (psutil.Process(pid).net_connections() for pid in site.pids("web"))
        return {c.raddr for each in found for c in each if c.laddr.port == site.port and c.raddr}

    site.health()
    before = ports()
    for _ in range(5):
        with requests.Session() as visitor:
            visitor.trust_env = False
            assert visitor.get(f"{nginx.url}/healthz", verify=nginx.certificate).ok
    assert set() < ports() <= before


def test_the_largest_uploads_arrive_and_a_larger_one_is_told_the_limit(site):
    limits = re.findall(r"client_max_body_size (\d+)m", NGINX_CONF.read_text())
    assert [int(limit) * 2**20 for limit in limits] == [LARGEST_UPLOAD, LARGEST_BOOKLET]
    token = site.token("admin")
    pk = site.request("GET", "/api/v1/sittings/", token=token).json()["results"][0]["id"]

    def upload(size):
        files = {"file": ("booklet.pdf", bytes(size)), "minutes": (None, "60")}
        return site.request("POST", f"/api/v1/sittings/{pk}/pdf/", token=token, files=files)

    # Mabhas has read it, and found that it is no PDF.
    read = upload(40 * 2**20)
    assert (read.status_code, "PDF" in read.text) == (400, True), read.text
    refused = upload(LARGEST_BOOKLET + 1)
    assert (refused.status_code, "40 MB" in refused.text) == (413, True)


def test_the_waiting_page_passes_through(site):
    with overrun(site):
        page = site.request("GET", "/account/sign-in/?lang=en")
    site.http.cookies.clear()
    assert (page.status_code, int(page.headers["Retry-After"]) > 0) == (503, True)
    assert "You are in the queue" in page.text


def test_a_reset_link_is_kept_out_of_the_access_log(site, nginx):
    link = "/account/reset/1/a-secret-token/"
    site.request("GET", link)
    site.http.get(f"{nginx.url}/healthz", headers={"Referer": nginx.url + link})
    site.request("GET", "/healthz?last")
    log = nginx.home / "mabhas.log"
    wait_for(lambda: "?last" in log.read_text())
    assert "a-secret-token" not in log.read_text()


def test_an_exam_is_sat_and_graded_and_nothing_stays_on_the_poolers_connections(site):
    token = site.token("candidate")
    attempt = sitting.submit_and_wait(site, token, sitting.start_and_answer(site, token))
    assert attempt["items"][0]["answer"] == 2
    assert site.command("serve", "--only", "setup").returncode == 0
    assert site.command("backup", site.home / "backup.zip").returncode == 0
    left = site.run("""
        from django.db import connection
        result = [
            connection.cursor().execute("SELECT * FROM pg_listening_channels()").fetchall()
            for _ in range(30)
        ]
    """)
    with closing(database(site)) as direct:
        held = "SELECT pid FROM pg_locks WHERE locktype = 'advisory' AND classid > 0 AND objid = %s"
        left.append(direct.execute(held, [int.from_bytes(b"bhas")]).fetchall())
    assert not any(left)
    assert re.findall(r'.*(?:"level": "error|prepared statement|Traceback).*', site.output) == []


@pytest.mark.browser
@pytest.mark.skipif(os.environ.get("MABHAS_BROWSER_TESTS") != "1", reason="MABHAS_BROWSER_TESTS")
def test_the_exam_page_says_that_a_self_signed_certificate_rules_out_reloading(site, nginx):
    with browsing.chromium(browsing.SHORT_LIVED) as browser:
        page = browser.new_page(base_url=nginx.url, ignore_https_errors=True, **candidate.PHONE)
        candidate.sign_up(page)
        candidate.start(page, candidate.QUICK)
        expect(page.locator("#no-reload")).to_be_visible()
        candidate.choose(page, 2)
        candidate.expect_state(page, "saved")
