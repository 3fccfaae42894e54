"""What the commands that use the database have in common."""

import argparse
import gc
import signal
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from mabhas.cli import CommandError
from mabhas.runtime import setup_django
from mabhas.runtime.errors import SetupError


def require_unix() -> None:
    """Call it before importing the rest of `mabhas.runtime`, so that `--help` works anywhere."""
    try:
        import fcntl  # noqa: F401
    except ImportError:
        raise CommandError(
            "This command needs Linux: on Windows, run it inside WSL (`wsl --install`); "
            "only solve, check, analyze and import --dry-run run without it."
        ) from None


def add_data_dir(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--data-dir",
        type=Path,
        metavar="DIR",
        help="where the installation keeps its files (default: MABHAS_DATA_DIR, or else .data in "
        "a checkout and ~/.local/share/mabhas otherwise)",
    )


@contextmanager
def installation(data_dir: Path | None) -> Iterator[None]:
    """`setup_django`, with plain messages for what the operator can mend."""
    require_unix()
    import psycopg
    from django.db import OperationalError

    from mabhas.runtime import addresses

    # Unwind on these too, so that the embedded database is stopped.
    for request in (signal.SIGTERM, signal.SIGHUP):
        if signal.getsignal(request) == signal.SIG_DFL:
            signal.signal(request, signal.default_int_handler)
    try:
        with setup_django(data_dir):
            gc.freeze()  # Or each full collection, and the exit, would walk all the imported code.
            yield
    except SetupError as error:
        raise CommandError(error) from None
    except (OperationalError, psycopg.OperationalError) as error:
        named = "" if addresses.is_embedded() else " at DATABASE_URL"
        raise CommandError(f"Cannot use the database{named}: {error}") from None
    except KeyboardInterrupt:
        raise CommandError("Interrupted.") from None
