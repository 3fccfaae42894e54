from dataclasses import replace

import pytest

from solver import Library, check, draw, load
from solver.formulas.parser import parse
from solver.varying.cautions import about_original
from solver.varying.formula_trees import written
from solver.varying.originals import read_original
from solver.varying.recipes import MistakeRow, StepRow, suggested
from solver.varying.trials import try_recipe
from tests.solver.varying.exam import CASES, fixed, tried

BEAM, SHEAR = CASES[:2]
LIBRARY = Library.shipped()
PLATE = {
    "stem": "ورقی به عرض ۲۰۰ میلی‌متر نیروی ۱۰۴۰ کیلونیوتن را با تنش ۲۰۰ مگاپاسکال می‌برد.",
    "steps": {"t": "P / (b * f)"},
    "options": ["20 mm", "25 mm", "3 cm", "40 mm"],
    "key": 3,
}


def rows_with(case, place, **changes):
    rows = list(suggested(read_original(fixed(case), LIBRARY)).numbers)
    rows[place] = replace(rows[place], **changes)
    return rows


def errors(document):
    return [finding.code for finding in check(document).findings if finding.level == "error"]


@pytest.mark.parametrize("case", CASES, ids=lambda case: "-".join(case["steps"]))
def test_an_exam_question_becomes_a_sound_one_that_varies(case):
    assert [datum.text for datum in read_original(fixed(case), LIBRARY).data] == case["data"]
    trial = tried(case)
    assert errors(trial.document) == []
    question = load(trial.document)
    assert len({draw(question, seed).exact for seed in range(12)}) > 1
    assert not {match.option for match in trial.matches if match.sure} & {*case.get("made_up", ())}
    original = draw(question, 1, overrides=trial.document["examples"][0]["given"])
    by_id = {match.id: match for match in trial.matches}
    for name, run in question.mistaken:
        assert run(original.values) == pytest.approx(by_id[name].result)


@pytest.mark.parametrize(
    ("case", "rules"),
    [
        (0, ["constant", "load-factors"]),
        (1, ["other", "constant", "factor"]),
        (3, ["subtracted", "term", "swap"]),
        (6, ["min"]),
        (7, ["power", "power"]),
        (8, ["term", "diameter", "divisor"]),
    ],
)
def test_the_likeliest_slip_explains_each_old_option(case, rules):
    assert [match.slip.rule for match in tried(CASES[case]).matches if match.sure] == rules


def test_a_unit_slip_and_a_step_on_the_way_are_offered():
    case = BEAM | {"options": ["19.8 kN.m", "44 kN.m", "198 kN.m", "هیچ‌کدام"]}
    trial = tried(case)
    assert {"unit-1", "early-2"} <= {match.id for match in trial.matches}
    assert (trial.unexplained, errors(trial.document)) == ([4], [])


def test_a_slip_is_found_inside_a_provision_whose_clause_is_cited():
    case = {
        "stem": "fc = 25 MPa, Ig = 3.125e9 mm4, yt = 250 mm",
        "options": ["38.75 kN.m", "62.5 kN.m"],
        "key": 1,
    }
    trial = tried(case, {"Mcr": "m9_1399.Mcr(fc, Ig, yt)"})
    assert "0.62" in trial.matches[0].slip.why["fa"]
    assert (trial.document["clauses"], errors(trial.document)) == (["m9-1399:9-19-2-2-2"], [])


def test_the_tutor_drops_and_rewords_mistakes():
    changes = {"constant-1": MistakeRow(used=False), "load-factors-2": MistakeRow(fa="بی‌ضریب")}
    (mistake,) = tried(BEAM, mistakes=changes).document["mistakes"]
    assert mistake["why"] == {"fa": "بی‌ضریب", "en": "The loads were not factored."}


def test_steps_before_a_faulty_one_still_show_their_values():
    trial = tried(BEAM, {"qu": "1.2 qD + 1.6 qL", "V": "qu + L", "Mu": "V * L"})
    assert trial.values == {0: "44 kN/m"}
    assert [(f.code, f.path) for f in trial.findings] == [("dimension", ("steps", 1))]


