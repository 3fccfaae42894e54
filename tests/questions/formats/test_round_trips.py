import base64

import pytest

from questions.formats.common.containers import parse_xml
from questions.formats.gift_export import to_gift
from questions.formats.moodle_export import to_moodle_xml
from questions.formats.yaml_files import to_yaml
from solver.loading.loader import load
from solver.solutions.display import render
from solver.solutions.verdicts import mark
from solver.variants.draws import draw
from tests.solver.examples import example
from tests.support.bank import FILES, shipped
from tests.support.files import PNG, PNG_BASE64, only, read, skips, zipped

BEAM = {
    "format": 1,
    "id": "beam",
    "title": "Beam: {moment}",
    "params": {"L": {"values": [4, 5, 6], "unit": "m"}},
    "stem": "Span [[L]], $w = \\frac{20}{2}$ kN/m ~ #1.\n\n---\n\n![sketch](a.png)",
    "steps": {"M": {"formula": "10[kN/m] * L^2 / 8", "unit": "kN.m"}},
    "answer": {"steps": ["M"]},
    "mistakes": [{"set": {"M": "10[kN/m] * L^2 / 2"}, "why": "That is a cantilever."}],
    "images": {"a.png": PNG_BASE64},
}
SAMPLE = list(FILES)[::10]
EXPORTS = pytest.mark.parametrize("export", [to_moodle_xml, to_gift])


def test_yaml_comes_back_exactly():
    documents = [BEAM, *(shipped(name).data for name in SAMPLE)]
    again = [question.data for question in read(to_yaml(documents)).questions]
    assert (again, to_yaml(again)) == (documents, to_yaml(documents))


def test_a_zip_supplies_the_images_beside_a_question():
    bare = to_yaml([{name: value for name, value in BEAM.items() if name != "images"}])
    question = only(zipped({"x/q.yaml": bare, "x/a.png": PNG, "y/a.png": b"", "__MACOSX/q": b"\0"}))
    assert (question.where, question.data) == ("x/q.yaml, line 1", BEAM)


def test_one_faulty_document_costs_one_question():
    good = "format: 1\nid: a\nstem: Which?\noptions: [x, y]\nkey: 1\n"
    text = f"{good}---\nid: [\n---\n{good.replace('key: 1', 'key: 2')}"
    assert [question.where for question in read(text).questions] == ["line 1"]
    assert [(where, reason[:14]) for where, reason in skips(text)] == [
        ("line 8", "Not valid YAML"),
        ("line 8", "It repeats the"),
    ]


@EXPORTS
def test_each_distinct_variant_comes_back_with_its_options_key_and_image(export):
    question = load(BEAM)
    imported = read(export([question], variants=10, lang="en"))
    first, variant = imported.questions[0].data, draw(question, 1)
    ((name, content),) = first["images"].items()
    assert (len(imported.questions), imported.skipped, content) == (3, [], PNG_BASE64)
    assert first["title"] == "Beam: {moment} (1)"
    assert first["stem"] == render(variant, "en").stem.replace("---\n\n", "").replace("a.png", name)
    assert (first["options"], (first["key"],)) == (render(variant, "en").options, variant.key)


@EXPORTS
def test_a_typed_question_comes_back_numerical_with_its_mistakes(export):
    typed = {
        "params": {"L": {"values": [4], "unit": "m"}},
        "answer": {"steps": ["M"], "ask": "typed"},
    }
    variant = draw(load(only(export([load(BEAM | typed)], lang="en")).data), 1)
    assert [mark(variant, [x]).status for x in ("20.4", "20.5")] == ["correct", "wrong"]
    assert mark(variant, ["80"]).message == "Not correct. That is a cantilever."


@EXPORTS
def test_shipped_questions_come_back_with_their_keys(export):
    questions = [q for name in SAMPLE if (q := shipped(name)).ask == "options"]
    imported = read(export(questions, variants=1))
    assert imported.skipped == []
    assert [(q.data["key"],) for q in imported.questions] == [draw(q, 1).key for q in questions]


def test_a_drawn_figure_travels_as_a_file():
    question = next(q for name in FILES if "figure" in (q := shipped(name)).data)
    text = parse_xml(to_moodle_xml([question], variants=1)).find("question/questiontext")
    assert f'src="@@PLUGINFILE@@/{text.find("file").get("name")}"' in text.findtext("text")
    assert b"data\\:image/svg+xml;base64," in to_gift([question], variants=1)


@pytest.mark.parametrize("export", [to_moodle_xml, to_gift])
def test_lists_go_as_tables_and_a_typed_row_as_options(export):
    sources = [example("storey-shear"), example("lightest-beam", answer={"ask": "typed"})]
    questions = [load(source) for source in sources]
    storeys, beam = (q.data for q in read(export(questions, variants=1, lang="en")).questions)
    assert "| Storey |" in storeys["stem"]
    assert beam["options"] == [option.text for option in draw(questions[1], 1).options]


def test_solution_figures_and_labelled_pictures_travel_whole_with_their_descriptions():
    labels = [{"text": "[[L]]", "at": [50, 50]}]
    figures = {
        "figure": {"type": "image", "src": "a.png", "alt": "A span", "labels": labels},
        "solution_figure": [{"type": "beam", "length": "L"}, {"type": "plate", "width": "L"}],
    }
    exported = parse_xml(to_moodle_xml([load(BEAM | figures)], variants=1, lang="en"))
    stem, solution = (
        exported.find(f"question/{tag}") for tag in ("questiontext", "generalfeedback")
    )
    (drawing,) = [file.text for file in stem.iter("file") if file.get("name").endswith(".svg")]
    assert f'href="data:image/png;base64,{PNG_BASE64}"' in base64.b64decode(drawing).decode()
    assert 'alt="A span. Image. Labels: Text: ' in stem.findtext("text")
    assert solution.findtext("text").count('.svg" alt="') == len(solution.findall("file")) == 2
