// The server marks formulas as <span class="math">TeX</span>; KaTeX typesets them here.
const OPTIONS = { throwOnError: false, strict: "ignore", maxSize: 20, maxExpand: 200 };

export function typeset(root) {
  for (const span of root.querySelectorAll(".math:not([data-typeset])")) {
    if (span.closest("[data-typeset-later]")) continue;
    span.dataset.typeset = "";
    const displayMode = span.classList.contains("display");
    window.katex.render(span.textContent, span, { ...OPTIONS, displayMode });
  }
}
