// The editor's buttons for the codes' provisions and tables: within a step's formula, or as a new step.
import { selectionOf, write } from "./caret.js";
import { pickFromCodes } from "./code-picker.js";
import { button, el } from "./dom.js";
import { freshName, namesIn, valuesIn } from "./names.js";
import { vocabulary, words } from "./setup.js";
import { asMapping } from "./slots.js";
/** @import { Box } from "./caret.js" */
/** @import { Picked } from "./code-picker.js" */

/** @type {("provisions" | "tables")[]} */
const KINDS = ["provisions", "tables"];

/** @param {any} form @param {string} name @param {string[]} more */
function unused(form, name, ...more) {
  const taken = [...["params", "steps", "tables", "formulas"].flatMap((field) => namesIn(form.root.get(), field)), ...more];
  return taken.includes(name) ? freshName(name, taken) : name;
}

/**
 * @param {any} form @param {"provisions" | "tables"} kind @param {string[]} names
 * @param {(picked: Picked) => void} chosen
 */
function pick(form, kind, names, chosen) {
  pickFromCodes(kind, names, (picked) => {
    if (picked.clause) vocabulary.clauses[picked.clause] = picked.citation;
    form.beforeReshaping();
    chosen(picked);
  });
}

/** @param {any} form @param {Picked} picked */
function addStep(form, { formula, row, step, unit, clause }) {
  const steps = form.root.field("steps");
  const name = unused(form, step);
  const value = row ? unused(form, formula, name) : name;
  if (row) steps.field(name).set(row);
  if (formula) steps.field(value).set({ formula: row ? `${name}.${formula}` : formula, ...(unit && { unit }), ...(clause && { clause }) });
  form.redraw();
  form.focus(["steps", formula ? value : name]);
}

/**
 * Gives the step the clause of what was put in it, unless it has one. The clause follows the call
 * through undo and redo. Nothing else is redrawn, since the box would lose its history.
 * @param {any} form @param {string} name @param {Box} box @param {Picked} picked
 */
function cite(form, name, box, { clause, formula }) {
  const slot = form.root.field("steps").field(name).expanded("formula").field("clause");
  if (!clause || slot.get() != null) return;
  /** @param {string | undefined} value */
  const set = (value) => {
    slot.set(value);
    form.find(slot.path).replaceWith(form.draw({ kind: "clause", label: words.clause }, slot));
    form.reveal(form.find(slot.path));
  };
  set(clause);
  box.addEventListener("input", (event) => {
    if (!(event instanceof InputEvent && event.inputType.startsWith("history"))) return;
    if ([clause, undefined].includes(slot.get())) set(box.value.includes(formula) ? clause : undefined);
  });
}

/**
 * A table of named rows is read by a step of its own, which goes just above.
 * @param {any} form @param {any} slot @param {Box} box @param {Picked} picked
 */
function readRow(form, slot, box, { formula, row, step }) {
  const [steps, name] = [form.root.field("steps"), unused(form, step)];
  if (formula) write(box, `${name}.${formula}`);
  const caret = selectionOf(box);
  const entries = Object.entries(asMapping(steps.get()));
  steps.set(Object.fromEntries(entries.toSpliced(entries.findIndex(([other]) => other === slot.path[1]), 0, [name, row])));
  form.redraw();
  form.focus(slot.path);
  form.find(slot.path).querySelector("textarea")?.setSelectionRange(...caret);
}

/**
 * The buttons under a step's formula.
 * @param {any} form @param {any} slot @param {Box} box
 */
export function codeButtons(form, slot, box) {
  const name = slot.path[1];
  const earlier = () => {
    const steps = namesIn(form.root.get(), "steps");
    const later = steps.slice(steps.indexOf(name));
    return valuesIn(form.root.get()).filter((value) => !later.includes(value.split(".")[0]));
  };
  /** @param {Picked} picked */
  const insert = (picked) => {
    if (box.value === "1") box.select(); // What a new step starts as.
    if (picked.row) return readRow(form, slot, box, picked);
    write(box, picked.formula);
    cite(form, name, box, picked);
  };
  return el("div", { class: "row whole box-tools" }, KINDS.map((kind) => button(words.codes[kind], () => pick(form, kind, earlier(), insert))));
}

/**
 * The buttons beside "Add a step".
 * @param {any} form
 */
export function codeStepButtons(form) {
  return KINDS.map((kind) => button(words.codeSteps[kind], () => pick(form, kind, valuesIn(form.root.get()), (picked) => addStep(form, picked)), "plus"));
}
