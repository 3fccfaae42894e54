// The exam page: ties the controls to the session.
import { keepOffline } from "./offline.js";
import { byId, showChoices, showQuestion } from "./question.js";
import { keepRunning, showState } from "./running.js";
import { Session } from "./session.js";
import { askToSubmit, showSheet } from "./sheet.js";

const untouchedPage = `<!doctype html>${document.documentElement.outerHTML}`;
const wording = JSON.parse(byId("wording").textContent);
const session = new Session(JSON.parse(byId("state").textContent), refresh);
let position = session.store.get("position") ?? 1;

function refresh() {
  if (!showState(session)) return;
  byId("previous").disabled = position === 1;
  byId("next").classList.toggle("last", position === session.count);
  showChoices(session.answers.get(position).option, session.notes.get(position), session.locked);
  showSheet(session, position);
}

function goTo(target) {
  if (target < 1) return;
  if (target > session.count) return askToSubmit(session);
  position = target;
  session.store.set("position", position);
  byId("confirm").close();
  if (byId("sheet").classList.contains("open")) byId("sheet-button").click();
  showQuestion(position, wording[position - 1]);
  refresh();
  window.scrollTo(0, 0);
  byId("number").focus({ preventScroll: true });
}

function choose(option) {
  const { struck } = session.notes.get(position);
  session.choose(position, option);
  if (!session.locked && struck.includes(option)) strike(option);
}

function strike(option) {
  if (session.locked) return;
  const { struck } = session.notes.get(position);
  const undo = struck.includes(option);
  if (!undo && session.answers.get(position).option === option) session.choose(position, null);
  session.note(position, "struck", undo ? struck.filter((each) => each !== option) : [...struck, option]);
}

function flag() {
  session.note(position, "flagged", !session.notes.get(position).flagged);
}

const BUTTONS = {
  previous: () => goTo(position - 1),
  next: () => goTo(position + 1),
  clear: () => choose(null),
  flag,
  finish: () => askToSubmit(session),
  "go-back": () => byId("confirm").close(),
  submit: () => {
    byId("confirm").close();
    session.submit();
  },
};
// By the key's place, not its letter, so that a Persian layout works too.
const KEYS = { KeyN: BUTTONS.next, KeyP: BUTTONS.previous, KeyF: flag, Delete: BUTTONS.clear, Backspace: BUTTONS.clear };

document.addEventListener("click", ({ target }) => {
  const button = target.closest("button");
  if (!button) return;
  if (button.dataset.position) goTo(Number(button.dataset.position));
  else if (button.matches(".strike")) strike(Number(button.parentElement.dataset.option));
  else BUTTONS[button.id]?.();
});
byId("options").addEventListener("change", ({ target }) => choose(Number(target.value)));
document.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey || document.querySelector("dialog[open]")) return;
  const option = Number(event.code.match(/^(?:Digit|Numpad)([1-9])$/)?.[1]);
  if (option <= wording[position - 1].options_html.length) (event.shiftKey ? strike : choose)(option);
  else KEYS[event.code]?.();
});

showQuestion(position, wording[position - 1]);
keepRunning(session, () => position);
window.addEventListener("load", () => keepOffline(untouchedPage, wording).catch(console.warn));
