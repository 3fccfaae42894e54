"""Every shipped formula is typeset, and at 360 px in Persian no shipped question or solution is
cut off, scrolled or reordered.

The pages are made from the real templates, style sheets and scripts, with no server or database.
"""

import os
import re
from functools import cache
from html import escape
from pathlib import Path
from types import SimpleNamespace

import pytest
from csp.utils import build_policy
from django.template.loader import render_to_string
from django.utils import translation

import solver
from frontend.common import solutions
from solver.documents.yaml_files import parse_yaml
from tests.solver.factories import document
from tests.support import browsing
from tests.support.bank import FILES, shipped, shipped_code

pytestmark = [
    pytest.mark.browser,
    pytest.mark.skipif(
        os.environ.get("MABHAS_BROWSER_TESTS") != "1", reason="set MABHAS_BROWSER_TESTS=1"
    ),
]

ROOT = Path(__file__).parents[2]
SHEETS = ("vendor/katex/katex.min", "css/base", "css/frame", "css/components", "css/question")
PAGE = (
    '<!doctype html><html lang="fa" dir="rtl"><meta charset="utf-8">'
    + "".join(f'<link rel="stylesheet" href="/{sheet}.css">' for sheet in SHEETS)
    + '<script src="/vendor/katex/katex.min.js"></script>'
    + '<div class="frame visitor"><main class="stack loose"></main></div>'
)
ON_A_PAGE = 30
SMALLEST_TYPE = 11  # pixels

SHOW = """async (html) => {
  const { typeset } = await import("/js/maths.js");
  await Promise.all([...document.fonts].map((font) => font.load()));
  // The MathML for screen readers takes no room, only time.
  window.whole ??= katex.render;
  katex.render = (tex, span, options) => whole(tex, span, { ...options, output: "html" });
  const main = document.querySelector("main");
  main.innerHTML = html;
  typeset(main);
  for (let frame = 0; frame < 3; frame += 1) await new Promise(requestAnimationFrame);
}"""

FAULTS = """(smallest) => [...document.querySelectorAll("main > .card")].flatMap((card) => {
  const edge = card.getBoundingClientRect();
  const found = [];
  const check = (selector, fault, test) => {
    for (const each of card.querySelectorAll(selector)) {
      if (test(each)) found.push(`${card.id}: ${fault}: ${each.textContent.slice(0, 90)}`);
    }
  };
  check(".katex-error", "not typeset", () => true);
  check(".math, table, .prose, .equation, dd", "scrolls", (e) => e.scrollWidth > e.clientWidth + 3);
  check(".katex-base, .qty, .clause-link", "cut off", (e) => {
    const box = e.getBoundingClientRect();
    return box.left < edge.left + 4 || box.right > edge.right - 4;
  });
  check(".math[style]", "too small", (e) => parseFloat(getComputedStyle(e).fontSize) < smallest);
  // Left-to-right text in two fragments has the line's Persian between or around them.
  check(".math, bdi[dir=ltr]:not(.clause)", "split", (e) => {
    const tops = [...e.getClientRects()].map((box) => box.bottom);
    return Math.max(...tops) - Math.min(...tops) > 12;
  });
  check(".katex-base + .katex-base, .equation > * + *", "reordered", (e) => {
    const [before, box] = [e.previousElementSibling, e].map((x) => x.getBoundingClientRect());
    return box.left < before.left - 1 && box.top < before.bottom - 4;
  });
  return found;
})"""

TYPESET = """async (formulas) => {
  const { typeset } = await import("/js/maths.js");
  const main = document.querySelector("main");
  main.innerHTML = formulas;
  typeset(main);
  return [...main.querySelectorAll(".katex-error")].map((error) => error.title);
}"""

SPAN = re.compile(r'<span class="math[^"]*">[^<]*</span>')
NAME_OR_NUMBER = re.compile(r"(?<![\\\w&{])[A-Za-z]+|(?<=[_^]\{)[A-Za-z]+|[0-9.]+")


@cache
def whole_code(code_id):
    code = shipped_code(code_id)
    return code, {str(clause["number"]): clause for clause in code["clauses"]}


def shipped_clauses(references):
    """As `find_clauses`, from the code files."""
    found = {}
    for reference in references:
        code_id, _, number = reference.partition(":")
        code, clauses = whole_code(code_id)
        place = {"reference": reference, "code_id": code_id, "parent_id": "-" in number}
        found[reference] = SimpleNamespace(
            **{**clauses[number], **place, "number": number}, code=code
        )
    return found


@pytest.fixture(autouse=True)
def _without_a_database(monkeypatch):
    monkeypatch.setattr(solutions, "find_clauses", shipped_clauses)


