TYPESET = """async (formulas) => {
  const box = document.querySelector("main");
  const loaded = performance.getEntriesByType("resource");
  const { typeset } = await import(loaded.find((file) => file.name.includes("js/maths")).name);
  box.innerHTML = formulas;
  typeset(box);
  return [...box.querySelectorAll(".katex-error")].map((error) => error.title);
}"""


def test_no_line_break_parts_a_formula_from_its_punctuation(page):
    page.goto("/")
    page.evaluate(TYPESET, '<p class="prose">(<span class="math">x</span>).</p>')
    narrowed = """(p) => {
      p.style.cssText = "width: 1px; line-height: 50px";
      return Math.round(p.offsetHeight / 50);
    }"""
    assert page.locator("main p").evaluate(narrowed) == 1
