import math
from copy import deepcopy

import pytest

from mabhas.accounts.models import Role
from questions import tasks
from questions.amendments import proposals
from questions.bank import shipped
from questions.bank.compiled import compiled_question
from questions.bank.shipped import load_bank, load_codes
from questions.bank.versions import add_version, publish
from questions.index.codes import current_library, store_code, store_valid_code
from questions.models import Amendment, Code, Provision, Question, QuestionVersion
from solver.documents.yaml_files import parse_yaml
from solver.library.catalogue import Library
from solver.library.shipped import content_dir
from solver.loading.loader import load_file
from solver.variants.draws import draw
from tests.questions.index.factories import (
    REASON,
    accepted,
    make_move,
)
from tests.releases.records import files
from tests.support.bank import CODES, FILES, shipped_code
from tests.support.factories import (
    make_paper,
    make_user,
    sit,
)

pytestmark = [pytest.mark.django_db, pytest.mark.slow]

AL_MIN = parse_yaml((content_dir() / "errata/m9-1399-al-min.yaml").read_bytes())


@pytest.fixture
def _codes_with_errata(monkeypatch):
    """Only these are shipped, with one question. Other tests load all that is."""
    errata = [parse_yaml(path.read_bytes()) for path in (content_dir() / "errata").glob("*.yaml")]
    ids = sorted({erratum["provision"].partition(":")[0] for erratum in errata})
    monkeypatch.setattr(shipped, "code_folders", lambda: [CODES[each] for each in ids])
    monkeypatch.setattr(shipped, "read_whole", lambda folder: shipped_code(folder.name))
    monkeypatch.setattr(shipped, "question_files", lambda: [FILES["rc-torsion-steel"]])


def current(version):
    return Question.objects.get(pk=version.question_id).current


def test_a_shipped_question_moves_from_the_1392_edition_with_its_wording_flagged():
    store_valid_code(shipped_code("m10-1392")), store_valid_code(shipped_code("m10-1401"))
    path = content_dir() / "bank/m10-1392/slip-critical-bolts.yaml"
    version = add_version(load_file(path), None)
    impact = accepted(make_move("m10-1392:10-2-9-3", "m10-1401:10-2-9")).impacts.get()
    assert current(version).provisions == ["m10-1401:slip_resistance"]
    assert [text["en"] for text in impact.warnings] == [
        "Its wording still names the 1392 edition. Edit it in the studio."
    ]


@pytest.mark.usefixtures("_codes_with_errata")
def test_the_shipped_erratum_is_in_force_with_its_answers_and_no_trace_of_the_wrong_formula():
    load_codes(), load_codes()
    erratum = Amendment.objects.get(provision="Al_min")
    assert erratum.status == "accepted"
    assert {impact.slug: impact.changed > 0 for impact in erratum.impacts.all()} == {
        "rc-torsion-steel": False,
        "torsion-minimum-longitudinal": True,
    }
    assert [p.definition["formula"] for p in Provision.objects.filter(name="Al_min")] == [
        AL_MIN["new"]
    ]
    assert QuestionVersion.objects.count() == 0


def test_al_min_replayed_from_wrong_to_right():
    code = deepcopy(shipped_code("m9-1399"))
    code["provisions"]["Al_min"]["formula"] = AL_MIN["old"]
    store_valid_code(code)
    paths = [
        content_dir() / f"bank/m9-1399/{name}.yaml"
        for name in ("rc-torsion-steel", "torsion-minimum-longitudinal")
    ]
    same, changing = (add_version(load_file(path, current_library()), None) for path in paths)
    code, tutor = Code.objects.get(), make_user(Role.TUTOR)
    erratum = accepted(proposals.propose_erratum(code, "Al_min", AL_MIN["new"], REASON, tutor))

    assert [impact.changed > 0 for impact in erratum.impacts.all()] == [False, True]
    given = {"b": "500 mm", "h": "700 mm", "Tu": "40 kN.m", "fc": "30 MPa"}
    given |= {"fy": "400 MPa", "fyt": "340 MPa"}
    stirrups = 40e6 / (2 * 0.75 * 0.85 * 400 * 600 * 340) * 2000 * 340 / 400
    answers = [
        draw(compiled_question(v), 1, given).steps["Al"] for v in (changing, current(changing))
    ]
    assert answers == pytest.approx(
        [0.42 * math.sqrt(30) * 350000 / f - stirrups for f in (340, 400)]
    )
    for version, path in zip((same, changing), paths, strict=True):
        assert current(version).pinned == load_file(path, Library.shipped()).pinned


@pytest.mark.usefixtures("_codes_with_errata")
def test_shipped_questions_loaded_after_a_local_erratum_use_it():
    load_codes()
    code = Code.objects.get(pk="m9-1399")
    formula = AL_MIN["new"].replace("0.42", "0.4")
    accepted(proposals.propose_erratum(code, "Al_min", formula, REASON, make_user(Role.TUTOR)))
    load_codes(), load_bank()
    pinned = Question.objects.get(slug="rc-torsion-steel").current.pinned
    assert pinned["provisions"]["m9-1399"]["Al_min"]["formula"] == formula


def test_each_erratum_ends_in_the_shipped_formula():
    for path in (content_dir() / "errata").glob("*.yaml"):
        erratum = parse_yaml(path.read_bytes())
        code, name = erratum["provision"].split(":")
        assert Library.shipped().code(code)["provisions"][name]["formula"] == erratum["new"]


@pytest.mark.usefixtures("_codes_with_errata")
def test_a_releases_correction_reaches_a_tutors_question_and_leaves_its_sat_paper_alone():
    store_code(parse_yaml(files("code.yaml")[0].read_bytes()))
    tutor = make_user(Role.TUTOR)
    question = {
        **{"format": 1, "id": "tip", "stem": "[[cu]]", "clauses": ["m7-1400:7-6"]},
        "params": {"cu": {"from": 50, "to": 150, "step": 10, "unit": "kPa"}},
        "steps": {"Q": {"formula": "m7_1400.tip_in_clay(cu, 2[m])", "unit": "kN"}},
        "answer": {"steps": ["Q"]},
    }
    version = publish(question, tutor)
    attempt = sit("r", make_paper([version]))

    load_codes(), tasks.work_on_amendments()

    both = (compiled_question(each) for each in (version, current(version)))
    tips = [draw(each, 1, {"cu": "100 kPa"}).steps["Q"] for each in both]
    assert tips == pytest.approx([900 * math.pi, 600 * math.pi])
    assert (attempt.grades.get().outcomes, attempt.items.get().variant.version) == ("r", version)
    assert tutor.notifications.count() == 1