@cache
def shipped_variants():
    return [solver.draw(shipped(question_id), 1) for question_id in FILES]


def card(variant):
    with translation.override("fa"):
        worked = solutions.work_out(variant, image_url=lambda name: "data:,")
        context = {"worked": worked, "LANGUAGE_BIDI": True}
        parts = [
            render_to_string(f"parts/{x}.html", context) for x in ("marked_options", "solution")
        ]
    stem = f'<div class="stem prose">{solver.render(variant, "fa").stem_html}</div>'
    return (
        f'<section class="card stack" id="{variant.question.id}">{stem}{"".join(parts)}</section>'
    )


def formulas_of(variant):
    shown, solution = solver.render(variant, "fa"), solver.solve(variant, "fa")
    notes = [step.note_html for step in solution.steps]
    for html in (shown.stem_html, *shown.options_html, *solution.option_notes_html, *notes):
        yield from SPAN.findall(html)
    for step in solution.steps:
        for tex in (step.formula_tex, step.substituted_tex, step.result_tex):
            yield f'<span class="math">{escape(tex, quote=False)}</span>'


def serve(route):
    name = route.request.url.removeprefix("http://localhost/")
    if name:
        route.fulfill(path=ROOT / "frontend/static" / name)
    else:
        policy = {"Content-Security-Policy": build_policy()}
        route.fulfill(body=PAGE, content_type="text/html", headers=policy)


@pytest.fixture(scope="module")
def browser():
    """With optimised scripts, which pay for so much typesetting."""
    with browsing.chromium() as running:
        yield running


@pytest.fixture
def page(browser, console):
    with browser.new_context(viewport={"width": 360, "height": 740}) as context:
        console.watch(context)
        page = context.new_page()
        page.route("**/*", serve)
        page.goto("http://localhost/")
        yield page


def faults_in(page, cards):
    page.evaluate(SHOW, "".join(cards))
    return page.evaluate(FAULTS, SMALLEST_TYPE)


def manual_questions():
    """They use every construct of the format, whether or not the bank does."""
    for name in ("solutions", "options", "question-format", "lists-and-tables"):
        text = (ROOT / f"docs/{name}.md").read_text(encoding="utf-8")
        blocks = [*map(parse_yaml, re.findall(r"```yaml\n(.*?)```", text, re.DOTALL))]
        own = [block for block in blocks if "provisions" in block]
        for block in blocks:
            if "stem" in block and not any(
                code["id"].replace("-", "_") in str(block) for code in own
            ):
                yield solver.load(block)


def test_every_shipped_formula_is_typeset_within_the_content_security_policy(page):
    # Formulas that differ only in their letters and digits are typeset alike.
    formulas = (formula for variant in shipped_variants() for formula in formulas_of(variant))
    shapes = {NAME_OR_NUMBER.sub("x", formula): formula for formula in formulas}
    assert page.evaluate(TYPESET, f"<div hidden>{''.join(shapes.values())}</div>") == []
    assert page.locator(".katex").count() > 1000


def test_the_whole_bank_fits_a_phone(page):
    manual = [solver.draw(question, 1) for question in manual_questions()]
    cards = [card(variant) for variant in (*shipped_variants(), *manual)]
    starts = range(0, len(cards), ON_A_PAGE)
    found = [fault for at in starts for fault in faults_in(page, cards[at : at + ON_A_PAGE])]
    assert not found, "\n".join(found)


def test_a_long_fraction_under_a_root_is_opened_only_while_the_page_is_narrow(page):
    terms = " + ".join(f"{n}.125 * x^2" for n in range(1, 7))
    html = card(solver.draw(solver.load(document(f"sqrt(({terms}) / (1.5 + 2.5))")), 1))
    assert faults_in(page, [html]) == []
    assert page.locator(".steps .sqrt").count() == 0
    page.set_viewport_size({"width": 1400, "height": 740})
    page.wait_for_function("() => document.querySelectorAll('.steps .sqrt .mfrac').length == 2")


def test_a_formula_is_fitted_when_its_fold_opens_and_the_check_sees_one_that_is_not(page):
    wide = r'<span class="math">\frac{' + " + ".join(["1234.5"] * 9) + "}{2}</span>"
    page.evaluate(SHOW, f'<div class="card"><details><summary></summary>{wide}</details></div>')
    page.click("summary")
    page.wait_for_function("() => !document.querySelector('.mfrac')")
    assert page.evaluate(FAULTS, SMALLEST_TYPE) == []
    page.evaluate("(tex) => katex.render(tex, document.querySelector('.math'))", wide[19:-7])
    assert any("cut off" in fault for fault in page.evaluate(FAULTS, SMALLEST_TYPE))
