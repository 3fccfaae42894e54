"""What runs the platform: the embedded database, the queue, the processes and backups."""

import os
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

__all__ = ["setup_django"]


@contextmanager
def setup_django(data_dir: Path | str | None = None) -> Iterator[None]:
    """Set Django up for a command, once in a process.

    Without DATABASE_URL it joins the data directory's PostgreSQL, or runs it for the while.
    """
    # Imported late: the settings import this package.
    import django
    from django.db import connections

    from mabhas.runtime import addresses, environment, files
    from mabhas.runtime.garbage import no_collecting
    from mabhas.runtime.postgres import EmbeddedPostgres

    if data_dir:
        os.environ["MABHAS_DATA_DIR"] = str(files.data_dir(Path(data_dir)))
    os.environ["DJANGO_SETTINGS_MODULE"] = environment.text(
        "DJANGO_SETTINGS_MODULE", "mabhas.settings"
    )
    with no_collecting():
        django.setup()
    with ExitStack() as stack:
        if addresses.is_embedded():
            stack.enter_context(EmbeddedPostgres(files.data_dir()).running())
        stack.callback(connections.close_all)
        yield
