// The controls that hold other controls: groups, lists, named entries and values of several shapes.
import { codeStepButtons } from "./code-steps.js";
import { button, el, iconButton, latinDigits } from "./dom.js";
import { guideLink } from "./guide-link.js";
import { formula, labelled, onlyInYaml, placed, printable, select } from "./inputs.js";
import { freshName, namesIn, renameIn } from "./names.js";
import { words } from "./setup.js";
import { Slot, asList, asMapping, isMapping, moved, withKeyRenamed, without } from "./slots.js";

const NAME = /^(?!(and|or|not|if|else|pi)$)[A-Za-z]\w*$/;
const fits = (slot, test) => slot.get() == null || test(slot.get());
const keysOf = (fields) => fields.flatMap((field) => field.keys ?? field.key ?? keysOf(field.fields ?? []));

export function holdsAny(fields, slot) {
  return keysOf(fields).some((key) => slot.field(key).get() != null);
}

export function more(spec, slot, form) {
  const fields = el("div", { class: "controls" }, form.drawAll(spec.fields, slot));
  const summary = el("summary", {}, `${words.more}: ${spec.fields.slice(0, 4).map((field) => field.label).join(" – ")}`);
  const filled = holdsAny(spec.fields.filter((field) => !["id", "provenance"].includes(field.key)), slot);
  return form.fold(`${slot.path.join("/")}/more`, filled, { class: "more whole" }, summary, fields);
}

// In a figure, some fields go only with certain values of the group's first choice.
function applicable(fields, slot) {
  const first = fields.find((field) => field.kind === "variety");
  const chosen = first && (slot.field(first.key).get() ?? first.default);
  return fields
    .filter((field) => !field.when || field.when.includes(chosen) || String(chosen).startsWith("[[") || holdsAny([field], slot))
    .map((field) => (field.units?.[chosen] ? { ...field, unit: field.units[chosen] } : field));
}

export function group(spec, given, form) {
  const slot = spec.short ? given.expanded(spec.short) : given;
  if (!fits(slot, isMapping)) return onlyInYaml(spec, slot);
  const fields = applicable(spec.fields, slot);
  const isRare = (field) => field.optional && field.kind !== "variety" && !holdsAny([field], slot);
  const rare = fields.filter(isRare);
  const drawn = [form.drawAll(fields.filter((field) => !rare.includes(field)), slot)];
  if (rare.length) drawn.push(more({ fields: rare }, slot, form));
  return placed(slot, spec.label ? "controls whole entry" : "controls whole", heading(spec.label), drawn);
}

const heading = (label) => label && el("h3", { class: "whole" }, label);

export function shapes(spec, given, form) {
  const slot = spec.short ? given.expanded(spec.short) : given;
  if (!fits(slot, isMapping)) return onlyInYaml(spec, slot);
  const present = (shape) => shape.marks.some((key) => slot.field(key).get() !== undefined);
  const current = spec.shapes.findLast(present) ?? form.shapes.get(slot.path.join("/")) ?? spec.shapes[0];
  form.shapes.set(slot.path.join("/"), current);
  const change = (shape) => {
    const dropped = [...current.marks, ...keysOf(current.fields)].filter((key) => !keysOf(shape.fields).includes(key)).concat(spec.resets ?? []);
    form.reshape(() => slot.set({ ...shape.start, ...without(asMapping(slot.get()), ...dropped) }));
  };
  const kinds = select(spec.shapes.map((shape) => [shape, shape.label]), current, change);
  return [labelled(spec.label, slot.field("kind"), "", kinds), form.drawAll([...(spec.before ?? []), ...current.fields, ...spec.fields], slot), guideLink(current.guide, current.label)];
}

export function tools(index, count, move, remove) {
  return el(
    "div",
    { class: "tools" },
    count > 1 && iconButton(words.up, "chevron", () => move(index - 1), { disabled: index === 0, "data-points": "up" }),
    count > 1 && iconButton(words.down, "chevron", () => move(index + 1), { disabled: index === count - 1, "data-points": "down" }),
    iconButton(words.remove, "x", remove),
  );
}

