"""Settings that come from the environment; docs/operating.md lists the variables."""

import os
import sys
from urllib.parse import unquote

from mabhas.core import logs
from mabhas.runtime import addresses, environment, files, redis_address
from mabhas.runtime.errors import SetupError

DATA_DIR = files.data_dir()
SECRET_KEY = environment.line("MABHAS_SECRET_KEY") or files.secret_key()
DEBUG = environment.flag("MABHAS_DEBUG")
DEMO = environment.flag("MABHAS_DEMO")
OPEN_SIGNUP = environment.flag("MABHAS_OPEN_SIGNUP", default=DEMO)
SIGN_UPS_PER_ADDRESS = environment.number("MABHAS_SIGN_UPS_PER_ADDRESS", default=500)

# The public address

_site = environment.server_url("MABHAS_URL", "https", "http")
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]", *environment.hosts("MABHAS_ALLOWED_HOSTS")]
SITE_URL, _host = "", "localhost"
if _site:
    if _site.path.strip("/") or _site.query or "@" in _site.netloc:
        raise SetupError(
            "MABHAS_URL must be a scheme and a host, such as https://exam.example.org."
        )
    _host = environment.host("MABHAS_URL", str(_site.hostname))
    _usual_port = _site.port in (None, {"http": 80, "https": 443}[_site.scheme])
    SECURE_SSL_HOST = _host if _usual_port else f"{_host}:{_site.port}"
    SITE_URL = f"{_site.scheme}://{SECURE_SSL_HOST}"
    ALLOWED_HOSTS.append(_host)
CSRF_TRUSTED_ORIGINS = [SITE_URL] if _site else []
# `mabhas serve` sets this for its web processes.
LISTENING_ON = environment.text("MABHAS_LISTENING_ON")

_https = SITE_URL.startswith("https:")
# Mabhas does not speak TLS itself, so an https address means that a proxy is in front.
PROXY_COUNT = environment.number("MABHAS_PROXIES", default=int(_https), least=int(_https), most=20)
SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https") if PROXY_COUNT else None
SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = LANGUAGE_COOKIE_SECURE = _https
SECURE_REDIRECT_EXEMPT = [r"^healthz$"]
# Browsers hold to these for a year or longer, so any that binds other sites must be asked for.
_hsts = environment.choice("MABHAS_HSTS", "host", "subdomains", "preload", "off")
SECURE_HSTS_SECONDS = 365 * 24 * 3600 if _https and _hsts != "off" else 0
SECURE_HSTS_INCLUDE_SUBDOMAINS = _hsts in ("subdomains", "preload")
SECURE_HSTS_PRELOAD = _hsts == "preload"
SILENCED_SYSTEM_CHECKS = ["security.W005", "security.W021"]

WEB_PROCESSES = environment.number(
    "MABHAS_WEB_PROCESSES", default=min(os.cpu_count() or 1, 4), least=1, most=256
)
WEB_THREADS = environment.number("MABHAS_WEB_THREADS", default=4, least=1, most=256)
READY_VARIANTS = environment.number("MABHAS_READY_VARIANTS", default=32_000, least=1)

# The database

# Connections persist, and are checked before each request so that a restart goes unnoticed.
DATABASES = {"default": {**addresses.database(), "CONN_MAX_AGE": 3600, "CONN_HEALTH_CHECKS": True}}

# The queue

CELERY_BROKER_TRANSPORT_OPTIONS: dict[str, object] = {
    # A killed worker's tasks are delivered again after this long.
    "visibility_timeout": environment.number("MABHAS_REDELIVERY_SECONDS", default=120, least=1),
}
_redis = environment.server_url("CELERY_BROKER_URL", "redis", "rediss")
REDIS_ADDRESS = redis_address.read(_redis) if _redis else None
if REDIS_ADDRESS:
    CELERY_BROKER_URL = REDIS_ADDRESS.url
    CELERY_BROKER_USE_SSL = REDIS_ADDRESS.tls
    CELERY_BROKER_TRANSPORT_OPTIONS |= REDIS_ADDRESS.options
else:
    CELERY_BROKER_URL = "pgmq://database"  # Only a label: `conn_string` has the address.
    CELERY_BROKER_TRANSPORT = "mabhas.runtime.transport:Transport"
    CELERY_BROKER_TRANSPORT_OPTIONS |= {
        "conn_string": addresses.conninfo(DATABASES["default"]),
        "use_notify": True,
        "wait_time_seconds": 0,
    }
# Without these, Celery would take the variable as it was typed.
CELERY_BROKER_READ_URL = CELERY_BROKER_WRITE_URL = CELERY_BROKER_URL
CELERY_BROKER_CONNECTION_TIMEOUT = 1
CELERY_BROKER_CONNECTION_MAX_RETRIES = None
# One retry replaces a connection that went stale; more would only hold up the next.
CELERY_TASK_PUBLISH_RETRY_POLICY = {"max_retries": 1, "interval_start": 0, "interval_step": 0}
CELERY_TASK_DEFAULT_QUEUE = "mabhas"
CELERY_TASK_ACKS_LATE = True
CELERY_TASK_REJECT_ON_WORKER_LOST = True
CELERY_TASK_IGNORE_RESULT = True
CELERY_WORKER_CONCURRENCY = environment.number(
    "MABHAS_TASK_PROCESSES", default=2, least=1, most=256
)
CELERY_WORKER_PREFETCH_MULTIPLIER = 1
CELERY_WORKER_MAX_MEMORY_PER_CHILD = 250_000  # KiB
CELERY_WORKER_ENABLE_REMOTE_CONTROL = False
CELERY_WORKER_CANCEL_LONG_RUNNING_TASKS_ON_CONNECTION_LOSS = False
CELERY_WORKER_ENABLE_PREFETCH_COUNT_REDUCTION = False
CELERY_BEAT_SCHEDULER = "mabhas.runtime.scheduler:Scheduler"

# E-mail

_mail = environment.server_url("MABHAS_EMAIL_URL", "smtp", "smtp+tls", "smtps")
EMAIL_CONFIGURED = _mail is not None
DEFAULT_FROM_EMAIL = environment.mailbox("MABHAS_EMAIL_FROM", f"mabhas@{_host}")
if _mail:
    if _mail.query or _mail.path.strip("/"):
        raise SetupError("MABHAS_EMAIL_URL takes no path or options. For TLS, use smtp+tls://.")
    EMAIL_HOST = _mail.hostname
    EMAIL_PORT = _mail.port or {"smtp": 25, "smtp+tls": 587, "smtps": 465}[_mail.scheme]
    EMAIL_HOST_USER = unquote(_mail.username or "")
    EMAIL_HOST_PASSWORD = unquote(_mail.password or "")
    EMAIL_USE_TLS = _mail.scheme == "smtp+tls"
    EMAIL_USE_SSL = _mail.scheme == "smtps"
    EMAIL_TIMEOUT = 10
else:
    EMAIL_BACKEND = "django.core.mail.backends.dummy.EmailBackend"

# Static files

STATIC_ROOT = DATA_DIR / "static"
STORAGES = {
    "default": {"BACKEND": "django.core.files.storage.InMemoryStorage"},
    "staticfiles": {"BACKEND": "mabhas.runtime.static.Storage"},
}

# Logs

LOGGING = logs.configuration(
    level=environment.choice("MABHAS_LOG_LEVEL", "warning", "debug", "info", "error").upper(),
    style=environment.choice(
        "MABHAS_LOG_FORMAT", *(("text", "json") if sys.stderr.isatty() else ("json", "text"))
    ),
)
