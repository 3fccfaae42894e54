// The box editor: each box goes to the current question, and the next question becomes current.
/** @import { Box } from "./places.js" */
import { digits } from "../digits.js";
import { followClauses } from "./clauses.js";
import { post } from "./outbox.js";
import { Pen } from "./pen.js";
import { all, byId, outline, revealRow } from "./places.js";

/** @type {{position: number, number: number, boxes: Box[]}[]} */
const questions = JSON.parse(byId("questions").textContent ?? "");
const { api = "" } = byId("boxes").dataset;
const viewer = byId("viewer");
const pen = new Pen(viewer, take, refresh);
/** @type {{position: number, boxes: Box[]}[]} What each change replaced. */
const changes = [];

const wanted = questions.find(({ number }) => location.hash === `#figure-${number}`);
/** @type {"" | "more" | "as-figure"} What the next box is, if not the current question. */
let use = wanted ? "as-figure" : "";
// One past the last question, once they are all drawn.
let position = (wanted ?? questions.find(({ boxes }) => !boxes.length))?.position ?? questions.length + 1;

function prompt() {
  const words = byId("prompt").dataset;
  if (use === "more") return words.more?.replace("{n}", digits(position - 1));
  if (position > questions.length) return words.done;
  return (use ? words.figure : pen.start ? words.end : words.draw)?.replace("{n}", digits(position));
}

function refresh() {
  for (const old of all(viewer, ".box[data-label]")) old.remove();
  all(byId("rows"), ".box-row").forEach((row, index) => {
    const { boxes } = questions[index];
    for (const box of boxes) outline(box, `of-${index + 1}`).dataset.label = digits(index + 1);
    row.children[0].classList.toggle("answered", boxes.length > 0);
    row.children[0].ariaCurrent = index + 1 === position ? "true" : null;
    row.querySelector("[data-erase]")?.toggleAttribute("disabled", !boxes.length);
  });
  const drawn = questions.filter(({ boxes }) => boxes.length).length;
  byId("progress").textContent = (byId("progress").dataset.text ?? "").replace("{n}", digits(drawn));
  byId("prompt").textContent = prompt() ?? "";
  for (const id of ["more", "as-figure"]) byId(id).ariaPressed = String(use === id);
  byId("more").toggleAttribute("disabled", position === 1);
  byId("as-figure").toggleAttribute("disabled", position > questions.length);
  byId("undo").toggleAttribute("disabled", !changes.length);
}

function report(/** @type {{ok: boolean, data: any}} */ { ok, data }) {
  Object.assign(byId("problem"), { hidden: ok, textContent: ok ? "" : (data.detail ?? "") });
  return ok;
}

async function save(/** @type {number} */ at, /** @type {Box[]} */ boxes) {
  const question = questions[at - 1];
  const before = question.boxes;
  question.boxes = boxes;
  if (!report(await post("PUT", `${api}pdf/boxes/${at}/`, { boxes })) && question.boxes === boxes) question.boxes = before;
  refresh();
}

function change(/** @type {number} */ at, /** @type {Box[]} */ boxes) {
  changes.push({ position: at, boxes: questions[at - 1].boxes });
  save(at, boxes);
}

async function addFigure(/** @type {number} */ number, /** @type {Box} */ box) {
  const link = /** @type {HTMLAnchorElement} */ (byId("figure-added").querySelector("a"));
  link.href = `${link.dataset.href}${number}/`;
  byId("figure-added").hidden = !report(await post("POST", `${api}questions/${number}/figures/`, { box }));
}

function take(/** @type {Box} */ box) {
  byId("figure-added").hidden = true;
  if (use === "more") change(position - 1, [...questions[position - 2].boxes, box]);
  else if (position > questions.length) return;
  else if (use) addFigure(questions[position - 1].number, box);
  else change(position++, [box]);
  use = "";
  revealRow(position);
}

function goTo(/** @type {number} */ target) {
  position = Math.min(Math.max(target, 1), questions.length + 1);
  use = "";
  pen.startAt(null);
  revealRow(position);
  reveal(position);
}

function reveal(/** @type {number} */ at) {
  viewer.querySelector(`.of-${at}`)?.scrollIntoView({ block: "nearest" });
}

function undo() {
  const last = changes.pop();
  if (!last) return;
  const undone = questions[last.position - 1].boxes.at(-1);
  save(last.position, last.boxes);
  goTo(last.position);
  if (undone && !last.boxes.length) pen.startAt({ page: undone.page, y: undone.top });
}

function toggle(/** @type {"more" | "as-figure"} */ id) {
  if (!byId(id).hasAttribute("disabled")) use = use === id ? "" : id;
  pen.startAt(null);
}

/** @type {Record<string, () => void>} */
const BUTTONS = { previous: () => goTo(position - 1), next: () => goTo(position + 1), more: () => toggle("more"), "as-figure": () => toggle("as-figure"), undo };
/** @type {Record<string, () => void>} */
const KEYS = { KeyP: BUTTONS.previous, KeyN: BUTTONS.next, KeyC: BUTTONS.more, KeyG: BUTTONS["as-figure"], KeyZ: undo };

document.addEventListener("click", ({ target }) => {
  const button = /** @type {Element} */ (target).closest("button");
  const row = Number(button?.parentElement?.dataset.row);
  if (button?.matches("[data-erase]")) change(row, []);
  if (row) goTo(row);
  else BUTTONS[button?.id ?? ""]?.();
});
document.addEventListener("keydown", (event) => {
  const shortcut = event.altKey || ((event.ctrlKey || event.metaKey) && event.code !== "KeyZ");
  if (!shortcut && !(event.target instanceof HTMLInputElement)) KEYS[event.code]?.();
});

followClauses(api, reveal);
refresh();
revealRow(position);
reveal(wanted ? position : position - 1);
viewer.focus({ preventScroll: true });
