import json

from playwright.sync_api import expect

from solver.text.folding import fold
from tests.e2e.candidate import PHONE, QUICK, sit, stored
from tests.e2e.layout import fits
from tests.questions.index import queries

SEARCH_IN_THE_BROWSER = """async (queries) => {
  const { findClauses } = await import("/static/js/codes/search.js");
  const { Index } = await import("/static/js/codes/postings.js");
  const { sectionsNamed } = await import("/static/js/codes/sections.js");
  const book = await (await fetch("/codes/book.fa.json", { cache: "reload" })).json();
  const index = new Index(book);
  return queries.map((text) => [
    [...findClauses(index, text)].slice(0, 30).map(([c, match]) => [c.code.id, c.number, match]),
    sectionsNamed(book.sections, text).map((family) => family.rows.map((row) => row[0])),
  ]);
}"""
FOLD_IN_THE_BROWSER = """async (texts) =>
  texts.map((await import("/static/js/codes/words.js")).fold)"""


def test_a_visitor_on_a_phone_finds_a_clause_its_formula_and_its_erratum(new_page):
    page = new_page(**PHONE)
    page.goto("/codes/")
    page.fill("[name=q]", "بند ۳-۳-۵-۱۱-۹")
    page.press("[name=q]", "Enter")
    page.click("#clauses a.title")
    expect(page.locator(".provision .step-maths .katex").first).to_be_visible()
    assert fits(page)
    page.click(".notice a")
    expect(page.locator(".answers .changed").first).to_be_visible()
    assert fits(page)


def test_the_open_book_is_searched_offline_across_a_reload(site, new_page, console):
    console.allow("ERR_INTERNET_DISCONNECTED", "ERR_FAILED")
    page = new_page(**PHONE)
    attempt = sit(page, QUICK)
    page.wait_for_selector("body[data-kept-offline]")
    page.evaluate("navigator.serviceWorker.ready")
    page.click("#open-book")
    page.wait_for_selector("#book[data-ready]")
    page.fill("#book-query", "9-11")
    expect(page.locator("#book-found .book-text .prose")).to_be_visible()
    page.context.set_offline(True)
    page.reload()
    page.click("#open-book")
    page.keyboard.type("3-3-5-11-9")
    expect(page.locator("#book-found summary")).to_contain_text(["۹-۱۱-۵-۳-۳"])
    expect(page.locator("#book-found .step-maths .katex").first).to_be_visible()
    assert fits(page, ".book-body")
    page.fill("#book-query", "9-11")
    page.click("#book-found a[data-clause='m9-1399:9-11-5']")
    expect(page.locator("#book-found summary").first).to_contain_text("۹-۱۱-۵")
    page.fill("#book-query", "کاور")
    expect(page.locator("#book-found summary").first).to_contain_text("پوشش")
    page.fill("#book-query", "ipb 300")
    expect(page.locator("#book-found h3").first).to_have_text("IPB300")
    page.click("#close-book")
    # The digits typed into the book chose no option.
    expect(page.locator("#options input:checked")).to_have_count(0)
    assert set(stored(site, attempt, "answer")) == {None}


def test_the_open_book_finds_just_what_the_server_finds(site, page):
    texts = [*queries.BY_NUMBER, *queries.LETTERED, *queries.BY_WORDS, *queries.ODD]
    texts += ["تیرهای 10-2", "beams", "3-5 x", "ضریب 1.2 بار", "ipb 30", "beam L50x50x5", "Φ20"]
    texts, expected = site.run(f"""
        import json
        from questions.index.search import Search
        from questions.index.section_tables import sections_named
        from questions.models import Clause
        texts = json.loads({json.dumps(texts)!r})
        for clause in list(Clause.objects.all())[::40]:
            words = [each[0] for each in clause.keywords.values()]
            texts += [clause.number, *words, *(word[:2] + word[3:] for word in words)]
        result = texts, [
            [
                [(*place, match) for place, match in Search(text).places.items()][:30],
                [[row[0] for row in family.rows] for family in sections_named(text)],
            ]
            for text in texts
        ]
    """)
    page.goto("/codes/")
    found = page.evaluate(SEARCH_IN_THE_BROWSER, texts)
    assert dict(zip(texts, found, strict=True)) == dict(zip(texts, expected, strict=True))


def test_the_open_book_folds_every_letter_as_the_server_does(page):
    blocks = [(0x20, 0x7F), (0xA0, 0x100), (0x391, 0x3CA), (0x600, 0x700), (0x2000, 0x2070)]
    blocks += [(0xFB50, 0xFC00), (0xFE70, 0xFF00)]
    texts = [f"a{chr(point)}b" for block in blocks for point in range(*block)]
    page.goto("/codes/")
    assert page.evaluate(FOLD_IN_THE_BROWSER, texts) == [fold(text) for text in texts]
