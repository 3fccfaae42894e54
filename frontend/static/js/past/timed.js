// A past paper being sat: ties its pages and its sheet to the session that a mock uses.
import { digits } from "../digits.js";
import { keepOffline } from "../exam/offline.js";
import { filled } from "../exam/question.js";
import { keepRunning, showState } from "../exam/running.js";
import { Session } from "../exam/session.js";
import { askToSubmit } from "../exam/sheet.js";
import { all, byId, revealRow } from "./places.js";
import { Reading } from "./reading.js";

const untouchedPage = `<!doctype html>${document.documentElement.outerHTML}`;
const state = JSON.parse(byId("state").textContent ?? "");
const session = new Session(state, refresh);
const reading = new Reading(state.questions, session.store);
const confirmation = /** @type {HTMLDialogElement} */ (byId("confirm"));
const rows = all(byId("rows"), ".sheet-row");
let position = session.store.get("position") ?? 1;

function showBubbles(/** @type {HTMLElement} */ row, /** @type {number} */ at) {
  const { option } = session.answers.get(at);
  for (const bubble of all(row, ".bubble")) {
    bubble.ariaPressed = String(Number(bubble.dataset.option) === option);
    bubble.toggleAttribute("disabled", session.locked);
  }
  return option !== null;
}

function refresh() {
  if (!showState(session)) return;
  let answered = 0;
  rows.forEach((row, index) => {
    const cell = row.children[0];
    answered += Number(showBubbles(row, index + 1));
    cell.classList.toggle("flagged", session.notes.get(index + 1).flagged);
    cell.ariaCurrent = index + 1 === position ? "true" : null;
  });
  showBubbles(byId("strip"), position);
  const heading = filled(byId("number"), position);
  if (byId("number").textContent !== heading) byId("number").textContent = heading;
  byId("place").textContent = digits(position);
  byId("progress").textContent = filled(byId("progress"), answered);
  byId("flag").ariaPressed = String(session.notes.get(position).flagged);
  byId("previous").toggleAttribute("disabled", position === 1);
}

/**
 * @param {number} target
 * @param {{jump?: boolean, stay?: boolean}} [how]
 */
function goTo(target, how) {
  if (target < 1) return;
  if (target > session.count) return askToSubmit(session);
  position = target;
  session.store.set("position", position);
  confirmation.close();
  reading.show(position, how);
  revealRow(position);
  refresh();
}

/** @param {number | null} option The one already chosen is cleared. */
function choose(option) {
  reading.answered(position);
  session.choose(position, option === session.answers.get(position).option ? null : option);
}

/** @type {Record<string, () => void>} */
const BUTTONS = {
  previous: () => goTo(position - 1),
  next: () => goTo(position + 1),
  flag: () => session.note(position, "flagged", !session.notes.get(position).flagged),
  finish: () => askToSubmit(session),
  "sheet-button": () => revealRow(position),
  "go-back": () => confirmation.close(),
  submit: () => {
    confirmation.close();
    session.submit();
  },
};
// By the key's place, not its letter, so that a Persian layout works too.
/** @type {Record<string, () => void>} */
const KEYS = { KeyN: BUTTONS.next, KeyP: BUTTONS.previous, KeyF: BUTTONS.flag, Delete: () => choose(null), Backspace: () => choose(null) };

document.addEventListener("click", ({ target }) => {
  const button = /** @type {Element} */ (target).closest("button");
  if (!button) return;
  const { position: jump, option } = button.dataset;
  const row = Number(button.parentElement?.dataset.row ?? position);
  if (jump) return goTo(Number(jump), { jump: true });
  if (!option) return BUTTONS[button.id]?.();
  if (row !== position) goTo(row, { stay: true });
  choose(Number(option));
});
document.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey || event.repeat || confirmation.open) return;
  if (event.target instanceof HTMLSelectElement) return;
  const option = Number(event.code.match(/^(?:Digit|Numpad)([1-9])$/)?.[1]);
  if (option <= all(byId("strip"), ".bubble").length) choose(option);
  else KEYS[event.code]?.();
});

reading.resume(position);
revealRow(position);
keepRunning(session, () => position);
addEventListener("load", async () => {
  await keepOffline(untouchedPage, []).catch(console.warn);
  await reading.fetchAhead();
});