export function entry(slot, controls, buttons) {
  return placed(slot, "entry", el("div", { class: "controls" }, controls), buttons);
}

function collection(spec, slot, entries, add, otherButtons) {
  return placed(slot, "whole stack tight", heading(spec.label), entries, el("div", { class: "row" }, button(spec.add, add, "plus"), otherButtons));
}

export function list(spec, slot, form) {
  if (!fits(slot, Array.isArray)) return onlyInYaml(spec, slot);
  const items = () => asList(slot.get());
  const store = (next) => form.reshape(() => slot.set(next.length ? next : undefined));
  const entries = items().map((_, index) => {
    const item = slot.item(index).keeping(isMapping(spec.start) ? {} : "");
    const move = (to) => store(moved(items(), index, to));
    const remove = () => store(items().toSpliced(index, 1));
    return entry(item, form.draw(spec.item, item), tools(index, items().length, move, remove));
  });
  return collection(spec, slot, entries, () => {
    store([...items(), spec.start]);
    form.focus([...slot.path, items().length - 1]);
  });
}

function nameBox(slot, name, taken, form, isDeclared, renamed) {
  const input = el("input", { type: "text", dir: "ltr", class: "code name", spellcheck: "false", autocapitalize: "off" });
  input.value = name;
  input.addEventListener("input", () => input.setCustomValidity(""));
  input.addEventListener("change", () => {
    const next = printable(latinDigits(input.value)).trim();
    if (next === name) return;
    const fault = !next || taken.includes(next) ? words.nameTaken : isDeclared && !NAME.test(next) && words.nameRule;
    if (fault) {
      input.setCustomValidity(fault);
      input.reportValidity();
      input.value = name;
      return;
    }
    form.reshapeSoon(() => {
      if (isDeclared) renameIn(form.uses, name, next, slot.path[0] === "formulas");
      slot.set(withKeyRenamed(slot.get(), name, next));
      renamed(next);
    });
  });
  return labelled(words.name, slot.field(name).field("name"), "short", input);
}

export function map(spec, slot, form) {
  if (!fits(slot, isMapping)) return onlyInYaml(spec, slot);
  const pairs = () => Object.entries(asMapping(slot.get()));
  const store = (next) => form.reshape(() => slot.set(next.length ? Object.fromEntries(next) : undefined));
  const declared = ["params", "steps", "tables", "formulas"].flatMap((field) => namesIn(form.root.get(), field));
  const taken = spec.declares ? declared : pairs().map(([name]) => name);
  const entries = pairs().map(([name], index) => {
    if (spec.except === name) return null;
    // Its boxes outlive a renaming until the redraw, and must not bring the old name back.
    let field = slot.field(name);
    const follow = (next) => (field = slot.field(next));
    const item = new Slot(field.path, () => field.get(), (value) => field.set(value)).keeping(isMapping(spec.start) ? {} : "");
    const move = (to) => store(moved(pairs(), index, to));
    const remove = () => store(pairs().toSpliced(index, 1));
    const controls = [nameBox(slot, name, taken, form, spec.declares, follow), form.draw(spec.item, item)];
    return entry(item, controls, tools(index, spec.except ? 1 : pairs().length, move, remove));
  });
  return collection(spec, slot, entries, () => {
    const name = freshName(spec.stem, taken);
    store([...pairs(), [name, spec.start]]);
    form.focus([...slot.path, name]);
  }, spec.codes && codeStepButtons(form));
}

// The numbers that go with one word of a word-valued parameter.
export function properties(_spec, slot, form) {
  const item = { kind: "quantity", placeholder: "2.5[kN/m]" };
  return map({ item, add: words.property, stem: "p", start: 1, except: "label" }, slot, form);
}

export function pair(spec, slot, form) {
  if (!fits(slot, (value) => Array.isArray(value) && value.length <= 2)) return onlyInYaml(spec, slot);
  return placed(slot, "controls whole", spec.labels.map((label, index) => formula({ label }, slot.item(index).keeping(""), form)));
}
