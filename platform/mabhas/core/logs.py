"""Logs as one JSON object a line, or as plain lines for a person at a terminal."""

import json
import logging
import re
from datetime import UTC, datetime
from typing import Any

# Whatever else a record has was passed as `extra`. Celery's `data` holds tasks' arguments.
OMITTED = {*vars(logging.makeLogRecord({})), "message", "asctime", "request", "data"}
RESET_TOKEN = re.compile(r"(/account/reset/\d+/)[\w-]+")


def without_secrets(line: str) -> str:
    """Whoever reads a reset link can take the account."""
    return RESET_TOKEN.sub(r"\1...", line)


class TextFormatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        return without_secrets(super().format(record))


class JsonFormatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        entry = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname.lower(),
            "logger": record.name,
            "pid": record.process,
            "message": record.getMessage(),
        }
        entry |= {key: value for key, value in vars(record).items() if key not in OMITTED}
        request = getattr(record, "request", None)
        entry |= {key: getattr(request, key) for key in ("method", "path") if hasattr(request, key)}
        if record.exc_info:
            entry["exception"] = self.formatException(record.exc_info)
        return without_secrets(json.dumps(entry, ensure_ascii=False, default=str))


def configuration(level: str, style: str) -> dict[str, Any]:
    """A `dictConfig` that sends everything to standard error."""
    verbose = level in ("DEBUG", "INFO")
    return {
        "version": 1,
        "disable_existing_loggers": False,
        "formatters": {
            "json": {"()": JsonFormatter},
            "text": {
                "()": TextFormatter,
                "fmt": "%(asctime)s %(levelname)s %(message)s",
                "datefmt": "%H:%M:%S",
            },
        },
        "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": style}},
        "root": {"handlers": ["stderr"], "level": level},
        "loggers": {
            "django": {"handlers": [], "level": level},
            # Django warns of every 4xx reply, and a mistyped password is no news.
            "django.request": {"level": level if verbose else "ERROR"},
            "_granian": {"handlers": [], "level": level, "propagate": True},
            # The pool repeats, at every retry, a failure that its caller reports anyway.
            "psycopg.pool": {"level": level if verbose else "ERROR"},
        },
    }
