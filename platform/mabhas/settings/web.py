"""Settings that are the same in every deployment."""

from importlib.resources import files

import django_stubs_ext
from csp.constants import NONE, SELF

# Lets annotations such as ModelForm[Paper] run.
django_stubs_ext.monkeypatch()

INSTALLED_APPS = [
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "django.contrib.postgres",
    "frontend",
    "django.forms",
    "rest_framework",
    "drf_spectacular",
    "mabhas.runtime",
    "mabhas.accounts",
    "questions",
    "mabhas.exams",
    "mabhas.practice",
    "mabhas.appeals",
]

MIDDLEWARE = [
    "mabhas.runtime.hosts.middleware",
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "django.middleware.gzip.GZipMiddleware",
    "csp.middleware.CSPMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "frontend.common.middleware.language",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "frontend.common.middleware.RefusalMiddleware",
]

ROOT_URLCONF = "mabhas.urls"
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
STATIC_URL = "/static/"

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.template.context_processors.i18n",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "frontend.common.navigation.context",
            ],
            "builtins": [
                "django.templatetags.i18n",
                "django.templatetags.static",
                "frontend.templatetags.display",
                "frontend.templatetags.fixed",
            ],
        },
    }
]
FORM_RENDERER = "frontend.common.forms.Renderer"
CSRF_FAILURE_VIEW = "frontend.common.errors.csrf_failure"

AUTH_USER_MODEL = "accounts.User"
AUTHENTICATION_BACKENDS = ["mabhas.accounts.lookups.Backend"]
SECRECY_RULE = "mabhas.exams.secrecy"
DISPUTED_RULE = "mabhas.appeals.disputed.disputed_questions"
RULINGS_KEEPER = "mabhas.exams.rulings.edits"
PRACTISED_RULE = "mabhas.practice.rules.practised_versions"
RUSH_SECONDS = 3
LARGEST_BODY_RULE = "frontend.common.middleware.largest_body"
WAITING_PAGE = "frontend.common.waiting.waiting_page"
SESSION_ENGINE = "mabhas.accounts.lookups"
LOGIN_URL = "account:sign-in"
PASSWORD_HASHERS = ["mabhas.accounts.hashers.Argon2Hasher"]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("MinimumLength", "CommonPassword", "NumericPassword")
]

LANGUAGE_CODE = "fa"
LANGUAGES = [("fa", "فارسی"), ("en", "English")]
LANGUAGE_COOKIE_AGE = 365 * 24 * 3600
LOCALE_PATHS = [str(files("frontend") / "locale")]
FORMAT_MODULE_PATH = "mabhas.core.locale_formats"
TIME_ZONE = "Asia/Tehran"
USE_TZ = True

CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": [NONE],
        "script-src": [SELF],
        "style-src": [SELF],
        "font-src": [SELF],
        "img-src": [SELF, "data:"],
        "connect-src": [SELF],
        "worker-src": [SELF],
        "manifest-src": [SELF],
        "form-action": [SELF],
        "base-uri": [NONE],
        "frame-ancestors": [NONE],
    }
}

REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": [
        "mabhas.accounts.tokens.TokenAuthentication",
        "rest_framework.authentication.SessionAuthentication",
    ],
    "DEFAULT_PERMISSION_CLASSES": ["rest_framework.permissions.IsAuthenticated"],
    "DEFAULT_PARSER_CLASSES": [
        "mabhas.core.api.json_parser.JSONParser",
        "rest_framework.parsers.FormParser",
        "rest_framework.parsers.MultiPartParser",
    ],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_PAGINATION_CLASS": "rest_framework.pagination.PageNumberPagination",
    "DEFAULT_SCHEMA_CLASS": "drf_spectacular.openapi.AutoSchema",
    "EXCEPTION_HANDLER": "mabhas.core.api.handle_exception",
    "PAGE_SIZE": 100,
}

SPECTACULAR_SETTINGS = {
    "TITLE": "Mabhas API",
    "VERSION": "1",
    "SERVE_INCLUDE_SCHEMA": False,
    "COMPONENT_SPLIT_REQUEST": True,
    "SCHEMA_PATH_PREFIX": "/api/v1/",
    "ENUM_NAME_OVERRIDES": {
        "ObjectionStatusEnum": "mabhas.appeals.models.ObjectionStatus",
        "RemedyEnum": "mabhas.appeals.models.Remedy",
        "AttemptStatusEnum": "mabhas.exams.models.AttemptStatus",
    },
}
