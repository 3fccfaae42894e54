import json
import logging
import os
import re
import runpy
import stat
from pathlib import Path
from unittest import mock

import pytest
from django.test import RequestFactory

from mabhas.cli import main
from mabhas.core.logs import JsonFormatter, TextFormatter
from mabhas.runtime.errors import SetupError
from mabhas.settings import deployment
from tests.support.site import Site
from tests.support.waiting import free_port

DOCS = (Path(__file__).parents[2] / "docs/operating.md").read_text()
VARIABLES = set(re.findall(r"^\| `([A-Z_]+)` \|", DOCS, re.MULTILINE)) - {"MABHAS_DATA_DIR"}


@pytest.fixture
def read(monkeypatch, tmp_path):
    def settings(**variables):
        for name, value in {"MABHAS_DATA_DIR": str(tmp_path), **variables}.items():
            monkeypatch.setenv(name, value)
        return runpy.run_path(deployment.__file__)

    return settings


def test_the_defaults_are_closed_and_reading_them_starts_nothing(read, tmp_path):
    found = read()
    names = ("DEBUG", "DEMO", "OPEN_SIGNUP", "EMAIL_CONFIGURED", "PROXY_COUNT")
    assert [name for name in names if found[name]] == []
    assert sorted(path.name for path in tmp_path.iterdir()) == ["secret-key", "secret-key.lock"]


def test_each_installation_generates_its_own_secret_key_once(read, tmp_path):
    key = read()["SECRET_KEY"]
    assert read()["SECRET_KEY"] == key
    assert read(MABHAS_DATA_DIR=str(tmp_path / "other"))["SECRET_KEY"] != key
    assert stat.S_IMODE((tmp_path / "secret-key").stat().st_mode) == 0o600


def test_a_demo_opens_sign_up_unless_told_otherwise(read):
    assert read(MABHAS_DEMO="1")["OPEN_SIGNUP"] is True
    assert read(MABHAS_OPEN_SIGNUP="0")["OPEN_SIGNUP"] is False


def test_the_queue_follows_an_outside_database_with_its_options(read):
    found = read(DATABASE_URL="postgresql://exam:a%20b@db/exams?sslmode=require")
    assert found["CELERY_BROKER_TRANSPORT_OPTIONS"]["conn_string"] == (
        "dbname=exams user=exam password='a b' host=db connect_timeout=5 sslmode=require"
    )


def test_the_mail_url_is_taken_apart(read):
    found = read(MABHAS_EMAIL_URL="smtp+tls://me%40example.org:p%2Fw@mail.example.org")
    names = ("HOST", "PORT", "HOST_USER", "HOST_PASSWORD", "USE_TLS", "CONFIGURED")
    expected = ["mail.example.org", 587, "me@example.org", "p/w", True, True]
    assert [found[f"EMAIL_{name}"] for name in names] == expected


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("DATABASE_URL", "mysql://me:hunter2@db/exams"),
        ("DATABASE_URL", "postgresql://me:hunter2@db"),
        ("DATABASE_URL", "postgresql://me:hunter2/x@db/exams"),
        ("CELERY_BROKER_URL", "amqp://me:hunter2@queue"),
        ("MABHAS_URL", "exam.example.org"),
        ("MABHAS_URL", "https://example.org/exam"),
        ("MABHAS_PROXIES", "-1"),
        ("MABHAS_OPEN_SIGNUP", "maybe"),
        ("MABHAS_LOG_LEVEL", "loud"),
        ("MABHAS_WEB_PROCESSES", "0"),
        ("MABHAS_WEB_PROCESSES", "100000"),
        ("MABHAS_SIGN_UPS_PER_ADDRESS", "9" * 5000),
        ("MABHAS_SIGN_UPS_PER_ADDRESS", "1.5"),
        ("MABHAS_DATA_DIR", "~no-such-user/data"),
        ("MABHAS_DATA_DIR", "/dev/null/data"),
        ("MABHAS_URL", "https://"),
        ("MABHAS_URL", "https://exam_1.example.org"),
        ("MABHAS_URL", "https://:hunter2@example.org"),
        ("MABHAS_ALLOWED_HOSTS", "a.example.org, https://b.example.org"),
        ("MABHAS_ALLOWED_HOSTS", "a.example.org:8000"),
        ("MABHAS_EMAIL_URL", "smtp://me:hunter2@"),
        ("MABHAS_EMAIL_URL", "smtp://me:hunter2@mail?tls=1"),
        ("MABHAS_EMAIL_FROM", "Mabhas"),
        ("DATABASE_URL", "postgresql://me:hunter2@db/exams?pgbouncer=true"),
        ("DATABASE_URL", "postgresql://me:hunter2@db/exams?connect_timeout=soon"),
        ("CELERY_BROKER_URL", "redis://:hunter2@queue/first"),
        ("CELERY_BROKER_URL", "redis://:hunter2@queue/0?ssl_cert_reqs=required"),
        ("CELERY_BROKER_URL", "rediss://:hunter2@queue/0?ssl_cert_reqs=yes"),
        ("CELERY_BROKER_URL", "rediss://:hunter2@queue/0?ssl_ca_certs=/no/such.pem"),
        ("CELERY_BROKER_URL", "rediss://:hunter2@queue/0?colour=red"),
        *((name, "a\nb\udcff") for name in sorted(VARIABLES)),
    ],
    ids=lambda text: ascii(text[:60]),
)
def test_a_bad_variable_is_named_without_its_password(read, name, value):
    with pytest.raises(SetupError, match=name) as refusal:
        read(**{name: value})
    assert "hunter2" not in str(refusal.value)


