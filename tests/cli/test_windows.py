"""The commands, in a Python that lacks what Windows lacks."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from mabhas.cli import COMMANDS

pytestmark = pytest.mark.slow

BOOKLET = Path(__file__).parents[1] / "questions/formats/booklets/files/booklet.pdf"
# As sitecustomize, so that it holds in the processes that a command starts too.
HIDE = """
import os, signal, socket, sys
sys.modules.update(dict.fromkeys("fcntl resource pwd grp termios pty syslog".split()))
for module, names in [
    (os, "fork killpg setsid chown sched_getaffinity"),
    (signal, "SIGHUP SIGKILL SIGQUIT SIGALRM setitimer alarm"),
    (socket, "AF_UNIX"),
]:
    for name in names.split():
        delattr(module, name)
"""
RUN_EACH = """
import contextlib, io, json, sys
from mabhas.cli import main
results = []
for words in json.loads(sys.argv[1]):
    with contextlib.redirect_stdout(io.StringIO()) as out:
        with contextlib.redirect_stderr(io.StringIO()) as err:
            results.append([main(words), out.getvalue(), err.getvalue()])
print(json.dumps(results))
"""


@pytest.fixture
def on_windows(tmp_path):
    (tmp_path / "sitecustomize.py").write_text(HIDE)
    env = os.environ | {"PYTHONPATH": str(tmp_path), "MABHAS_DATA_DIR": str(tmp_path / "data")}

    def run(*commands):
        words = [sys.executable, "-c", RUN_EACH, json.dumps(commands, default=str)]
        done = subprocess.run(words, env=env, cwd=tmp_path, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        return json.loads(done.stdout)

    return run


def test_help_and_the_commands_without_a_server_work(on_windows, tmp_path):
    (tmp_path / "sheets.csv").write_text("name,q1,q2\na,1,2\nb,1,3\nc,2,2\n")
    (tmp_path / "key.csv").write_text("item,key\nq1,1\nq2,2\n")
    question = next((Path(__file__).parents[2] / "fixtures/bank").rglob("*.yaml"))
    results = on_windows(
        ["--help"],
        *([name, "--help"] for name in COMMANDS),
        ["solve", question],
        ["check", question],
        ["analyze", "sheets.csv", "--key", "key.csv"],
        ["import", BOOKLET, "--dry-run", "--json"],
    )
    assert [(code, error) for code, output, error in results if code or not output] == []
    assert json.loads(results[-1][1])["questions"]


def test_the_others_say_what_to_do_and_touch_nothing(on_windows, tmp_path):
    (tmp_path / "one.gift").write_text("Two and two? {=4 ~3 ~5 ~6}")
    results = on_windows(
        ["serve", "--demo"],
        ["manage", "createsuperuser"],
        ["capacity"],
        ["backup", "new.zip"],
        ["restore", "old.zip"],
        ["import", "one.gift"],
    )
    assert [(code, error.count("\n"), "WSL" in error) for code, _, error in results] == [
        (1, 1, True)
    ] * 6
    assert not (tmp_path / "data").exists()
