// The rows of steps, and the names that they may use.
import { pickFromCodes } from "../studio/code-picker.js";
import { el } from "../studio/dom.js";
import { freshName, renameIn } from "../studio/names.js";
import { box, byId, cloned, fill, read, rowsOf, setup } from "./fields.js";
/** @import { Picked } from "../studio/code-picker.js" */

const NAME = /^[A-Za-z]\w*$/;
/** @type {HTMLInputElement | undefined} */
let lastFormula;

const changed = () => byId("recipe").dispatchEvent(new Event("input"));
/** @param {Element} row @returns {string} */
const nameOf = (row) => box(row, "name").value.trim();
const named = () => [...rowsOf("numbers"), ...rowsOf("steps")].map(nameOf).filter(Boolean);

/** All that a formula may name. A bar is named by its diameter or its area. */
function usableNames() {
  const numbers = rowsOf("numbers").flatMap((row, place) => (setup.found[place].kind === "bar" ? ["d", "A"].map((part) => `${nameOf(row)}.${part}`) : nameOf(row)));
  return [...new Set([...numbers, ...rowsOf("steps").map(nameOf)])].filter(Boolean);
}

/** @param {Record<string, any>} values */
export function addStep(values = {}) {
  const row = cloned("step-row");
  fill(row, values);
  byId("steps").append(row);
  return row;
}

/** @param {string} name */
function insert(name) {
  const formula = lastFormula?.isConnected ? lastFormula : box(rowsOf("steps").at(-1) ?? addStep(), "formula");
  formula.setRangeText(name, formula.selectionStart, formula.selectionEnd, "end");
  formula.focus();
  changed();
}

export function showNames() {
  const names = usableNames();
  if (names.join("") === byId("names").textContent) return;
  byId("names").replaceChildren(...names.map((name) => el("button", { type: "button", class: "chip", onclick: () => insert(name) }, name)));
}

/** @param {Picked} picked */
function addPicked({ formula, row, step, unit }) {
  for (const old of rowsOf("steps")) if (!Object.values(read(old)).some(Boolean)) old.remove();
  /** @param {string} name */
  const unused = (name) => (named().includes(name) ? freshName(name, named()) : name);
  const name = unused(step);
  if (row) addStep({ name, table: row.table, formula: row.row });
  if (formula) addStep(row ? { name: unused(formula), formula: `${name}.${formula}`, unit } : { name, formula, unit });
  changed();
}

/**
 * A new name goes into every formula, unless another row has the old one or the new.
 * @param {HTMLInputElement} input
 */
function rename(input) {
  const [old, name] = [input.dataset.was, input.value.trim()];
  if (!NAME.test(name) || named().filter((other) => other === name).length > 1) return;
  input.dataset.was = name;
  if (!old || named().includes(old)) return;
  /** @param {string} kind @returns {(input: HTMLInputElement) => unknown[]} */
  const use = (kind) => (input) => [kind, { get: () => input.value, set: (/** @type {string} */ value) => (input.value = value) }];
  const formulas = [byId("conditions"), ...rowsOf("steps").map((row) => box(row, "formula"))];
  const texts = [...byId("recipe").querySelectorAll("[data-field=note], #explanation textarea")];
  renameIn([...formulas.map(use("formula")), ...texts.map(use("text"))], old, name, false);
  changed();
}

/** @param {{target: any}} event */
function onClick({ target }) {
  const button = target.closest("button");
  const { does, picks, reference } = button?.dataset ?? {};
  if (picks) pickFromCodes(picks, usableNames(), addPicked, reference);
  if (button?.id === "add-step") box(addStep(), "name").focus();
  const row = does && button.closest(".step-row");
  if (does === "up") row.previousElementSibling?.before(row);
  if (does === "remove") row.remove();
  if (does) (does === "up" ? button : byId("add-step")).focus();
  if (does) changed();
}

const form = byId("recipe");
form.addEventListener("click", onClick);
form.addEventListener("change", (/** @type {any} */ { target }) => target.dataset.field === "name" && rename(target));
form.addEventListener("focusin", (/** @type {any} */ { target }) => target.dataset.field === "formula" && (lastFormula = target));
