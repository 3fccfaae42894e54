import argparse
import json
import os
import signal
import sys
import time
from pathlib import Path

from mabhas.cli import CommandError, installation
from mabhas.runtime.errors import SetupError

SECONDS = 115
# Of all questions together. The usual number would take minutes to draw.
READY_VARIANTS = 360


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--up-to", type=_positive, metavar="N", help="stop once it is clear that N can be seated"
    )
    parser.add_argument(
        "--seconds",
        type=_positive,
        default=SECONDS,
        metavar="N",
        help=f"about how long it may take (default: {SECONDS})",
    )
    parser.add_argument(
        "--temp-dir",
        type=Path,
        metavar="DIR",
        help="where the throw-away installation is made; choose the disk that the real one uses",
    )
    parser.add_argument("--json", action="store_true", help="print the result for a program")


def run(arguments: argparse.Namespace) -> int:
    installation.require_unix()
    from mabhas.cli import capacity_report as report
    from mabhas.runtime.capacity.throwaway import forget_operators_settings, throwaway

    began = time.monotonic()
    forget_operators_settings()
    os.environ["MABHAS_READY_VARIANTS"] = str(READY_VARIANTS)
    for request in (signal.SIGTERM, signal.SIGHUP):
        if signal.getsignal(request) == signal.SIG_DFL:
            signal.signal(request, signal.default_int_handler)
    try:
        with throwaway(arguments.temp_dir) as server:
            _say(f"Measuring on a throw-away installation in {server.data_dir.parent}.")
            _say("Your own data is not touched. Leave the machine idle; Ctrl-C stops.")
            machine = report.machine(server.data_dir.parent)
            server.wait_until_ready(_say)
            with installation.installation(server.data_dir):
                from mabhas.runtime.capacity.measuring import measure  # Needs Django's apps.

                _say("- Preparing a paper, and warming the server up...")
                capacity = measure(
                    server.port,
                    arguments.up_to,
                    began + arguments.seconds,
                    lambda step: _say(report.step_line(step)),
                )
                result = report.result(capacity, machine)
            _say("- Removing the throw-away installation...")
    except SetupError as error:
        raise CommandError(error) from None
    except KeyboardInterrupt:
        raise CommandError("Interrupted.") from None
    result["seconds"] = round(time.monotonic() - began)
    print(json.dumps(result) if arguments.json else f"\n{report.in_words(result)}")
    return 0


def _say(line: str) -> None:
    print(line, file=sys.stderr, flush=True)


def _positive(text: str) -> int:
    if not text.isdecimal() or not 0 < int(text) < 10**7:
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number from 1 to 9999999")
    return int(text)
