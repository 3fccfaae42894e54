// The server marks formulas as <span class="math">TeX</span>; KaTeX typesets them here.
const OPTIONS = { throwOnError: false, strict: "ignore", maxSize: 20, maxExpand: 200 };

// KaTeX gives the SVG of a tall brace a style attribute, which the content security policy
// blocks. The same style is allowed when a script sets it.
const { prototype: svg } = window.katex.__domTree.SvgNode;
const { toNode } = svg;
svg.toNode = function () {
  const { style, ...attributes } = this.attributes;
  const node = toNode.call({ ...this, attributes });
  if (style) node.style.cssText = style;
  return node;
};

export function typeset(root) {
  for (const span of root.querySelectorAll(".math:not([data-typeset])")) {
    span.dataset.typeset = "";
    const displayMode = span.classList.contains("display");
    window.katex.render(span.textContent, span, { ...OPTIONS, displayMode });
  }
}
