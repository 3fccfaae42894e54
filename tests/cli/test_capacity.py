import json
import os
import signal
import subprocess
import sys

import psutil
import pytest

from mabhas.cli import capacity_report, main

# Steps of a second, and targets that a busy test machine meets.
HURRIED = """
import signal, sys
from mabhas.cli import installation, main
from mabhas.runtime.capacity import targets
from contextlib import contextmanager

@contextmanager
def hurried(data_dir, real=installation.installation):
    with real(data_dir):
        from mabhas.runtime.capacity import measuring
        measuring.SPEED, measuring.LATE_SECONDS = 60, 60
        yield

installation.installation = hurried
signal.signal(signal.SIGINT, signal.default_int_handler)  # A shell's background job ignores it.
targets.TARGETS.update(start=60, save=60, mark=60)
sys.exit(main(sys.argv[1:]))
"""


def capacity(tmp_path, *words):
    (tmp_path / "temp").mkdir()
    operators = {
        "MABHAS_DATA_DIR": str(tmp_path / "data"),
        "DATABASE_URL": f"postgresql:///theirs?host={tmp_path}",
        "CELERY_BROKER_URL": "unusable",
        "MABHAS_URL": "unusable",
        "PGSERVICE": "unknown",
        "MABHAS_WEB_PROCESSES": "1",
    }
    return subprocess.Popen(
        [sys.executable, "-c", HURRIED, "capacity", "--temp-dir", tmp_path / "temp", *words],
        env=os.environ | operators,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
    )


def left_behind(tmp_path):
    running = psutil.process_iter(["cwd", "cmdline"])
    files = [path for path in tmp_path.rglob("*") if path != tmp_path / "temp"]
    return files + [each.info for each in running if str(tmp_path) in str(each.info)]


@pytest.mark.slow
def test_it_runs_a_hall_away_from_the_operators_data(tmp_path):
    process = capacity(tmp_path, "--up-to", "200", "--json")
    output, progress = process.communicate()
    assert process.returncode == 0, progress
    result = json.loads(output)
    assert (result["candidates"], result["bound"], result["marks_in_time"]) == (200, "asked", True)
    assert [(step["candidates"], step["errors"]) for step in result["steps"]] == [
        (250, 0),
        (200, 0),
    ]
    assert result["machine"]["web_processes"] == 1
    assert "250 candidates: start" in progress
    assert "can seat at least 200 candidates" in capacity_report.in_words(result)
    assert left_behind(tmp_path) == []


@pytest.mark.slow
def test_ctrl_c_leaves_nothing_behind(tmp_path):
    process = capacity(tmp_path)
    assert next(line for line in process.stderr if line.startswith("- "))
    process.send_signal(signal.SIGINT)
    assert process.communicate() == ("", "mabhas: Interrupted.\n")
    assert (process.returncode, left_behind(tmp_path)) == (1, [])


@pytest.mark.parametrize("words", [["--up-to", "0"], ["--seconds", "soon"]])
def test_a_bad_number_is_named(words, capsys):
    assert main(["capacity", *words]) == 1
    assert "is not a whole number" in capsys.readouterr().err
