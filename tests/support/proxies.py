"""What an operator may put before Mabhas and before its database, each on a loopback port."""

import os
import socket
import subprocess
import tempfile
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from unittest import mock

from django.db import connection

from mabhas.runtime import addresses
from tests.support import needs
from tests.support.waiting import free_port, wait_for

NGINX_CONF = Path(__file__).parents[2] / "docs/nginx.conf"
NGINX_MAIN = """
daemon off;
master_process off;
pid nginx.pid;
events {}
http {
    client_body_temp_path body;
    proxy_temp_path proxy;
    fastcgi_temp_path fastcgi;
    uwsgi_temp_path uwsgi;
    scgi_temp_path scgi;
    access_log off;
    include mabhas.conf;
}
"""


def self_signed(folder):
    """The paths of a new certificate for `localhost`, and of its key."""
    certificate, key = folder / "certificate.pem", folder / "key.pem"
    words = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2"
    words += " -subj /CN=localhost -addext subjectAltName=DNS:localhost"
    subprocess.run(
        [needs.program("openssl"), *words.split(), "-out", certificate, "-keyout", key],
        capture_output=True,
        check=True,
    )
    return certificate, key


def _listens(port):
    with suppress(ConnectionRefusedError), socket.create_connection(("127.0.0.1", port)):
        return True
    return False


@contextmanager
def _running(command, port, **options):
    with subprocess.Popen(command, **options) as process:
        try:
            wait_for(lambda: process.poll() is not None or _listens(port))
            assert process.poll() is None, f"{command[0]} did not start"
            yield
        finally:
            process.terminate()


class Nginx:
    """The shipped configuration, with only its name, ports and paths replaced."""

    def __init__(self, home):
        self.program, self.home = needs.program("nginx"), home
        self.port, self.plain_port = free_port(), free_port()
        self.url = f"https://localhost:{self.port}"
        self.certificate, _key = self_signed(home)

    def before(self, port):
        text = NGINX_CONF.read_text()
        for shipped, ours in {
            "127.0.0.1:8000": f"127.0.0.1:{port}",
            "listen 443": f"listen 127.0.0.1:{self.port}",
            "listen 80": f"listen 127.0.0.1:{self.plain_port}",
            "https://exam.example.org": self.url,
            "exam.example.org": "localhost",
            "/etc/ssl/mabhas": str(self.home),
            "/var/log/nginx": str(self.home),
        }.items():
            assert shipped in text
            text = text.replace(shipped, ours)
        (self.home / "mabhas.conf").write_text(text)
        (self.home / "nginx.conf").write_text(NGINX_MAIN)
        command = [self.program, "-p", self.home, "-c", "nginx.conf", "-e", "stderr"]
        return _running(command, self.port)


@contextmanager
def pgbouncer(database):
    """In transaction mode, before an embedded database's entry of DATABASES. Gives its port."""
    program, port = needs.program("pgbouncer"), free_port()
    with ExitStack() as stack:
        home = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        home.chmod(0o755)
        (home / "ini").write_text(
            "[databases]\n"
            f"* = host=/proc/self/cwd port={database['PORT']} user={database['USER']}\n"
            f"[pgbouncer]\nlisten_addr = 127.0.0.1\nlisten_port = {port}\nunix_socket_dir =\n"
            # In turn, so that whatever relies on meeting the same connection fails.
            "auth_type = any\npool_mode = transaction\nserver_round_robin = 1\n"
        )
        # As the database's own user, who alone may open its socket. It refuses to run as root.
        owner = Path(database["HOST"]).stat().st_uid if os.geteuid() == 0 else None
        command = [program, "-q", home / "ini"]
        stack.enter_context(_running(command, port, user=owner, cwd=database["HOST"]))
        yield port


@contextmanager
def through_pgbouncer():
    """Django's connection goes through it. Gives its address."""
    direct = connection.settings_dict
    with pgbouncer(direct) as port:
        connection.close()
        url = f"postgresql://{direct['USER']}@127.0.0.1:{port}/{direct['NAME']}"
        with mock.patch.dict(os.environ, DATABASE_URL=url):
            connection.settings_dict = direct | addresses.database()
        try:
            yield url
        finally:
            connection.close()
            connection.settings_dict = direct
