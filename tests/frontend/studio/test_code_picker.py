import pytest
from django.utils.translation import override

import solver
from frontend.studio import code_picker
from questions.bank.shipped import load_codes
from tests.access.visiting import rolled_back
from tests.questions.studio import make_tutor

pytestmark = pytest.mark.django_db


@pytest.fixture(scope="module")
def codes(django_db_setup, django_db_blocker):
    with django_db_blocker.unblock(), rolled_back():
        load_codes()
        yield


@pytest.fixture
def tutor(codes, client):
    client.force_login(make_tutor())
    return client


def found(client, kind, query):
    results = client.get(f"/studio/codes/{kind}/", {"q": query}).json()["results"]
    return [result["reference"] for result in results]


def test_a_provision_is_found_by_any_of_its_names_and_shown_with_its_inputs(tutor):
    for query in ("حجم يخ", "volume ICE", "۶-۹-۲", "ice_volume"):
        assert "m6_1398.ice_volume" in found(tutor, "provisions", query), query
    assert found(tutor, "provisions", "zzzz") == found(tutor, "tables", "ice_volume") == []
    address = "/studio/codes/provisions/entry/"
    entry = tutor.get(address, {"reference": "m6_1398.ice_volume"}).json()["entry"]
    assert (entry["clause"], entry["step"], entry["unit"]) == ("m6-1398:6-9-2", "Vi", "m^3")
    assert entry["tex"].startswith("V_i = ")
    assert [(each["name"], each["unit"]) for each in entry["inputs"]] == [
        ("td", "mm"),
        ("As", "m^2"),
        ("k", ""),
    ]
    assert tutor.get(address, {"reference": "gone"}).json() == {"entry": None}
    assert tutor.get("/studio/codes/clauses/").status_code == 404


@pytest.mark.slow
def test_every_shipped_entry_can_be_shown_and_suggests_a_name_that_a_step_may_have(tutor):
    with override("fa"):
        provisions, tables = (code_picker._entries(kind, "fa") for kind in code_picker.KINDS)
        shown = [code_picker._provision(entry) for entry in provisions.values()]
        for entry in tables.values():
            describe = code_picker._named_rows if "rows" in entry.definition else code_picker._curve
            shown.append(table := describe(entry))
            assert len({len(line) for line in table["grid"]}) == 1, entry.name
    for name in {entry["step"] for entry in shown}:
        question = {"format": 1, "id": "a", "stem": "?", "steps": {name: 2}}
        assert solver.load(question | {"answer": {"steps": [name]}})
