"""Outside the editor, a message names only what is on the form in front of the user."""

import ast
import re
from pathlib import Path

import pytest
from django.utils.translation import override

import solver
from frontend.appeals.official.forms import PrintedForm
from mabhas.appeals import typed_input
from mabhas.appeals.objections.trials import run_calculation, run_reading
from mabhas.core.errors import Refused
from questions.authoring.form.labels import labelled
from questions.authoring.form.vary_labels import reworded_check
from solver.errors import Finding
from tests.questions.api.test_varying import STEPS, begun
from tests.questions.authoring.test_form_messages import RAIL, REACTION, strings_in

ROOT = Path(__file__).parents[3]
QUOTED = re.compile("[“«]([^”»]+)[”»]")
CONTROL = re.compile(r"[“«]|YAML|\b(?:[Tt]ick|button)|تیک|دکمه")
# These read parts of a question for which no other form has a box.
EDITOR_ONLY = (
    "figures/",
    "model/",
    *(f"loading/{name}.py" for name in ("params", "keys", "lists", "images", "bounds", "loader")),
    *(f"loading/{name}.py" for name in ("local_formulas", "row_steps")),
    "library/curves.py",
)
SOLVER = ROOT / "solver"
SLIPS = ["h^s", "sqrt(h) + s", "sum(h)", "next_size(h, sections.A)", "h +", "zz", "1 / 0", "h > s"]


def test_advice_that_names_a_control_of_the_editor_has_a_twin_that_names_none():
    twins = 0
    for path in SOLVER.rglob("*.py"):
        source = path.read_text("utf-8")
        if "in_form" not in source or str(path.relative_to(SOLVER)).startswith(EDITOR_ONLY):
            continue
        for node in ast.walk(ast.parse(source)):
            given = {keyword.arg: keyword.value for keyword in getattr(node, "keywords", ())}
            if wording := given.get("elsewhere") or given.get("in_form"):
                text = " ".join(strings_in(wording))
                # Nor has one a box for a file's format, for a flag or for a clause's reference.
                if not re.search("first line|tick the box|Remove this clause", text):
                    assert not CONTROL.search(text), f"{path.name}: {text}"
                twins += "elsewhere" in given
    assert twins >= 12


@pytest.mark.django_db
@pytest.mark.parametrize("lang", ["fa", "en"])
@pytest.mark.parametrize("run", [run_reading, run_calculation])
def test_an_objection_is_refused_by_its_own_box(run, lang):
    variant = solver.draw(solver.load(RAIL), 1)
    for slip in SLIPS:
        if (run, slip) == (run_reading, "h > s"):
            continue
        with override(lang), pytest.raises(Refused) as refusal:
            run(variant, f"Mu = {slip}", "#")
        assert refusal.value.message.startswith("#"), refusal.value.message
        assert not CONTROL.search(refusal.value.message), refusal.value.message


def test_a_printed_question_is_refused_by_its_box_or_as_a_file():
    bad = {"format": 1, "id": "q", "stem": "<script>", "options": ["1", "2"], "key": 1}
    with override("en"):
        boxes = {box.name: str(box.label) for box in PrintedForm()}
        for given, start in [(boxes, "The question, as printed: Remove"), (None, "stem: HTML")]:
            with pytest.raises(Refused) as refusal, typed_input.as_refusal(given):
                solver.load(bad)
            assert refusal.value.message.startswith(start)
            assert not CONTROL.search(refusal.value.message)


def test_a_raised_unit_stays_with_its_quantity_in_a_persian_message():
    with override("fa"):
        assert "\u2066360 kg/m³\u2069" in labelled("", "کلید 360 kg/m³ است.")


def vary_labels():
    pages = (ROOT / "frontend/templates/studio").glob("vary*.html")
    source = "".join(page.read_text("utf-8") for page in pages)
    return set(re.findall("{% translate [\"'](.*?)[\"'] %}", source))


@pytest.mark.django_db
def test_the_vary_form_is_refused_by_its_own_labels():
    _, call, route, offer = begun()
    first, labels = offer["recipe"]["numbers"][0], vary_labels()
    name = first["name"]
    changes = [
        {"steps": [{"name": "x", "formula": re.sub(r"\b[hs]\b", name, slip)}]} for slip in SLIPS
    ]
    changes += [{"steps": [{"name": "x", "formula": "2"}]}]
    changes += [{"key": None}, {"conditions": "L > ("}, {"explanation": {"fa": "<script>"}}]
    changes += [{"numbers": [first | {"step": "0"}, *offer["recipe"]["numbers"][1:]]}]
    for change in changes:
        recipe = offer["recipe"] | {"steps": STEPS} | change
        detail = call("post", f"{route}vary/", recipe).json()["detail"]
        (finding, *_) = call("post", f"{route}vary/trial/", recipe).json()["findings"]
        assert re.split(" – |: ", detail)[0] in labels, detail
        assert detail.endswith(finding["advice"])
        assert set(QUOTED.findall(detail)) <= labels, detail


def test_a_check_of_the_new_question_says_which_mistake_or_sends_the_tutor_to_the_editor():
    unbounded = REACTION | {"answer": {"steps": ["R"]}}
    (bounds,) = solver.check(unbounded).findings
    advice = reworded_check(bounds, unbounded).advice("en")
    assert advice.startswith("Once you finish, in the editor (Answer – ")
    assert "“Highest possible”" in advice
    idle = reworded_check(Finding(message="Remove it.", path=("mistakes", 1)), REACTION)
    assert "options – The load is not at midspan: Remove it." in idle.advice("en")
    assert "بار در وسط دهانه نیست" in idle.advice("fa")
