"""A real `mabhas serve`, on a free port and in a directory of its own."""

import json
import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import textwrap
import time
from contextlib import closing, suppress
from pathlib import Path
from typing import NamedTuple

import psutil
import requests

from mabhas.runtime.postgres import EmbeddedPostgres
from tests.support.forks import Fork
from tests.support.templates import copy, fingerprint, template
from tests.support.waiting import free_port, wait_for

# Too long for a socket's path, and under a directory that only its owner may enter.
AWKWARD_DIR = "داده‌ها, with a long name/" + "x" * 100
UNDER_PYTEST = "PYTEST_VERSION" in os.environ
MAIN = "import runpy; runpy.run_module('mabhas', run_name='__main__')"
SNIPPET = """
import gc, json, sys
from mabhas.runtime import setup_django
with setup_django():
    gc.freeze()
    gc.set_threshold(20_000)
    names = {}
    exec(sys.argv[1], names)
    print("\\n" + json.dumps(names.get("result"), default=str))
"""
INSTALL = """
from django.db import connection
from mabhas.exams.papers.ready_variants import prepare_variants
from mabhas.runtime import static, upgrades
upgrades.prepare()
prepare_variants(seconds=600)
static.collect()
connection.cursor().execute("VACUUM ANALYZE")  # Or every copy would, a minute after its start.
"""
# Not the pages: a start collects the static files again if they have changed.
INSTALLED_FROM = (
    *(f"{folder}/**/*.py" for folder in ("platform", "questions", "solver")),
    "fixtures/**/*",
    "requirements.txt",
    "tests/support/site.py",
)


def _installation(demo):
    """A stopped installation, made by whichever process first needs it."""

    def build(path):
        with closing(Site(env={"MABHAS_DEMO": str(int(demo))}, fresh=True)) as site:
            if demo:
                with _installation(demo=False) as empty:
                    copy(empty, site.data_dir)
            site.run(INSTALL)
            copy(site.data_dir, path)

    # The demo's samples are dated from the day on which they were made.
    key = f"{fingerprint(*INSTALLED_FROM)}-{time.strftime('%Y%m%d')}"
    return template("demo" if demo else "empty", key, build)


class SignIn(NamedTuple):
    role: str
    username: str
    password: str


