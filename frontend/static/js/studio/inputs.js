// The controls that hold one value. Each takes its description, its slot and the form.
import { write } from "./caret.js";
import { codeButtons } from "./code-steps.js";
import { el, iconButton, latinDigits } from "./dom.js";
import { callsIn, headingOf, valuesIn } from "./names.js";
import { among, pick } from "./picker.js";
import { vocabulary, words } from "./setup.js";
import { isScalar } from "./slots.js";

const NUMBER = /^[-+]?(\d{1,15}\.?\d*|\.\d+)(e[-+]?\d)?$/i;
const LEFT_TO_RIGHT = { dir: "ltr", spellcheck: "false", autocapitalize: "off", autocomplete: "off" };
let lastId = 0;

// Word's soft line break is one of the control characters that a document may not hold.
export const printable = (text) => text.toWellFormed().replace(/[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\ufffe\uffff]/g, " ");

// Persian writes a half as ۰/۵. In Latin digits only 0/5 and 1/05 are sure to be decimals.
const DECIMAL_SLASH = /(?<![\w.٫۰-۹٠-٩])([\d۰-۹٠-٩]+)\/([\d۰-۹٠-٩]+)/g;
const isDecimal = (slashed) => /[۰-۹٠-٩]|^0\/|\/0\d/.test(slashed);
const withDecimalPoints = (text) => text.replace(DECIMAL_SLASH, (slashed) => (isDecimal(slashed) ? slashed.replace("/", ".") : slashed));

// In a formula a slash divides, so such a one is kept as typed, for `check` to ask about.
function toFormula(text) {
  const typed = text.replaceAll("،", ",");
  return withDecimalPoints(typed) === typed ? toNumber(typed) : typed.trim();
}

// What cannot be read as a number is kept as typed, for `check` to explain.
export function toNumber(text) {
  const typed = latinDigits(withDecimalPoints(text)).trim();
  return NUMBER.test(typed) ? Number(typed) : typed || undefined;
}

const toNumbers = (text) => text.split(/[\s،;؛]+|,\s+|,$/).filter(Boolean).map(toNumber);
const orNothing = (value) => (value.length ? value : undefined);

export function placed(slot, className, ...children) {
  return el("div", { class: className, "data-path": slot.path.join("/") }, children);
}

export function labelled(label, slot, size, input, ...after) {
  input.id ||= `control-${(lastId += 1)}`;
  const body = after.length ? el("div", { class: "with-tools" }, input, after) : input;
  return placed(slot, `field ${size}`, el("label", { for: input.id }, label || words.value), body);
}

export function onlyInYaml(spec, slot) {
  return placed(slot, "field whole", el("p", { class: "notice warning small" }, [spec.label, words.onlyYaml].filter(Boolean).join(": ")));
}

// With `rows` it is a box that grows with a long formula.
function box(slot, read, attributes = {}, shown = slot.get()) {
  const [tag, type] = attributes.rows ? ["textarea"] : ["input", "text"];
  const input = el(tag, { type, ...LEFT_TO_RIGHT, ...attributes });
  input.value = shown ?? "";
  input.addEventListener("input", () => slot.set(read(printable(input.value))));
  return input;
}

export function insertInto(input, text, form) {
  form.beforeReshaping();
  write(input, text);
}

const scalar = (draw) => (spec, slot, form) => (isScalar(slot.get()) ? draw(spec, slot, form) : onlyInYaml(spec, slot));

const listed = (read, separator, attributes) => (spec, slot) => {
  const items = [slot.get() ?? []].flat();
  if (!items.every(isScalar)) return onlyInYaml(spec, slot);
  return labelled(spec.label, slot, "long", box(slot, read, attributes, items.join(separator)));
};

const toLine = (text) => latinDigits(withDecimalPoints(text)).trim() || undefined;

export const line = scalar(({ label, placeholder }, slot) => labelled(label, slot, "", box(slot, toLine, { placeholder })));
// An example gives a list's column as values with commas between.
export function quantity({ label, placeholder }, slot) {
  const values = [slot.get() ?? []].flat();
  return values.every(isScalar) ? labelled(label, slot, "", box(slot, toNumber, { placeholder }, values.join(", "))) : onlyInYaml({ label }, slot);
}
export const number = scalar(({ label }, slot) => labelled(label, slot, "short", box(slot, toNumber)));
export const unit = scalar(({ label }, slot) => labelled(label, slot, "unit", box(slot, toLine, { list: "units" })));
export const numbers = listed((text) => orNothing(toNumbers(text)), " ");
export const tags = listed((text) => orNothing(text.split(/[,،]/).map((tag) => tag.trim()).filter(Boolean)), ", ", { dir: "auto" });

const nameList = listed((text) => orNothing(text.split(/[\s,،]+/).filter(Boolean)), " ");
export function names(spec, slot, form) {
  form.uses.push(["names", slot]);
  return nameList(spec, slot);
}

// The name of a shipped series, or a list of numbers.
export const sizes = listed((text) => (/^\s*[a-z]/i.test(text) ? text.trim() : orNothing(toNumbers(text))), " ", { list: "series" });

export const formula = scalar(({ label, placeholder, wide, offers = [] }, slot, form) => {
  form.uses.push(["formula", slot]);
  const input = box(slot, toFormula, { class: "code", rows: 1, placeholder });
  const offer = () => {
    const question = form.root.get();
    const entries = [...offers, ...[...valuesIn(question), ...callsIn(question)].map((name) => [name, headingOf(question, name)]), ...vocabulary.calls];
    const search = among(entries.map(([code, text]) => ({ value: code, code, text })));
    pick(words.insert, search, (text) => insertInto(input, text, form));
  };
  const field = labelled(label, slot, wide ? "row-long" : "long", input, iconButton(words.insert, "plus", offer));
  return wide && slot.path[0] === "steps" && slot.path[2] !== "row" ? [field, codeButtons(form, slot, input)] : field;
});

export function select(options, current, chosen) {
  const known = options.some(([value]) => value === current);
  const all = known ? options : [[current, String(current ?? "")], ...options];
  const entries = all.map(([value, label]) => el("option", { selected: value === current }, label));
  return el("select", { onchange: ({ target }) => chosen(all[target.selectedIndex][0]) }, entries);
}

export const choice = scalar((spec, slot, form) => {
  const chosen = (value) => form.reshape(() => slot.set(value ?? undefined));
  return labelled(spec.label, slot, "", select(spec.options, slot.get() ?? spec.default ?? null, chosen));
});

export function checkbox(label, checked, changed) {
  const input = el("input", { type: "checkbox", checked, onchange: () => changed(input.checked) });
  return el("label", { class: "check" }, input, label);
}

export function flag(spec, slot) {
  return placed(slot, "field", checkbox(spec.label, slot.get() === true, (on) => slot.set(on || undefined)));
}
