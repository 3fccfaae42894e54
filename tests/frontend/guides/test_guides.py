"""The guides say the same in both languages, and every link to them and in them lands."""

import re
import tomllib
from html import unescape
from pathlib import Path

import pytest
from django.utils.translation import override

from frontend.guides.manuals import EXAMPLE, GUIDES, PLACE_OF_EXAMPLE, as_written, docs_dir
from frontend.guides.rendering import address_of, parts_of
from questions.authoring.form.sections import sections
from solver.figures.kinds import TYPES
from tests.questions.studio import make_tutor

ROOT = Path(__file__).parents[3]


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


@pytest.mark.parametrize("lang", ["fa", "en"])
@pytest.mark.parametrize("name", GUIDES)
def test_each_example_is_shown_each_figure_drawn_and_each_link_lands(name, lang):
    with override(lang):
        html = "".join(part.html for part in parts_of(name, lang))
    examples = EXAMPLE.findall("\n".join(section.text for section in as_written(name, "en")))
    shown = re.findall("<pre [^>]*><code>(.*?)</code>", re.sub("</?bdi.*?>|&rlm;", "", html), re.S)
    assert [*map(unescape, shown)] == [text.partition("\n")[2][:-3] for text in examples]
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
