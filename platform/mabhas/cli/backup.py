import argparse
from pathlib import Path

from mabhas.cli import CommandError, installation


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help="the file to write; must be new")
    installation.add_data_dir(parser)


def run(arguments: argparse.Namespace) -> int:
    installation.require_unix()
    path = arguments.file
    if path.exists():
        raise CommandError(f"{path} already exists, and a backup never overwrites.")
    with installation.installation(arguments.data_dir):
        from mabhas.runtime import backups  # Needs Django's apps.

        try:
            manifest = backups.back_up(path)
        except OSError as error:
            raise CommandError(f"Cannot write {path}: {error.strerror or 'it exists'}.") from None
    print(f"Wrote {manifest.rows} rows of {len(manifest.tables)} tables to {path}.")
    return 0
