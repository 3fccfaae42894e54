import argparse

from mabhas.cli import installation


def add_arguments(parser: argparse.ArgumentParser) -> None:
    installation.add_data_dir(parser)
    parser.add_argument(
        "words", nargs=argparse.REMAINDER, metavar="COMMAND", help="`help` lists the commands"
    )


def run(arguments: argparse.Namespace) -> int:
    # --data-dir is also taken after the command's name, where people tend to put it.
    parser = argparse.ArgumentParser(prog="mabhas manage", add_help=False, allow_abbrev=False)
    installation.add_data_dir(parser)
    late, words = parser.parse_known_args(arguments.words)
    with installation.installation(late.data_dir or arguments.data_dir):
        from django.core.management import execute_from_command_line

        from mabhas.runtime.locks import reporting_waits

        with reporting_waits():
            execute_from_command_line(["mabhas manage", *words])
    return 0
