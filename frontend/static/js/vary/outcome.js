// Shows what came of a trial: values, findings, mistakes and variants.
import { digits } from "../digits.js";
import { typeset } from "../maths.js";
import { partsOf } from "../studio/dialog-parts.js";
import { el } from "../studio/dom.js";
import { sentence } from "../studio/preview.js";
import { byId, cloned, fill, rowsOf } from "./fields.js";

/** @typedef {{level: string, advice: string, path: string[]}} Finding */

/** @param {string} tag @param {string} kind @param {string} html The server has made it safe. */
const marked = (tag, kind, html) => Object.assign(el(tag, { class: kind }), { innerHTML: html });
/** @param {number} place */
const oldOption = (place) => el("bdi", {}, [...document.querySelectorAll("[data-option]")[place - 1].cloneNode(true).childNodes]);

/** Each goes beside its row, or else in its part of the page. @param {Finding[]} findings */
function showFindings(findings) {
  for (const holder of document.querySelectorAll("[data-findings]")) holder.replaceChildren();
  for (const { level, advice, path } of findings) {
    const [part, place] = path;
    const row = ["numbers", "steps"].includes(part) ? rowsOf(part)[Number(place)] : null;
    const holder = row?.querySelector("[data-findings]") ?? document.querySelector(`[data-findings~="${CSS.escape(part ?? "rest")}"]`) ?? byId("checks");
    holder.append(el("p", { class: `finding ${level}` }, sentence(advice)));
  }
}

/** A row that is still offered stays in place, since the tutor may be typing in it. @param {any[]} mistakes */
function showMistakes(mistakes) {
  const old = new Map(rowsOf("mistakes").map((row) => [row.dataset.id, row]));
  const rows = mistakes.map((mistake) => {
    const row = old.get(mistake.id) ?? cloned("mistake-row");
    const { option, why, unsure, formula } = partsOf(row);
    const changes = Object.entries(mistake.set).map((change) => change.join(" = "));
    row.dataset.id = mistake.id;
    fill(row, mistake);
    option.replaceChildren(oldOption(mistake.option));
    [why.innerHTML, unsure.hidden, formula.textContent] = [mistake.why_html, mistake.sure, `${changes.join("; ")} → ${mistake.result}`];
    return row;
  });
  if (rows.map((row) => row.dataset.id).join() !== [...old.keys()].join()) byId("mistakes").replaceChildren(...rows);
  typeset(byId("mistakes"));
}

/** @param {any} variant */
function variantOf({ stem_html, figure_html, options_html, key }) {
  const options = options_html.map((/** @type {string} */ html, /** @type {number} */ index) => {
    const isRight = key.includes(index + 1);
    const said = isRight && el("span", { class: "visually-hidden" }, byId("variants").dataset.right);
    const line = el("div", { class: "option-line" }, el("span", { class: "bubble" }, digits(index + 1)), marked("span", "option-text", html), said);
    return el("li", { class: isRight ? "option right" : "option" }, line);
  });
  const stem = Object.assign(marked("div", "stem prose", stem_html), { dir: "auto" });
  return el("article", { class: "stack tight" }, stem, figure_html && marked("div", "figure", figure_html), el("ol", { class: "options" }, options));
}

/** @param {any} trial @param {boolean} hasSample Until it comes, the last variants stay, dimmed. */
export function show(trial, hasSample) {
  rowsOf("steps").forEach((row, place) => (row.getElementsByTagName("output")[0].textContent = trial.values[place] ? `= ${trial.values[place]}` : ""));
  const [verdict, unexplained, variants] = ["verdict", "unexplained", "variants"].map(byId);
  verdict.replaceChildren(el("span", {}, sentence(trial.verdict)));
  [verdict.hidden, verdict.className] = [!trial.verdict, `notice ${trial.holds ? "success" : "warning"}`];
  showFindings([...trial.findings, ...trial.checks.map((/** @type {Finding} */ finding) => ({ ...finding, path: [] }))]);
  showMistakes(trial.mistakes);
  unexplained.hidden = !trial.unexplained.length;
  unexplained.lastElementChild.replaceChildren(...trial.unexplained.flatMap((/** @type {number} */ place) => [" · ", oldOption(place)]).slice(1));
  variants.setAttribute("aria-busy", trial.ready && !hasSample);
  if (trial.ready && !hasSample) return;
  variants.replaceChildren(...trial.variants.map(variantOf));
  typeset(variants);
}
