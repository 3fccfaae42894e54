// Where a question lies among a booklet's pages.

/** @typedef {{page: number, left: number, top: number, right: number, bottom: number}} Box */
/** @typedef {Box & {url: string, width: number, height: number}} Cut */
/** @typedef {{position: number, number: number, boxes: Cut[], clauses?: string}} Question */

export const byId = (/** @type {string} */ id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @returns {HTMLElement[]} */
export const all = (/** @type {ParentNode} */ parent, /** @type {string} */ selector) => Array.from(parent.querySelectorAll(selector));

/** @returns {HTMLElement | null} A hidden page has none. */
export const leafOf = (/** @type {number} */ page) => document.querySelector(`.leaf[data-page="${page}"]`);

/**
 * @param {Box} box
 * @param {string} [kind]
 */
export function outline(box, kind = "") {
  const element = document.createElement("div");
  const edges = { left: box.left, top: box.top, width: box.right - box.left, height: box.bottom - box.top };
  element.className = `box ${kind}`;
  for (const [name, share] of Object.entries(edges)) element.style.setProperty(name, `${share * 100}%`);
  leafOf(box.page)?.append(element);
  return element;
}

/**
 * In pages from the start: 2.5 is half way down the third. A question without a box is placed
 * evenly between its nearest neighbours that have one.
 * @param {Question[]} questions
 * @param {number} position
 */
export function depthOf(questions, position) {
  const pages = all(document, ".leaf").map((leaf) => Number(leaf.dataset.page));
  let [before, after] = [[1, 0], [questions.length + 1, pages.length]];
  for (const { position: at, boxes: [box] } of questions) {
    if (!box || !pages.includes(box.page)) continue;
    const known = [at, pages.indexOf(box.page) + box.top];
    if (at <= position) before = known;
    else if (at < after[0]) after = known;
  }
  return before[1] + ((after[1] - before[1]) * (position - before[0])) / (after[0] - before[0]);
}

/** Scrolls the sheet's list, and nothing around it. */
export function revealRow(/** @type {number} */ position) {
  const rows = byId("rows");
  const row = /** @type {HTMLElement | undefined} */ (rows.children[position - 1]);
  if (!row) return;
  const top = row.offsetTop - rows.scrollTop;
  if (top < 0 || top + row.offsetHeight > rows.clientHeight) rows.scrollTop += top - rows.clientHeight / 3;
}
