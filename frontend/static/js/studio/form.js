// Draws the sections that questions/authoring/form/sections.py describes.
import { answers, assignments, bounds, clause, clauses, ticks } from "./choosers.js";
import { group, holdsAny, list, map, more, pair, properties, shapes } from "./containers.js";
import { el } from "./dom.js";
import { figure, figures, image, label, measure, variety } from "./figure.js";
import { guideLink } from "./guide-link.js";
import { choice, flag, formula, line, names, number, numbers, quantity, sizes, tags, unit } from "./inputs.js";
import { options } from "./options.js";
import { sections, words } from "./setup.js";
import { args, each, empirical, rows } from "./tables.js";
import { text } from "./texts.js";

const CONTROLS = {
  figures, variety,
  answers, assignments, bounds, choice, clause, clauses, figure, flag, formula, group, image, label, line, list, map,
  measure, more, number, numbers, options, pair, properties, quantity, rows, shapes, sizes, tags, text, ticks, unit,
  args, each, empirical, names,
};
const FOCUSABLE = "input, select, textarea, button, summary";

export class Form {
  bothLanguages = false;
  uses = []; // [kind, slot] for each control that may mention a name.
  shapes = new Map(); // So that a value keeps its shape while its fields are emptied.
  #open = new Map();
  #pointerIsDown = false;
  #onRelease = null;

  // `hooks` has beforeReshaping(), drawn() and complain(message).
  constructor(element, root, hooks) {
    Object.assign(this, { element, root }, hooks);
    document.addEventListener("pointerdown", () => (this.#pointerIsDown = true));
    for (const end of ["pointerup", "pointercancel"]) {
      document.addEventListener(end, () => {
        this.#onRelease?.();
        [this.#pointerIsDown, this.#onRelease] = [false, null];
      });
    }
  }

  draw(spec, slot) {
    return CONTROLS[spec.kind](spec, slot, this);
  }

  drawAll(fields, slot) {
    return fields.map((spec) => [this.draw(spec, spec.key ? slot.field(spec.key) : slot), guideLink(spec.guide, spec.label || words.key)]);
  }

  // A <details> that stays as the author left it.
  fold(name, open, attributes, ...children) {
    const details = el("details", { ...attributes, open: this.#open.get(name) ?? open }, children);
    details.addEventListener("toggle", () => this.#open.set(name, details.open));
    return details;
  }

  redraw() {
    const controls = () => [...this.element.querySelectorAll(FOCUSABLE)];
    const place = controls().indexOf(document.activeElement);
    this.uses = [];
    this.element.replaceChildren(...sections.map((section) => this.#section(section)));
    controls()[place]?.focus({ preventScroll: true });
    this.drawn();
  }

  // For a change that adds, removes or renames something. Typing redraws nothing.
  reshape(change) {
    this.beforeReshaping();
    change();
    this.redraw();
  }

  // For a change made as a box loses the focus: redrawing at once would swallow the click or Tab.
  reshapeSoon(change) {
    this.beforeReshaping();
    change();
    const redraw = () => setTimeout(() => this.redraw());
    if (this.#pointerIsDown) this.#onRelease = redraw;
    else redraw();
  }

  // The innermost control that holds this path, or null.
  find(path) {
    for (let length = path.length; length > 0; length -= 1) {
      const found = this.element.querySelector(`[data-path="${CSS.escape(path.slice(0, length).join("/"))}"]`);
      if (found) return found;
    }
    return null;
  }

  reveal(holder) {
    for (let fold = holder.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
  }

  focus(path) {
    const holder = this.find(path);
    if (!holder) return;
    this.reveal(holder);
    const control = holder.querySelector(FOCUSABLE);
    control?.focus();
    if (control?.matches(".name")) control.select();
    holder.scrollIntoView({ block: "nearest" });
  }

  #section({ name, title, hint, fields, guide }) {
    const body = el("div", { class: "controls" }, hint && el("p", { class: "help whole" }, hint), this.drawAll(fields, this.root), guideLink(guide, title));
    const open = name === "about" || holdsAny(fields, this.root);
    return this.fold(name, open, { class: "card", id: `section-${name}` }, el("summary", {}, el("h2", {}, title)), body);
  }
}
