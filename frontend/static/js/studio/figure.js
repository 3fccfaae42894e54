// The figure: its type, and the controls that only figures have.
import { group } from "./containers.js";
import { button, el } from "./dom.js";
import { formula, labelled, onlyInYaml, placed, select } from "./inputs.js";
import { words } from "./setup.js";
import { isMapping } from "./slots.js";
import { text, uploadImage } from "./texts.js";

export function figure(spec, slot, form) {
  if (slot.get() != null && !isMapping(slot.get())) return onlyInYaml(spec, slot);
  const type = slot.field("type");
  const described = (name) => spec.types.find((entry) => entry.type === name);
  const types = [[null, words.none], ...spec.types.map((entry) => [entry.type, entry.label])];
  const change = (name) => form.reshape(() => slot.set(described(name)?.start));
  const fields = described(type.get())?.fields;
  return [labelled(spec.label, type, "", select(types, type.get() ?? null, change)), fields && group({ fields }, slot, form)];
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
