"""The guides say the same in both languages, and every link to them and in them lands."""

import re
import tomllib
from html import unescape
from pathlib import Path

import pytest
from django.utils.translation import override

import solver
from frontend.guides.examples import PERSIAN, yaml_html
from frontend.guides.manuals import EXAMPLE, GUIDES, PLACE_OF_EXAMPLE, as_written, docs_dir
from frontend.guides.rendering import address_of, parts_of
from questions.authoring.form.sections import sections
from solver.checks.code_files import validate_code
from solver.documents.yaml_files import parse_yaml
from solver.figures.kinds import TYPES
from tests.questions.studio import make_tutor

ROOT = Path(__file__).parents[3]
ENGLISH = re.compile(r"(?<!\[)\b[A-Za-z][a-z]{3}")  # But not a [[name]].
PROSE = {"stem", "title", "note", "why", "meaning", "label", "text", "options", "reasons", "right"}
PROSE |= {"wrong", "summary", "approach", "trap", "explanation", "alt", "caption", "y_title"}


def outline(section):
    """What must be alike in the two languages."""
    prose = EXAMPLE.sub(PLACE_OF_EXAMPLE, section.text)
    return {
        "heading": (section.level, section.anchor),
        "examples": prose.count(PLACE_OF_EXAMPLE),
        "table rows": len(re.findall(r"^\|", prose, re.MULTILINE)),
        "points": len(re.findall(r"^(?:-|\d+\.) ", prose, re.MULTILINE)),
    }


@pytest.mark.parametrize("name", GUIDES)
def test_the_two_languages_have_the_same_sections(name):
    english, persian = as_written(name, "en"), as_written(name, "fa")
    assert [*map(outline, persian)] == [*map(outline, english)]
    for theirs, ours in zip(english, persian, strict=True):
        assert "```" not in ours.text, "An example is written once, on the English page."
        first_cells = " ".join(re.findall(r"^\|[^|]*", theirs.text, re.MULTILINE))
        fields = re.findall("`[^`]+`", first_cells)
        assert [field for field in fields if field not in ours.text] == []


def test_each_persian_page_is_served():
    pages = {path.relative_to(docs_dir() / "fa") for path in (docs_dir() / "fa").rglob("*.md")}
    assert {page.with_suffix("").as_posix() for page in pages} == set(GUIDES)


def lands(address, lang, page=""):
    path, _, anchor = address.partition("#")
    name = path.removeprefix("/guides/").removesuffix("/") or page
    return anchor in [section.anchor for section in as_written(name, lang)]


def page_html(name, lang):
    with override(lang):
        return "".join(part.html for part in parts_of(name, lang))


def shown_examples(html):
    """As a reader would copy them."""
    found = re.findall("<pre [^>]*><code>(.*?)</code>", re.sub("</?bdi.*?>|&rlm;", "", html), re.S)
    return [*map(unescape, found)]


def narrowed(value, lang):
    if isinstance(value, list):
        return [narrowed(part, lang) for part in value]
    if not isinstance(value, dict):
        return value
    if isinstance(value.get(lang), str):
        return value[lang]
    return {key: narrowed(part, lang) for key, part in value.items()}


def texts_in(value, key=""):
    if isinstance(value, dict | list):
        for name, part in value.items() if isinstance(value, dict) else enumerate(value):
            yield from texts_in(part, name if isinstance(name, str) else key)
    elif isinstance(value, str):
        yield key, value


@pytest.mark.parametrize("lang", ["fa", "en"])
@pytest.mark.parametrize("name", GUIDES)
def test_a_shown_example_is_its_source_in_the_readers_language(name, lang):
    sources = EXAMPLE.findall("\n".join(section.text for section in as_written(name, "en")))
    for source, shown in zip(sources, shown_examples(page_html(name, lang)), strict=True):
        kind, _, text = source[3:-3].partition("\n")
        if kind != "yaml":
            assert shown == text
            continue
        example = parse_yaml(shown)
        assert example == narrowed(parse_yaml(text), lang)
        for key, words in texts_in(example):
            if lang == "en":
                assert key == "fa" or not PERSIAN.search(words)  # A clause's keywords keep both.
            elif key in PROSE:
                assert PERSIAN.search(words) or not ENGLISH.search(words), words


