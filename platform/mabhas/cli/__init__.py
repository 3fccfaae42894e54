"""The `mabhas` command. Each subcommand is a module with `add_arguments` and `run`."""

import argparse
import importlib
import io
import os
import sys
from collections.abc import Sequence

# Only the chosen module is imported, so that commands without a database never load Django.
COMMANDS = {
    "serve": ("serve", "Start the platform"),
    "solve": ("solve", "Draw variants of a question, and mark an answer"),
    "check": ("check", "Look for faults in questions"),
    "import": ("import_file", "Read questions from a file"),
    "analyze": ("analyze", "Mark a file of answer sheets and analyse the items"),
    "backup": ("backup", "Write the whole installation to one file"),
    "restore": ("restore", "Load a backup into an empty installation"),
    "capacity": ("capacity", "Measure how many candidates this machine can seat"),
    "manage": ("manage", "Run a Django management command"),
}


class CommandError(Exception):
    """A refused input: the message is printed without a traceback, and the exit code is 1."""


def _use_utf8() -> None:
    """Persian text must not fail on a console or pipe with a legacy code page."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")


def main(argv: Sequence[str] | None = None) -> int:
    _use_utf8()
    words = list(sys.argv[1:] if argv is None else argv)
    parser = argparse.ArgumentParser(prog="mabhas")
    subparsers = parser.add_subparsers(dest="command", required=True)
    for name, (module_name, summary) in COMMANDS.items():
        subparser = subparsers.add_parser(name, help=summary, description=summary)
        if words[:1] == [name]:
            module = importlib.import_module(f"{__name__}.{module_name}")
            module.add_arguments(subparser)
            subparser.set_defaults(run=module.run)
    try:
        arguments = parser.parse_args(words)
    except SystemExit as stop:
        return 1 if stop.code else 0
    try:
        return int(arguments.run(arguments))
    except CommandError as error:
        print(f"mabhas: {error}", file=sys.stderr)
        return 1
    except BrokenPipeError:
        # The reader (`head`, say) left; keep Python from complaining when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