def test_every_variable_is_documented():
    folder = Path(deployment.__file__).parent
    source = "".join(path.read_text() for path in folder.glob("*.py"))
    assert "os.environ" not in source
    assert set(re.findall(r'"(MABHAS_\w+)"', source)) - VARIABLES == {"MABHAS_LISTENING_ON"}


@pytest.mark.parametrize("blank", ["", "  "])
def test_an_empty_variable_counts_as_unset(read, blank):
    def public(found):
        return {name: value for name, value in found.items() if name.isupper()}

    assert public(read()) == public(read(**dict.fromkeys(VARIABLES, blank)))


@pytest.mark.parametrize("name", ["MABHAS_DEMO", "MABHAS_ALLOWED_HOSTS"])
def test_serve_names_what_it_reads_before_the_settings(name, tmp_path, capsys):
    with mock.patch.dict(os.environ, {name: "?"}):
        assert main(["serve", "--data-dir", str(tmp_path), "--port", str(free_port())]) == 1
    assert name in capsys.readouterr().err


def test_names_are_taken_as_a_browser_sends_them(read):
    found = read(MABHAS_URL="https://Bücher.example:443/", MABHAS_ALLOWED_HOSTS=".Example.org,::2")
    assert found["SITE_URL"] == "https://xn--bcher-kva.example"
    assert found["ALLOWED_HOSTS"][3:] == [".example.org", "[::2]", "xn--bcher-kva.example"]


@pytest.mark.parametrize(
    ("asked", "sent"),
    [("off", 0), ("", 1), ("subdomains", 2), ("preload", 3)],
)
def test_hsts_reaches_only_as_far_as_asked(read, asked, sent):
    found = read(MABHAS_URL="https://exam.example.org", MABHAS_HSTS=asked)
    names = ("SECONDS", "INCLUDE_SUBDOMAINS", "PRELOAD")
    assert [name for name in names if found[f"SECURE_HSTS_{name}"]] == list(names[:sent])


@pytest.mark.parametrize("formatter", [JsonFormatter, TextFormatter])
def test_a_reset_link_is_not_logged(formatter):
    record = logging.makeLogRecord({"msg": "GET /account/reset/7/cx1-0f3a/ 200"})
    assert "GET /account/reset/7/.../ 200" in formatter().format(record)


def test_djangos_deployment_check_is_clean_for_an_https_address():
    env = {"MABHAS_URL": "https://exam.example.org", "DATABASE_URL": "postgresql:///unused"}
    site = Site(env=env)
    done = site.command("manage", "check", "--deploy", "--tag", "security")
    site.close()
    assert (done.stdout, done.stderr) == ("System check identified no issues (2 silenced).\n", "")


def test_a_log_record_is_one_line_of_json_without_the_query_string():
    record = logging.makeLogRecord(
        {
            "name": "django.request",
            "levelname": "ERROR",
            "created": 0,
            "process": 7,
            "msg": "خطا\n%s",
            "args": ("forged line",),
            "status_code": 500,
            "request": RequestFactory().get("/papers/?token=secret"),
        }
    )
    (line,) = JsonFormatter().format(record).splitlines()
    assert json.loads(line) == {
        "time": "1970-01-01T00:00:00.000+00:00",
        "level": "error",
        "logger": "django.request",
        "pid": 7,
        "message": "خطا\nforged line",
        "status_code": 500,
        "method": "GET",
        "path": "/papers/",
    }
