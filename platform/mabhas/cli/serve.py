import argparse
import os
import socket
from contextlib import ExitStack, suppress

from mabhas.cli import CommandError, installation
from mabhas.runtime import environment
from mabhas.runtime.errors import SetupError

PARTS = ("setup", "web", "worker", "beat")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--demo", action="store_true", help="add the shipped bank, open papers and sample accounts"
    )
    installation.add_data_dir(parser)
    parser.add_argument("--port", type=_port, default=8000, metavar="N", help="default: 8000")
    parser.add_argument(
        "--host", default="127.0.0.1", help="address to listen on; 0.0.0.0 opens it to the network"
    )
    parser.add_argument(
        "--only", choices=PARTS, help="run one part against DATABASE_URL, as a container does"
    )


def run(arguments: argparse.Namespace) -> int:
    installation.require_unix()
    from mabhas.runtime import addresses, files
    from mabhas.runtime.listener import Listener
    from questions.bank.read_ahead import ReadAhead

    # The processes already fill the cores; NumPy's own threads only spin against them.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    if arguments.only and addresses.is_embedded():
        raise CommandError("--only needs DATABASE_URL. Without it, run everything: mabhas serve")
    if arguments.demo:
        os.environ["MABHAS_DEMO"] = "1"
    with ExitStack() as stack:
        try:
            listener = Listener.resolve(arguments.host, arguments.port)
            if not arguments.only:
                stack.enter_context(files.claim(files.data_dir(arguments.data_dir)))
            if arguments.only in (None, "web"):
                listener.require_free()
                _allow_hosts(listener.hosts()[0], socket.gethostname(), arguments.host)
                os.environ["MABHAS_LISTENING_ON"] = str(listener.ip)
            demo = environment.flag("MABHAS_DEMO")
        except SetupError as error:
            raise CommandError(error) from None
        ahead = None
        if not arguments.only:
            print("Starting Mabhas...", flush=True)
            cluster = addresses.cluster_dir(files.data_dir(arguments.data_dir))
            if addresses.is_embedded() and not cluster.exists():
                ahead = ReadAhead(bank=demo)
                _say("Creating the database (only a first start takes this long)")
        with installation.installation(arguments.data_dir):
            from mabhas.runtime import server  # Needs Django's apps.

            if arguments.only:
                server.serve_part(arguments.only, listener, _say)
            else:
                server.serve_all(listener, _say, ahead)
    return 0


def _say(step: str) -> None:
    print(f"- {step}...", flush=True)


def _allow_hosts(*names: str) -> None:
    """The machine's addresses need no listing: `runtime.hosts` admits them as they are used."""
    allowed = environment.hosts("MABHAS_ALLOWED_HOSTS")
    for name in names:
        with suppress(SetupError):  # No browser could ask for such a name.
            allowed.append(environment.host("--host", name))
    os.environ["MABHAS_ALLOWED_HOSTS"] = ",".join(allowed)


def _port(text: str) -> int:
    if not text.isdecimal() or not 1 <= int(text) <= 65535:
        raise argparse.ArgumentTypeError(f"{text!r} is not a port from 1 to 65535")
    return int(text)
