import argparse
import os
from pathlib import Path

from mabhas.cli import CommandError, installation


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help="a file from `mabhas backup`")
    installation.add_data_dir(parser)


def run(arguments: argparse.Namespace) -> int:
    installation.require_unix()
    path = arguments.file
    if not (path.is_file() and os.access(path, os.R_OK)):
        raise CommandError(f"{path} is not a file that this user can read.")
    with installation.installation(arguments.data_dir):
        from mabhas.runtime import backups  # Needs Django's apps.

        manifest = backups.restore(path)
    print(
        f"Restored {manifest.rows} rows, saved by Mabhas {manifest.release} at {manifest.created}."
    )
    return 0