@pytest.mark.parametrize(
    ("steps", "path"),
    [
        ({"Mu": "qD * L^2 / (L - L)"}, ("steps", 0)),
        ({"Mu": "۱/۲ * qD * L^2"}, ("steps", 0)),
        ({"L": "2"}, ("steps", 0)),
        ({"لنگر": "2"}, ("steps", 0)),
        ({"Mu": "qD * ("}, ("steps", 0)),
        ({"Mu": "qD * L"}, ("key",)),
        ({"Mu": "qD > qL"}, ("key",)),
        ({"Mu": "(1.2 qD + 1.6 qL) * (6[m])^2 / 8"}, ("numbers", 0)),
    ],
)
def test_a_fault_is_placed_and_stops_the_question(steps, path):
    trial = tried(BEAM, steps)
    assert (trial.document, trial.findings[0].path) == (None, path)


@pytest.mark.parametrize(
    "changes",
    [
        {"start": "زیاد"},
        {"step": "0"},
        {"stop": "1"},
        {"unit": "xyz"},
        {"listed": True, "values": ""},
    ],
)
def test_a_bad_range_is_placed_at_its_number(changes):
    trial = tried(BEAM, numbers=rows_with(BEAM, 0, **changes))
    assert (trial.document, trial.findings[0].path) == (None, ("numbers", 0))


def test_ranges_are_typed_in_persian_and_an_unticked_number_stays():
    rows = rows_with(BEAM, 0, listed=True, values="۵، ۵/۵ ۶")
    rows[1] = replace(rows[1], varies=False)
    document = tried(BEAM, numbers=rows).document
    assert document["params"]["L"]["values"] == [5, 5.5, 6]
    assert "۲۰ کیلونیوتن بر متر" in document["stem"]
    assert (document["steps"]["qD"]["formula"], errors(document)) == ("20[kN/m]", [])


def test_an_unticked_bar_is_still_a_bar():
    case = CASES[2]
    assert errors(tried(case, numbers=rows_with(case, 3, varies=False)).document) == []


def test_steps_that_miss_the_key_say_where_they_lead():
    trial = tried(BEAM, {"Mu": "(qD + qL) * L^2 / 8"})
    assert trial.document is None
    assert "They lead to option 2" in trial.reach.verdict()["en"]


def test_the_example_holds_the_key_among_the_old_options():
    assert "smallest that suffices" in tried(PLATE).reach.verdict()["en"]
    document = tried(PLATE, pick="at_least").document
    assert errors(document) == []
    # 31.2 mm is nearer to the key than 26 mm was, but 30 mm no longer suffices.
    assert errors(document | {"steps": {"t": {"formula": "1.2 * P / (b * f)"}}}) == ["example"]
    steps = document["steps"] | {"t2": "2 * t"}
    assert errors(document | {"steps": steps, "answer": {"steps": ["t2"]}}) == ["syntax"]


def test_a_small_later_change_breaks_the_example():
    document = tried(BEAM).document
    steps = document["steps"] | {"qu": "1.2 qD + 1.5 qL"}
    assert errors(document | {"steps": steps}) == ["example"]


def test_the_old_solution_moves_to_the_example():
    old = {"explanation": "۴۴×۳۶÷۸ = ۱۹۸", "reasons": ["گیردار", None, None, None]}
    old |= {"approach": "نخست بارها را ترکیب کنید.", "title": "تیر ۶ متری"}
    document = tried(BEAM, fields=old).document
    assert all(text in document["examples"][0]["working"] for text in ("۱۹۸", "گیردار"))
    assert not document.keys() & {"explanation", "reasons", "options", "key"}
    assert (document["approach"], document["title"]) == (old["approach"], "تیر …")
    assert tried(BEAM, fields={"title": "دهانهٔ ۶ و بار ۶ کیلو…"}).document["title"][-5:] == "بار …"
    assert tried(BEAM, fields={"explanation": "بار ضریب دارد."}).document["explanation"]
    assert tried(BEAM, explanation="پس ۱۹۸ است.").findings[0].path == ("explanation",)


def test_a_printed_question_keeps_its_steps():
    steps = {"span": "6[m]", "M": {"formula": "44[kN/m] * span^2 / 8", "note": "وسط دهانه"}}
    original = read_original(fixed(BEAM, steps=steps, answer={"steps": ["M"]}), LIBRARY)
    document = try_recipe(original, suggested(original), LIBRARY).document
    assert "[[span]]" in document["stem"]
    assert (document["steps"]["M"]["note"], errors(document)) == ("وسط دهانه", [])


