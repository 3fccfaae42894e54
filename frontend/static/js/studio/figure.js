// The figure: its type, and the controls that only figures have.
import { entry, group, tools } from "./containers.js";
import { button, el } from "./dom.js";
import { startingFigure } from "./figure-start.js";
import { guideLink } from "./guide-link.js";
import { choice, formula, labelled, onlyInYaml, placed, select } from "./inputs.js";
import { sections, words } from "./setup.js";
import { asMapping, isMapping, moved } from "./slots.js";
import { text, uploadImage } from "./texts.js";

const paramsOf = (form) => asMapping(asMapping(form.root.get()).params);
const started = (spec, type, form) => startingFigure(type.start, spec.roles, paramsOf(form));

export function figure(spec, slot, form) {
  if (slot.get() != null && !isMapping(slot.get())) return onlyInYaml(spec, slot);
  const type = slot.field("type");
  const described = (name) => spec.types.find((entry) => entry.type === name);
  const types = [...(spec.required ? [] : [[null, words.none]]), ...spec.types.map((entry) => [entry.type, entry.label])];
  const change = (name) => form.reshape(() => slot.set(name ? started(spec, described(name), form) : undefined));
  const { fields, guide, label } = described(type.get()) ?? {};
  return [labelled(spec.label, type, "", select(types, type.get() ?? null, change)), guideLink(guide, label), fields && group({ fields }, slot, form)];
}

// The solution's figures. One stands alone in the document, and several make a list.
export function figures(spec, slot, form) {
  const single = sections.flatMap((section) => section.fields).find((field) => field.kind === "figure");
  const items = () => [slot.get() ?? []].flat();
  const store = (next) => form.reshape(() => slot.set(next.length > 1 ? next : next[0]));
  const chooser = { ...single, required: true };
  const entries = items().map((_, index) => {
    const item = Array.isArray(slot.get()) ? slot.item(index) : slot;
    const move = (to) => store(moved(items(), index, to));
    const remove = () => store(items().toSpliced(index, 1));
    return entry(item, figure(chooser, item, form), tools(index, items().length, move, remove));
  });
  const add = () => store([...items(), started(single, single.types[0], form)]);
  return placed(slot, "whole stack tight", entries, entries.length < spec.most && el("div", {}, button(spec.add, add, "plus")));
}

// A choice that may instead follow a parameter whose words are all among its options.
export function variety(spec, slot, form) {
  const fits = (word) => spec.options.some(([option]) => option === word);
  const followed = Object.entries(paramsOf(form))
    .filter(([, param]) => isMapping(param?.choices) && Object.keys(param.choices).every(fits))
    .map(([name]) => [`[[${name}]]`, `[[${name}]]`]);
  form.uses.push(["text", slot]);
  return choice({ ...spec, options: [...spec.options, ...followed] }, slot, form);
}

// Absent, false, true or a text.
export function label(spec, slot, form) {
  const states = [undefined, false, true, "?"];
  const isOwn = slot.get() != null && typeof slot.get() !== "boolean";
  const options = states.map((state, index) => [state, words.labels[index]]);
  const chooser = select(options, isOwn ? "?" : (slot.get() ?? undefined), (state) => form.reshape(() => slot.set(state)));
  return [labelled(words.label, slot, "short", chooser), isOwn && text({ label: words.labels.at(-1) }, slot, form)];
}

// A formula of a known dimension, and how it is labelled in the drawing.
export function measure(spec, given, form) {
  const slot = given.expanded("value");
  const placeholder = spec.unit ? `2[${spec.unit}]` : "";
  const value = formula({ label: spec.label, placeholder }, slot.field("value"), form);
  return placed(slot, "controls whole", value, label({}, slot.field("label"), form));
}

export function image(spec, slot, form) {
  const upload = () => uploadImage(form, (name) => form.reshape(() => slot.set(name)));
  const name = slot.get() && el("code", {}, String(slot.get()));
  return placed(slot, "whole", el("div", { class: "row" }, button(words.upload, upload, "upload"), name));
}
