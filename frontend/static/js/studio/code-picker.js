// Finds a provision or a table of the codes, shows it, and asks for its inputs.
// Any page may use it that includes studio/code_picker.html and css/studio.css.
import { send } from "../http.js";
import { typeset } from "../maths.js";
import { asOneStop, dialogNamed, onceSent, partsOf } from "./dialog-parts.js";
import { el, latinDigits } from "./dom.js";

/**
 * @typedef {object} Picked
 * @property {string} formula The call. For a table of named rows, the column's name.
 * @property {{table: string, row: string}} [row] The step that a table of named rows is read by.
 * @property {string} step A name for a step that holds it.
 * @property {string} unit
 * @property {string | null} clause
 * @property {string[]} citation The edition, the clause's number and its title.
 */
/** @typedef {{name: string, tex: string, unit: string, meaning_html: string}} Input */

const dialog = dialogNamed("code-picker");
const parts = partsOf(dialog);

/** @param {string} tag @param {string} html The server has made it safe. */
const marked = (tag, html) => Object.assign(el(tag), { innerHTML: html });
/** @param {string[]} citation */
const cited = ([edition, number]) => el("span", { class: "small muted" }, edition, number && [" – ", el("bdi", { dir: "ltr" }, number)]);
/** @param {string[][]} pairs */
const optionsOf = (pairs) => pairs.map(([value, label]) => el("option", { value }, label));

/** @param {Input} input @param {string[]} names */
function inputField({ name, tex, unit, meaning_html }, names) {
  const id = `code-input-${name}`;
  const value = names.includes(name) ? name : "";
  const attributes = { id, value, class: "code", dir: "ltr", list: "code-names", required: true, spellcheck: "false", autocapitalize: "off", autocomplete: "off" };
  const label = el("label", { for: id }, el("span", { class: "math" }, tex), " ", marked("span", meaning_html), unit && [" ", el("bdi", { dir: "ltr", class: "muted" }, `(${unit})`)]);
  return el("div", { class: "field" }, label, el("input", { type: "text", ...attributes }));
}

/** @param {unknown[][]} grid */
function gridOf([heading, ...rows]) {
  /** @param {string} tag @param {unknown[]} cells */
  const line = (tag, cells) => el("tr", {}, cells.map((cell) => el(tag, {}, el("bdi", {}, String(cell)))));
  return el("table", {}, el("thead", {}, line("th", heading)), el("tbody", {}, rows.map((row) => line("td", row))));
}

/**
 * A bare number is taken in the unit that the label names. A slash is left as typed, for `check` to ask about.
 * @param {string} text @param {string} unit
 */
function argument(text, unit) {
  const typed = (text.includes("/") ? text : latinDigits(text)).trim();
  return unit && /^-?\d+(\.\d+)?$/.test(typed) ? `${typed}[${unit}]` : typed;
}

/** @param {any} entry @returns {Picked} */
function picked({ reference, step, unit, clause, citation, inputs, columns, grid }) {
  if (columns) {
    const column = columns[parts.column.selectedIndex];
    return { formula: column?.name ?? "", unit: column?.unit ?? "", row: { table: reference, row: parts.row.value }, step, clause, citation };
  }
  const given = [...parts.inputs.querySelectorAll("input")].map((box, index) => argument(box.value, inputs[index].unit));
  const formula = grid ? `${parts.reading.value}(${[reference, ...given].join(", ")})` : `${reference}(${given.join(", ")})`;
  return { formula, step, unit, clause, citation };
}

/** @param {boolean} isChosen */
function turnTo(isChosen) {
  [parts.searching.hidden, parts.chosen.hidden] = [isChosen, !isChosen];
  if (!isChosen) parts.query.focus();
}

/** @param {any} entry @param {string[]} names */
function show(entry, names) {
  const { inputs = [], columns, rows = [], grid, tex } = entry;
  const formula = tex && el("div", { class: "maths-sample" }, el("span", { class: "math display" }, tex));
  parts.about.replaceChildren(...[marked("h3", entry.title_html), cited(entry.citation), formula, entry.note_html && marked("p", entry.note_html)].filter(Boolean));
  parts.grid.replaceChildren(grid ? gridOf(grid) : "");
  parts.row.replaceChildren(...optionsOf(rows));
  parts.column.replaceChildren(...optionsOf((columns ?? []).map((/** @type {any} */ column) => [column.name, column.title])));
  parts.inputs.replaceChildren(...inputs.map((/** @type {Input} */ input) => inputField(input, names)));
  parts.grid.hidden = !grid;
  parts["of-rows"].hidden = !columns;
  parts["of-curve"].hidden = !grid || Boolean(columns);
  parts.advice.hidden = !inputs.length;
  turnTo(true);
  typeset(parts.chosen);
  (columns ? parts.row : (parts.inputs.querySelector("input") ?? parts.chosen.querySelector(".primary"))).focus();
}

/**
 * @param {"provisions" | "tables"} kind
 * @param {string[]} names The question's values, which are offered as inputs.
 * @param {(picked: Picked) => void} chosen
 * @param {string} [first] The entry to open at once.
 */
export function pickFromCodes(kind, names, chosen, first) {
  const url = dialog.dataset[kind];
  /** @param {string} reference */
  const open = async (reference) => {
    const { data } = await send("GET", `${url}entry/?reference=${encodeURIComponent(reference)}`);
    parts.offline.hidden = Boolean(data?.entry);
    if (!data?.entry) return;
    show(data.entry, names);
    onceSent(dialog, () => chosen(picked(data.entry)));
  };
  /** @param {any} found */
  const item = (found) => el("li", {}, el("button", { type: "button", onclick: () => open(found.reference) }, marked("span", found.title_html), cited(found.citation)));
  parts.query.oninput = async () => {
    const query = parts.query.value;
    const { data } = await send("GET", `${url}?q=${encodeURIComponent(query)}`);
    if (query !== parts.query.value) return;
    parts.found.replaceChildren(...(data?.results ?? []).map(item));
    parts.offline.hidden = Boolean(data?.results);
    parts.nothing.hidden = data?.results?.length !== 0;
    parts.more.hidden = !data?.more;
    typeset(parts.found);
    asOneStop(parts.found);
  };
  for (const title of dialog.querySelectorAll("span")) if (title.dataset.kind) title.hidden = title.dataset.kind !== kind;
  parts.names.replaceChildren(...optionsOf(names.map((name) => [name, ""])));
  parts.found.replaceChildren();
  parts.query.value = "";
  parts.query.oninput();
  dialog.showModal();
  turnTo(false);
  if (first) open(first);
}

parts.close.addEventListener("click", () => dialog.close());
parts.back.addEventListener("click", () => turnTo(false));
parts.query.addEventListener("keydown", (/** @type {KeyboardEvent} */ event) => {
  if (!["ArrowDown", "Enter"].includes(event.key)) return;
  event.preventDefault();
  parts.found.querySelector("button")?.focus();
});