@pytest.mark.parametrize("lang", ["fa", "en"])
@pytest.mark.parametrize("name", ["question-format", "options", "lists-and-tables", "solutions"])
def test_a_whole_example_is_sound_as_shown(name, lang):
    examples = [*map(parse_yaml, shown_examples(page_html(name, lang)))]
    codes = [example for example in examples if "provisions" in example]
    assert [fault for code in codes for fault in validate_code(code)] == []
    for example in examples:
        if example not in codes:
            library = solver.Library(codes) if "town_1404" in str(example) else None
            findings = solver.check(example, library).findings
            assert [finding for finding in findings if finding.level == "error"] == []


def test_a_persian_text_runs_right_to_left_between_keys_that_do_not():
    assert yaml_html('- {why: "عرض 300 mm است", id: a<b}') == (
        '- {why: &quot;<bdi dir="rtl">عرض <bdi dir="ltr">300 mm</bdi> است</bdi>&quot;, id: a&lt;b}'
    )


@pytest.mark.parametrize("lang", ["fa", "en"])
@pytest.mark.parametrize("name", GUIDES)
def test_each_figure_is_drawn_and_each_link_lands(name, lang):
    html = page_html(name, lang)
    examples = EXAMPLE.findall("\n".join(section.text for section in as_written(name, "en")))
    assert html.count('<pre dir="ltr"') >= sum(text.startswith("```yaml") for text in examples)
    figures = [text for text in examples if re.search("^(solution_)?figure:", text, re.MULTILINE)]
    assert len(re.findall('<div class="figure"><(?:svg|img)', html)) == len(figures)
    addresses = re.findall('(?:href|src)="([^"]*)"', html)
    assert [a for a in addresses if not a.startswith("/static/") and not lands(a, lang, name)] == []
    assert "&lt;!--" not in html
    assert " style=" not in html


def guides_in(control):
    if isinstance(control, dict) and control.get("guide"):
        yield control["guide"]
    for part in control.values() if isinstance(control, dict) else control:
        yield from guides_in(part) if isinstance(part, dict | list) else ()


def test_each_section_of_the_editor_and_each_kind_of_figure_links_to_its_guide():
    form = sections()
    assert all(section["guide"] for section in form)
    guides = {guide.replace("#", ".md#") for guide in guides_in(form)}
    assert {guide.partition("#")[2] for guide in guides} >= set(TYPES)
    for guide in guides:
        assert lands(address_of(guide), "fa"), guide
        assert lands(address_of(guide), "en"), guide


@pytest.mark.django_db
def test_a_tutor_reads_them_in_their_own_language(client, settings):
    client.force_login(make_tutor())
    for lang, title in {"fa": "قالب سؤال", "en": "Question format"}.items():
        client.cookies[settings.LANGUAGE_COOKIE_NAME] = lang
        assert title in client.get("/guides/").text
        page = client.get("/guides/question-format/").text
        assert f"<h1>{title}</h1>" in page
        assert '<a href="#parameters">' in page
        assert '<h2 id="parameters">' in page
    for name in ("security", "fa/tutorial", "figures/../security"):
        assert client.get(f"/guides/{name}/").status_code == 404


def test_the_wheel_and_the_image_are_built_with_the_guides():
    build = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["hatch"]["build"]
    wheel = build["targets"]["wheel"]
    assert "docs" in wheel["only-include"]
    assert wheel["sources"]["docs"] == "frontend/guides/docs"
    copied = (ROOT / ".dockerignore").read_text().splitlines()
    assert [part for part in wheel["only-include"] if f"!{part.split('/')[0]}" not in copied] == []
