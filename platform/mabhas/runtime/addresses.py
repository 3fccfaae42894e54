"""Where the database is, worked out without starting anything."""

import hashlib
import os
import stat
from contextlib import suppress
from pathlib import Path
from typing import Any

import dj_database_url
from psycopg import ProgrammingError
from psycopg.conninfo import make_conninfo

from mabhas.runtime import environment, files
from mabhas.runtime.errors import SetupError

EMBEDDED_NAME = "mabhas"
EMBEDDED_PORT = 5432  # Only names the socket file: nothing listens on TCP.
LONGEST_SOCKET_DIR = 85  # A socket's whole path must fit in 104 bytes on macOS, 108 on Linux.
# Options of DATABASE_URL that are Django's, and unknown to libpq.
DJANGO_OPTIONS = {"assume_role", "isolation_level", "prepare_threshold", "server_side_binding"}


def is_embedded() -> bool:
    return not environment.text("DATABASE_URL")


def cluster_dir(data_dir: Path) -> Path:
    return data_dir / "postgres"


def socket_dir(data_dir: Path) -> Path:
    """The socket lies in the cluster. A path that libpq cannot take is reached by a short link.

    Each call makes the link again if it is missing.
    """
    cluster = cluster_dir(data_dir)
    name = os.fsencode(cluster)
    if len(name) <= LONGEST_SOCKET_DIR and b"," not in name:
        return cluster
    links = Path(f"/tmp/mabhas-{os.geteuid()}")
    links.mkdir(mode=0o700, exist_ok=True)
    found = links.lstat()
    if found.st_uid != os.geteuid() or found.st_mode != stat.S_IFDIR | 0o700:
        raise SetupError(f"{links} is not private. Remove it, or use a shorter data directory.")
    link = links / hashlib.sha256(name).hexdigest()[:16]
    with suppress(FileExistsError):
        link.symlink_to(cluster)
    return link


def embedded_database(data_dir: Path) -> dict[str, Any]:
    return {
        "ENGINE": "django.db.backends.postgresql",
        "NAME": EMBEDDED_NAME,
        "USER": EMBEDDED_NAME,
        "HOST": str(socket_dir(data_dir)),
        "PORT": EMBEDDED_PORT,
    }


def database() -> dict[str, Any]:
    """An entry for Django's DATABASES."""
    if environment.url("DATABASE_URL", "postgresql", "postgres"):
        found = _outside_database()
    else:
        found = embedded_database(files.data_dir())
    options: Any = found.get("OPTIONS", {})
    return {**found, "OPTIONS": {"connect_timeout": 5, **options}}


def _outside_database() -> dict[str, Any]:
    try:
        found: dict[str, Any] = dict(dj_database_url.parse(environment.text("DATABASE_URL")))
        conninfo(found)
    except ValueError:
        raise SetupError("DATABASE_URL is not a valid URL. Percent-encode any password.") from None
    except ProgrammingError as error:
        raise SetupError(f"DATABASE_URL has an {str(error).strip()}.") from None
    if not found["NAME"]:
        raise SetupError("DATABASE_URL names no database: end it with /NAME.")
    if not isinstance(found.get("OPTIONS", {}).get("connect_timeout", 0), int):
        raise SetupError("In DATABASE_URL, connect_timeout must be a whole number of seconds.")
    # Until the first connection shows that no pooler is in between.
    return found | {"DISABLE_SERVER_SIDE_CURSORS": True}


def conninfo(entry: dict[str, Any], **overrides: Any) -> str:
    """The libpq connection string for an entry of DATABASES."""
    names = {"NAME": "dbname", "USER": "user", "PASSWORD": "password"}
    names |= {"HOST": "host", "PORT": "port"}
    given = {keyword: entry[key] for key, keyword in names.items() if entry.get(key)}
    given |= {k: v for k, v in entry.get("OPTIONS", {}).items() if k not in DJANGO_OPTIONS}
    return make_conninfo(**given | overrides)