def test_two_answers_an_empirical_step_and_a_row_of_a_table():
    options = [["112.2 kN", "84.2 kN"], ["112.2 kN", "101 kN"]]
    original = read_original(fixed(SHEAR | {"options": options}), LIBRARY)
    steps = [
        StepRow("grade", "S400", table="rebar_grades"),
        StepRow("Vc", "0.17 * sqrt(fc) * b * d", "N", asked=True, empirical=True),
        StepRow("Vr", "0.75 * Vc", "کیلونیوتن", asked=True),
    ]
    trial = try_recipe(original, replace(suggested(original), steps=steps), LIBRARY)
    assert ([match.id for match in trial.matches], errors(trial.document)) == (["constant-2"], [])
    assert "Empirical" in tried(SHEAR, {"Vc": "sqrt(fc) * b * d + 1"}).findings[0].message


def test_an_answer_is_kept_positive():
    case = {"stem": "P = 100 kN, T = 90 kN", "options": ["10 kN", "190 kN"], "key": 1}
    assert tried(case, {"N": "P - T"}).document["require"] == ["N > 0"]


def test_a_number_in_one_language_only_cannot_vary():
    case = BEAM | {"stem": {"fa": BEAM["stem"], "en": "Span 7 m, 20 kN/m dead, 12.5 kN/m live."}}
    assert "[[L]]" not in str(tried(case).document["stem"])
    assert tried(case, numbers=rows_with(case, 0, varies=True)).document is None


def test_a_picture_gets_a_warning():
    pictured = read_original(fixed(BEAM | {"stem": BEAM["stem"] + " ![](a.png)"}), LIBRARY)
    assert [finding.level for finding in about_original(pictured)] == ["warning"]
    assert not list(about_original(read_original(fixed(BEAM), LIBRARY)))


@pytest.mark.parametrize(
    "formula",
    ["a - (b - c) / (d * e)", "(-a)^2 + -a^(b + 1)", '(1 if x == "y" and not z else 2) * s.A'],
)
def test_a_formula_is_written_as_it_was_read(formula):
    assert written(parse(formula)) == formula


def test_a_number_said_again_is_one_number_and_one_in_words_stays():
    stem = "دو ردیف با ۸ میلگرد به قطر ۲۵ میلی‌متر (8Φ25)"
    original = read_original(fixed(BEAM | {"stem": stem}), LIBRARY)
    assert [len(datum.places) for datum in original.data] == [1, 2, 2]
    assert [row.varies for row in suggested(original).numbers] == [False, True, True]


CONCRETE_SHEAR = {
    "stem": "مقاومت برشی بتن در تیری به عرض ۳۰۰ و عمق مؤثر ۴۴۰ میلی‌متر با بتن C25 چقدر است؟",
    "options": ["۵۶ کیلونیوتن", "۹۰ کیلونیوتن", "۱۱۲ کیلونیوتن", "۱۵۷ کیلونیوتن"],
    "key": 3,
}


def shear_trial(**step):
    original = read_original(fixed(CONCRETE_SHEAR), LIBRARY)
    steps = [StepRow("Vc", "0.17 * sqrt(25) * b * d", **step)]
    return try_recipe(original, replace(suggested(original), steps=steps), LIBRARY)


def test_a_codes_formula_is_led_to_the_key_and_keeps_the_old_options_unit():
    assert "tick “Empirical”" in shear_trial().findings[0].message
    assert "has no unit" in shear_trial(empirical=True).findings[0].message
    assert "factor of 1000" in shear_trial(empirical=True, unit="kN").reach.verdict()["en"]
    trial = shear_trial(empirical=True, unit="N")
    assert (trial.values, errors(trial.document)) == ({0: "112.2 kN"}, [])
    assert trial.document["examples"][0]["expect"] == {"Vc": "112 kN"}
    assert trial.matches[0].result == pytest.approx((56.1,))


def test_an_answer_takes_the_old_options_unit_of_mass():
    mix = {
        "stem": "آب آزاد ۱۸۰ لیتر در متر مکعب و نسبت آب به سیمان ۰/۵ است. عیار سیمان چقدر است؟",
        "options": ["۱۸۰ کیلوگرم بر متر مکعب", "۳۶۰ کیلوگرم بر متر مکعب"],
        "key": 2,
    }
    assert tried(mix, {"C": "W * 1[kg/L] / wc"}).values == {0: "360 kg/m^3"}
