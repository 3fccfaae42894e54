import pytest

from solver.errors import QuestionError
from solver.loading.loader import load
from solver.solutions.mistake_kinds import kinds_of

STEPS = {
    "phi": 0.9,
    "w": "1.2 * d + 1.6 * q",
    "s": "min(a, 3 * b)",
    "M": "phi * w * s^2 / 8",
    "ok": "a > 2 and b > 2",
}


def kind_of(replaced, why="A slip.", **more):
    question = load(
        {
            "format": 1,
            "id": "kinds",
            "title": "Kinds",
            "params": {name: {"values": [2, 3]} for name in "abdq"},
            "stem": "[[a]] [[b]] [[d]] [[q]]",
            "steps": STEPS,
            "answer": {"steps": ["M"]},
            "mistakes": [{"id": "slip", "set": replaced, "why": why, **more}],
        }
    )
    return kinds_of(question)["slip"]


@pytest.mark.parametrize(
    ("replaced", "kind"),
    [
        ({"s": "a"}, "limit"),
        ({"s": "max(a, 3 * b)"}, "limit"),
        ({"ok": "a > 2"}, "limit"),
        ({"ok": "a > 2 or b > 2"}, "limit"),
        ({"ok": "a > 2.5 and b > 2"}, "value"),
        ({"phi": 1}, "omission"),
        ({"w": "d + q"}, "omission"),
        ({"w": "1.6 * q"}, "omission"),
        ({"M": "M / phi"}, "omission"),
        ({"phi": 0.75}, "value"),
        ({"M": "phi * w * s^2 / 12"}, "value"),
        ({"M": "phi * w * b^2 / 8"}, "quantity"),
        ({"w": "sqrt(d^2 + q^2)"}, "formula"),
        ({"phi": 0.75, "s": "a"}, "limit"),
    ],
)
def test_a_mistake_is_known_by_what_it_changes(replaced, kind):
    assert kind_of(replaced) == kind


@pytest.mark.parametrize(
    ("replaced", "why", "kind"),
    [
        ({"M": "0.8 * M"}, "The impact was left out.", "omission"),
        ({"M": "0.8 * M"}, "اثر ضربه نادیده گرفته شده است.", "omission"),
        ({"s": "a"}, "The limit of three widths was ignored.", "limit"),
        ({"w": "d + q"}, "بار بهره‌برداری به‌جای بار نهایی آمده است.", "quantity"),
        ({"M": "1.6 * M"}, "The load was factored twice.", "formula"),
    ],
)
def test_its_words_settle_what_the_formula_leaves_open(replaced, why, kind):
    assert kind_of(replaced, why) == kind


def test_the_authors_kind_comes_first():
    assert kind_of({"phi": 1}, "It was left out.", kind="value") == "value"


@pytest.mark.parametrize("kind", ["omision", "rule", "", 1, ["limit"]])
def test_an_unknown_kind_is_refused(kind):
    with pytest.raises(QuestionError, match="kind"):
        kind_of({"phi": 1}, kind=kind)
