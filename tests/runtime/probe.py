"""Settings with a few more tasks, which leave marks in the data directory."""

import os
import time

from django.db import connection

from mabhas.core.queue import app, enqueue, periodic
from mabhas.settings import *  # noqa: F403
from mabhas.settings import DATA_DIR


@app.task(name="probe.mark")
def mark(name):
    with (DATA_DIR / name).open("a") as file:
        print(os.getpid(), file=file)


@app.task(name="probe.hang_once")
def hang_once(name):
    first = not (DATA_DIR / name).exists()
    mark(name)
    if first:
        time.sleep(120)


@app.task(name="probe.hold")
def hold(name):
    """Opens every connection that a task can, and keeps them until the file `released` exists."""
    connection.ensure_connection()
    enqueue(mark, "held")
    mark(name)
    while not (DATA_DIR / "released").exists():
        time.sleep(0.1)


@periodic(1)
def tick():
    mark("ticks")
