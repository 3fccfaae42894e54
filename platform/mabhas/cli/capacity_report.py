"""What `mabhas capacity` prints."""

import os
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Any

import psutil
from django.conf import settings

from mabhas.runtime.capacity.search import MARGIN, SMALLEST, Step
from mabhas.runtime.capacity.targets import TARGETS

if TYPE_CHECKING:
    from mabhas.runtime.capacity.measuring import Capacity

BOUNDS = {
    "speed": "",
    "asked": "No larger hall was tried, as you asked.",
    "time": "Time ran out before a hall failed. A larger --seconds may find more.",
    "connections": "Open connections are the limit: see `ulimit -Hn` and MABHAS_WEB_PROCESSES.",
}
ASSUMPTIONS = [
    "All are signed in beforehand, start a 60-question paper within one minute, and save every "
    "10 s.",
    f"No request fails; 95% of starts take under {TARGETS['start']:g} s, and 95% of saves under "
    f"{1000 * TARGETS['save']:g} ms.",
    "The paper was published some minutes ahead, and nothing else keeps the machine busy.",
    "The database is on this machine. The network, HTTPS and first downloads were not measured.",
    f"Halls were played ten times as fast by a tenth of their candidates, from a small bank, so "
    f"{1 - MARGIN:.0%} is taken off the largest that passed.",
]


def machine(folder: Path) -> dict[str, Any]:
    mounts = [
        each for each in psutil.disk_partitions(True) if folder.is_relative_to(each.mountpoint)
    ]
    nearest = max(mounts, key=lambda each: len(each.mountpoint), default=None)
    return {
        "cores": os.cpu_count(),
        "memory_mb": psutil.virtual_memory().total // 10**6,
        "folder_is_in_memory": bool(nearest and nearest.fstype in ("tmpfs", "ramfs")),
    }


def step_line(step: Step) -> str:
    hands_in = "mark" in step.p95
    times = [f"{kind} {1000 * step.p95[kind]:.0f} ms" for kind in TARGETS if kind in step.p95]
    if not step.finished:
        times = ["fell far behind"]
    errors = [f"{step.errors} errors"] if step.errors else []
    met = step.meets(*TARGETS) if hands_in else step.passed
    who = f"{step.candidates:,} candidates" + (", handing in" if hands_in else "")
    return f"- {who}: {', '.join(times + errors)}: {'good' if met else 'too slow'}"


def result(capacity: "Capacity", machine: dict[str, Any]) -> dict[str, Any]:
    last = capacity.handing_in
    return {
        "candidates": capacity.seats,
        "bound": capacity.bound,
        "marks_in_time": bool(last and last.meets("mark")),
        "assumptions": ASSUMPTIONS,
        "machine": machine | {"web_processes": settings.WEB_PROCESSES},
        "steps": [asdict(step) | {"passed": step.passed} for step in capacity.steps],
    }


def in_words(result: dict[str, Any]) -> str:
    if not result["candidates"]:
        return (
            f"This machine was too slow even for {SMALLEST} candidates starting together. "
            "If something else is keeping it busy, stop that and measure again."
        )
    about = "about" if result["bound"] == "speed" else "at least"
    lines = [
        f"This machine can seat {about} {result['candidates']:,} candidates at once.",
        BOUNDS[result["bound"]],
        f"If all hand in within one minute, 95% see their mark within {TARGETS['mark']:g} s."
        if result["marks_in_time"]
        else f"If all hand in within one minute, marks take longer than {TARGETS['mark']:g} s.",
    ]
    if result["machine"]["folder_is_in_memory"]:
        lines.append("The temporary folder is in memory, not on a disk: repeat with --temp-dir.")
    assumed = [f"- {each}" for each in result["assumptions"]]
    return "\n".join([*filter(None, lines), "", "This assumes:", *assumed])
