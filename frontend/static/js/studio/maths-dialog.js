// Maths is written in a left-to-right box of its own: within a Persian sentence, its signs jump about as they are typed.
import { typeset } from "../maths.js";
import { around, selectionOf, write, writeBlock } from "./caret.js";
import { asOneStop, dialogNamed, onceSent, partsOf } from "./dialog-parts.js";
import { el, latinDigits } from "./dom.js";
import { words } from "./setup.js";
/** @import { Box, Span } from "./caret.js" */

const MATHS = /(?<!\\)(\$\$?)((?:\\.|[^$\\])+)\1/gs;
// What each button shows, and what it writes before and after the selection.
const SHAPES = {
  fraction: ["\\frac{a}{b}", "\\frac{", "}{}"],
  root: ["\\sqrt{x}", "\\sqrt{", "}"],
  power: ["x^{n}", "^{", "}"],
  subscript: ["x_{i}", "_{", "}"],
  brackets: ["(x)", "\\left(", "\\right)"],
};
const SYMBOLS = {
  "×": "times", "·": "cdot", "±": "pm", "≤": "le", "≥": "ge", "≠": "ne", "≈": "approx", "∑": "sum", "∞": "infty",
  α: "alpha", β: "beta", γ: "gamma", δ: "delta", ε: "varepsilon", θ: "theta", λ: "lambda", μ: "mu", ν: "nu", π: "pi",
  ρ: "rho", σ: "sigma", τ: "tau", ϕ: "phi", ψ: "psi", ω: "omega", Δ: "Delta", Φ: "Phi", Ω: "Omega", "°": "degree",
};

const dialog = dialogNamed("maths");
const parts = partsOf(dialog);
/** @type {HTMLInputElement} */
const source = parts.source;

/** @param {string} tex */
const drawn = (tex) => el("span", { class: "math" }, tex);
/** @returns {string} */
const typed = () => latinDigits(source.value).replace(/(?<!\\)\$/g, "").trim();

/** @param {string} tex */
function canBeDrawn(tex) {
  try {
    return Boolean(/** @type {any} */ (window).katex.renderToString(tex, { strict: "ignore", maxExpand: 200 }));
  } catch {
    return false;
  }
}

function showSample() {
  // A value stands in a box, since it is not known until the numbers are drawn.
  /** @type {(whole: string, name: string) => string} */
  const boxed = (_, name) => `\\boxed{\\text{${name.replaceAll("_", "\\_")}}}`;
  const tex = typed().replace(/\[\[([\w.]+)\]\]/g, boxed);
  parts.fault.hidden = canBeDrawn(tex);
  if (!parts.fault.hidden) return;
  parts.sample.replaceChildren(drawn(`\\displaystyle ${tex}`));
  typeset(parts.sample);
}

/** @param {string} before @param {string} after */
function wrap(before, after) {
  const [start, end] = selectionOf(source);
  const chosen = source.value.slice(start, end);
  // A power or a subscript follows what is selected. The others enclose it.
  const [head, tail] = /^[_^]/.test(before) ? [chosen + before, after] : [before + chosen, after];
  write(source, head + tail);
  const caret = start + head.length + (chosen && !/^[_^]/.test(before) ? (after === "}{}" ? 2 : after.length) : 0);
  source.setSelectionRange(caret, caret);
}

/** @param {unknown} face @param {() => void} onclick @param {string} [title] */
const key = (face, onclick, title) => el("button", { type: "button", class: "button small", onclick, title, "aria-label": title }, face);

/** @param {HTMLElement} palette @param {HTMLElement[]} keys */
function fill(palette, keys) {
  palette.replaceChildren(...keys);
  palette.hidden = !keys.length;
  asOneStop(palette);
}

/**
 * Writes new maths at the caret of `box`, or changes the maths that the caret is in.
 * @param {Box} box @param {string[]} names The values that the text may show.
 * @param {() => void} beforeWriting
 */
export function editMaths(box, names, beforeWriting) {
  const old = around(box, MATHS, 1);
  /** @type {Span} */
  const span = old ? [old.index, old.index + old[0].length] : selectionOf(box);
  source.value = (old ? old[2] : box.value.slice(...span)).replace(/\s+/g, " ").trim();
  parts[old?.[1] === "$$" ? "display" : "inline"].checked = true;
  fill(parts.shapes, Object.entries(SHAPES).map(([name, [face, before, after]]) => key(drawn(face), () => wrap(before, after), words.shapes[name])));
  fill(parts.symbols, Object.entries(SYMBOLS).map(([sign, name]) => key(sign, () => write(source, `\\${name} `))));
  fill(parts.values, names.map((name) => key(el("code", {}, name), () => write(source, `[[${name}]]`))));
  onceSent(dialog, () => {
    if (!typed()) return;
    beforeWriting();
    if (parts.display.checked) writeBlock(box, `$$${typed()}$$`, span);
    else write(box, `$${typed()}$`, span);
  });
  dialog.showModal();
  typeset(parts.shapes);
  showSample();
}

source.addEventListener("input", showSample);