class Site:
    """`with Site() as site:` starts a demo, and afterwards stops it and removes its data.

    `env` adds environment variables, such as DATABASE_URL. `stop` and `start` keep the data.
    Under pytest, processes are forked from a ready interpreter, and the first start takes a copy
    of a ready installation. If `fresh`, the first start does neither.
    """

    def __init__(self, *, demo=True, env=None, data_dir=None, fresh=False):
        self.fresh = fresh or not UNDER_PYTEST
        self.home = Path(tempfile.mkdtemp(prefix="mabhas-site-")).resolve()
        self.data_dir = self.home / (data_dir or "data")
        self.port = free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        self.demo = demo
        self.env = {**os.environ, "MABHAS_DATA_DIR": str(self.data_dir)}
        self.env.pop("DJANGO_SETTINGS_MODULE", None)
        self.env |= {"MABHAS_WEB_PROCESSES": "1", "MABHAS_READY_VARIANTS": "1", **(env or {})}
        self.process = None
        self.http = requests.Session()
        self.http.trust_env = False

    def __enter__(self):
        try:
            self.start()
        except BaseException:
            self.close()
            raise
        return self

    def __exit__(self, *_):
        self.close()

    def start(self):
        if not self.fresh and not (self.data_dir / "static").exists():
            self.copy_installation()
        words = ["serve", "--port", str(self.port), *(["--demo"] if self.demo else [])]
        output = self.home / "output"
        output.write_text("")
        forked = UNDER_PYTEST and not (self.fresh and self.process is None)
        self.process = self._python(MAIN, *words, stdout=output, stderr=output, forked=forked)
        wait_for(lambda: "Ctrl-C stops" in self.output or self.process.poll() is not None, 240)
        assert self.process.poll() is None, self.output

    def copy_installation(self):
        embedded = "DATABASE_URL" not in self.env
        self.data_dir.mkdir(mode=0o700, parents=True, exist_ok=True)
        with _installation(self.demo and embedded) as source:
            copy(*source.glob("*" if embedded else "static*"), self.data_dir)

    def stop(self, request=signal.SIGTERM):
        """Returns the exit code."""
        self.process.send_signal(request)
        return self.process.wait(90)

    def close(self):
        if self.process:
            self.stop()
        if (self.home / "output").exists():
            print(self.output)  # pytest shows it beside a failure.
        database = EmbeddedPostgres(self.data_dir)
        if database.cluster.exists() and database.is_alive():
            with database.running():  # Adopts an orphan, and so stops it.
                pass
        self.http.close()
        shutil.rmtree(self.home)

    @property
    def output(self):
        """All that the latest start has printed and logged."""
        return (self.home / "output").read_text()

    @property
    def sign_ins(self):
        """As printed, by username: candidate, tutor, reviewer1, reviewer2, admin."""
        rows = re.findall(r"^  ([a-z]+) +(\w+) +(\S+)$", self.output, re.MULTILINE)
        return {row[1]: SignIn(*row) for row in rows}

    def sign_in_for(self, who):
        """`who` is a username, or a role, whose first account is meant."""
        accounts = self.sign_ins
        return accounts.get(who) or next(one for one in accounts.values() if one.role == who)

    def request(self, method, path, *, token=None, **options):
        headers = {"Authorization": f"Token {token}"} if token else {}
        return self.http.request(method, self.url + path, headers=headers, timeout=60, **options)

    def token(self, who):
        _, username, password = self.sign_in_for(who)
        body = {"username": username, "password": password}
        return self.request("POST", "/api/v1/auth/token/", json=body).json()["token"]

    def health(self):
        """The status of /healthz; None while nothing answers."""
        with suppress(requests.ConnectionError):
            return self.request("GET", "/healthz").status_code
        return None

    def pids(self, part):
        """Of "web", "worker", "beat" or "database": the leader, then its children."""
        with suppress(psutil.NoSuchProcess, FileNotFoundError, StopIteration, ValueError):
            if part == "database":
                leader = psutil.Process(EmbeddedPostgres(self.data_dir).pid())
            else:
                children = psutil.Process(self.process.pid).children()
                leader = next(child for child in children if child.name() == f"mabhas-{part}")
            return [leader.pid, *(child.pid for child in leader.children(recursive=True))]
        return []

    def kill(self, part):
        """`kill -9` a whole part. The server then starts it again."""
        for pid in wait_for(lambda: self.pids(part)):
            with suppress(ProcessLookupError):
                os.kill(pid, signal.SIGKILL)

    def spawn(self, *words, **options):
        command = [sys.executable, "-m", "mabhas", *words]
        return subprocess.Popen(command, env=self.env, cwd=self.home, **options)

    def launch(self, *words):
        """Start `mabhas WORDS…` on this site's data, without waiting. It adds to `output`."""
        output = self.home / "output"
        return self._python(MAIN, *words, stdout=output, stderr=output)

    def command(self, *words):
        """Run `mabhas WORDS…` on this site's data."""
        return self._completed(MAIN, *words)

    def run(self, snippet):
        """Run Python with Django set up on this site. Returns its `result`, through JSON."""
        done = self._completed(SNIPPET, textwrap.dedent(snippet))
        assert done.returncode == 0, done.stderr
        return json.loads(done.stdout.splitlines()[-1])

    def make_tables(self):
        self.run("from mabhas.runtime import upgrades; upgrades.migrate()")

    def _completed(self, program, *words):
        with tempfile.TemporaryDirectory() as folder:
            stdout, stderr = Path(folder, "stdout"), Path(folder, "stderr")
            code = self._python(program, *words, stdout=stdout, stderr=stderr).wait(240)
            return subprocess.CompletedProcess(words, code, stdout.read_text(), stderr.read_text())

    def _python(self, program, *words, stdout, stderr, forked=UNDER_PYTEST):
        place = {"env": self.env, "cwd": self.home}
        if forked:
            return Fork(program, *words, **place, stdout=stdout, stderr=stderr)
        with stdout.open("ab") as out, stderr.open("ab") as err:
            command = [sys.executable, "-c", program, *map(str, words)]
            return subprocess.Popen(command, **place, stdout=out, stderr=err)
