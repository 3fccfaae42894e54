"""What the shipped codes promise. They are not validated again when they are loaded."""

from collections import Counter

import pytest

from solver.checks.code_files import validate_code
from solver.documents.yaml_files import parse_yaml
from solver.library.code_folders import chapter_files, read_lazily
from solver.library.shipped import code_folders
from tests.support.bank import shipped_code
from tests.support.schemas import schema_errors

pytestmark = pytest.mark.slow
each_code = pytest.mark.parametrize("folder", code_folders(), ids=lambda folder: folder.name)


def is_bilingual(text):
    return isinstance(text, dict) and bool(text.get("fa") and text.get("en"))


@each_code
def test_a_code_is_valid_and_in_a_folder_named_for_it(folder):
    assert [finding.message for finding in validate_code(shipped_code(folder.name))] == []
    assert schema_errors("code", shipped_code(folder.name)) == []
    assert shipped_code(folder.name)["id"] == folder.name


@each_code
def test_reading_on_demand_gives_what_reading_whole_gives(folder):
    lazy, code = read_lazily(folder), shipped_code(folder.name)

    assert lazy["clauses"] == [{"number": clause["number"]} for clause in code["clauses"]]
    assert (dict(lazy["provisions"]), dict(lazy["tables"])) == (code["provisions"], code["tables"])


@each_code
def test_no_chapter_hides_anothers_provision_or_table(folder):
    chapters = [parse_yaml(path.read_bytes()) for path in chapter_files(folder)]
    parts = [each.get(part) or {} for each in chapters for part in ("provisions", "tables")]
    names = Counter(name for part in parts for name in part)

    assert [name for name, count in names.items() if count > 1] == []


@each_code
def test_every_entry_is_in_both_languages_and_says_what_it_was_compared_with(folder):
    code = shipped_code(folder.name)
    entries = {clause["number"]: clause for clause in code["clauses"]}
    entries |= code["provisions"] | code["tables"]

    assert [
        name
        for name, entry in entries.items()
        if "compared" not in entry
        or not all(is_bilingual(entry[part]) for part in {"title", "summary"} & entry.keys())
    ] == []
    assert [c["number"] for c in code["clauses"] if not is_bilingual(c.get("keywords"))] == []


@each_code
def test_every_provision_defines_its_symbols(folder):
    assert [
        name
        for name, provision in shipped_code(folder.name)["provisions"].items()
        if set(provision.get("symbols") or ()) != set(provision.get("args") or ())
    ] == []


def test_the_trees_are_as_large_as_promised():
    assert sum(len(shipped_code(folder.name)["clauses"]) for folder in code_folders()) >= 2000
