"""Record this release for later ones: its data, and the routes, flags and tasks that it adds."""

import re
import shutil
import subprocess
import sys
from importlib.metadata import version
from pathlib import Path

from tests.releases.records import lines
from tests.support import sitting
from tests.support.site import Site

RELEASE = Path(__file__).with_name(version("mabhas"))
ROOT = Path(__file__).parents[2]
# The demo leaves many tables empty. The world has one of everything.
ADD_WORLD = f"""
import sys
sys.path.insert(0, {str(ROOT)!r})
from tests.access.world import World
from tests.releases.test_programs import app, served_routes
World()
app.loader.import_default_modules()
result = sorted(served_routes()), sorted(name for name in app.tasks if "celery." not in name)
"""


def help_of(command):
    words = [sys.executable, "-m", *command.split(), "--help"]
    return subprocess.run(words, cwd=ROOT, capture_output=True, text=True, check=True).stdout


def flags():
    commands = [f"mabhas {name}" for name in re.search("{(.*?)}", help_of("mabhas"))[1].split(",")]
    for path in sorted(ROOT.glob("benchmarks/*.py")):
        if "ArgumentParser(" in path.read_text("utf-8"):
            commands.append(f"benchmarks.{path.stem}")
    for command in commands:
        usage = help_of(command).partition("\n\n")[0]
        yield " ".join([f"{command}:", *sorted(set(re.findall(r"--[\w-]+", usage)))])


def record(name, present):
    (RELEASE / name).unlink(missing_ok=True)
    earlier = set(lines(name))
    added = [f"{line}\n" for line in present if line not in earlier]
    (RELEASE / name).write_text("".join(added), "utf-8")


RELEASE.mkdir(exist_ok=True)
with Site(fresh=True) as site:
    token = site.token("candidate")
    sitting.submit_and_wait(site, token, sitting.start_and_answer(site, token))
    routes, tasks = site.run(ADD_WORLD)
    done = site.command("backup", site.home / "demo.zip")
    assert done.returncode == 0, done.stderr
    shutil.copyfile(site.home / "demo.zip", RELEASE / "backup.zip")
record("routes.txt", routes)
record("tasks.txt", tasks)
record("flags.txt", flags())
