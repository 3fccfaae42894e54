import stat
import subprocess
import zipfile
from contextlib import closing

import pytest

from tests.support import sitting
from tests.support.backups import empty_site, manifest
from tests.support.site import Site

pytestmark = pytest.mark.slow

TABLES = "from django.db import connection; result = connection.introspection.table_names()"


@pytest.fixture(scope="module")
def source():
    """A demo with a graded attempt, backed up while it serves, and then stopped."""
    with Site() as site:
        site.candidate = site.token("candidate")
        site.attempt_path = sitting.start_and_answer(site, site.candidate)
        site.attempt = sitting.submit_and_wait(site, site.candidate, site.attempt_path)
        site.backup = site.home / "backup.zip"
        assert site.command("backup", site.backup).stderr == ""
        site.stop()
        yield site


@pytest.fixture
def target():
    with empty_site() as site:
        yield site


def contents(path):
    with zipfile.ZipFile(path) as archive:
        return {
            table["name"]: (table, sorted(archive.read(f"tables/{table['name']}.tsv").splitlines()))
            for table in manifest(path)["tables"]
        }


def altered(path, copy, member, change):
    with zipfile.ZipFile(path) as old, zipfile.ZipFile(copy, "w") as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if name == member else old.read(name))
    return copy


def test_an_embedded_installation_moves_whole_to_an_outside_database(source, target, tmp_path):
    target.make_tables()  # Empty tables are no obstacle.
    done = target.command("restore", source.backup)
    assert done.returncode == 0, done.stderr
    assert target.command("backup", tmp_path / "again.zip").stderr == ""
    again, first = contents(tmp_path / "again.zip"), contents(source.backup)
    # By name, since pytest would take hours over a diff of the rows.
    assert [name for name in again | first if again.get(name) != first.get(name)] == []
    target.start()
    token = source.candidate
    assert target.request("GET", source.attempt_path, token=token).json() == source.attempt
    new = sitting.submit_and_wait(target, token, sitting.start_and_answer(target, token))
    assert new["id"] != source.attempt["id"]


def test_a_backup_is_private_and_has_every_table(source):
    assert stat.S_IMODE(source.backup.stat().st_mode) == 0o600
    assert {*contents(source.backup), "django_migrations"} == set(source.run(TABLES))


def test_a_backup_is_one_snapshot_while_others_write(source):
    (source.home / "writer.py").write_text(
        "import itertools\n"
        "from django.contrib.auth.models import Group\n"
        "from django.contrib.sessions.models import Session\n"
        "from django.db import transaction\n"
        "from django.utils import timezone\n"
        "for n in itertools.count():\n"
        "    with transaction.atomic():\n"
        "        Group.objects.create(name=f'pair{n}')\n"
        "        Session.objects.create(session_key=f'pair{n}', expire_date=timezone.now())\n"
        "    if n == 0:\n"
        "        print('writing', flush=True)\n"
    )
    words = ["manage", "shell", "--no-imports", "-c", "exec(open('writer.py').read())"]
    with source.spawn(*words, stdout=subprocess.PIPE) as writer:
        try:
            assert writer.stdout.readline() == b"writing\n"
            source.command("backup", source.home / "busy.zip")
        finally:
            writer.terminate()
    tables = contents(source.home / "busy.zip")
    groups, sessions = (
        sum(b"pair" in row for row in tables[name][1]) for name in ("auth_group", "django_session")
    )
    assert groups == sessions > 0


def test_neither_command_overwrites(source):
    before = source.backup.read_bytes()
    assert "already exists" in source.command("backup", source.backup).stderr
    done = source.command("restore", source.backup)
    assert (done.returncode, "already holds data" in done.stderr) == (1, True)
    assert source.backup.read_bytes() == before


def test_an_empty_installation_is_not_passed_off_as_backed_up(target, tmp_path):
    assert "holds no Mabhas data" in target.command("backup", tmp_path / "empty.zip").stderr
    assert list(tmp_path.iterdir()) == []


def test_a_bad_file_is_explained_and_changes_nothing(source, target, tmp_path):
    cut = tmp_path / "cut.zip"
    cut.write_bytes(source.backup.read_bytes()[:-1000])
    changes = {
        "has format 2": ("manifest.json", lambda old: old.replace(b'"format": 1', b'"format": 2')),
        "newer release": ("manifest.json", lambda old: old.replace(b"0001_initial", b"9999_x", 1)),
        "cannot read its manifest": ("manifest.json", lambda old: b"[]"),
        "accounts_user should have": ("tables/accounts_user.tsv", lambda old: b""),
    }
    files = {"is damaged": cut, "is not a file": tmp_path / "missing.zip"}
    for number, (message, change) in enumerate(changes.items()):
        files[message] = altered(source.backup, tmp_path / f"{number}.zip", *change)
    for message, path in files.items():
        done = target.command("restore", path)
        assert (done.returncode, done.stderr.count("\n")) == (1, 1), done.stderr
        assert message in done.stderr
    assert target.run(TABLES) == []


def test_a_backup_from_before_some_migrations_is_migrated_forward(target, tmp_path):
    assert target.command("manage", "migrate", "auth", "0010").returncode == 0
    target.run("""
        from django.db import connection
        connection.cursor().execute("INSERT INTO auth_group (name) VALUES ('گروه\\t۱')")
    """)
    assert target.command("backup", tmp_path / "old.zip").stderr == ""
    with closing(Site()) as new:
        assert new.command("restore", tmp_path / "old.zip").stderr == ""
        found = new.run("""
            from django.contrib.auth.models import Group
            from django.core.management import call_command
            call_command("migrate", check_unapplied=True)
            Group.objects.create(name="next")
            result = list(Group.objects.order_by("id").values_list("id", "name"))
        """)
    assert found == [[1, "گروه\t۱"], [2, "next"]]
