// Keying in sheets: groups of five, a running count, and Enter for the next row.
import { digits } from "../digits.js";
import { answersIn, firstFault, grouped, plain } from "./keyed-row.js";

const form = /** @type {HTMLFormElement} */ (document.getElementById("keying"));
const { questions, options, count = "", at = "", fault = "" } = form.dataset;
const boxes = [...form.querySelectorAll("textarea")];
let unsaved = form.hasAttribute("data-unsaved");

function regroup(/** @type {HTMLTextAreaElement} */ box, /** @type {InputEvent} */ event) {
  const typed = box.value;
  let before = plain(typed.slice(0, box.selectionStart)).length;
  const text = digits(grouped(answersIn(typed)));
  if (text === typed) return;
  let caret = 0;
  while (before > 0 && caret < text.length) if (text[caret++] !== " ") before--;
  // Or Delete would take the same space out for ever.
  if (event.inputType === "deleteContentForward" && text[caret] === " ") caret++;
  box.value = text;
  box.setSelectionRange(caret, caret);
}

function tell(/** @type {HTMLTextAreaElement} */ box) {
  const badge = /** @type {HTMLElement} */ (box.closest("li")?.querySelector("[data-tally]"));
  const answers = answersIn(box.value);
  const wrong = firstFault(answers, Number(options));
  const editing = document.activeElement === box;
  const place = answersIn(box.value.slice(0, box.selectionStart)).length + 1;
  const words = [count.replace("{n}", digits(answers.length))];
  if (wrong) words.push(fault.replace("{n}", digits(wrong)));
  else if (editing && place <= answers.length) words.push(at.replace("{n}", digits(place)));
  const missing = Number(questions) - answers.length;
  const bad = wrong || missing < 0 || (missing > 0 && answers.length && !editing);
  badge.textContent = words.join(" – ");
  badge.className = `badge ${bad ? "bad" : missing ? "" : "good"}`;
  badge.hidden = !answers.length && !editing;
}

function focusAfter(/** @type {Element} */ field) {
  const fields = /** @type {HTMLElement[]} */ ([...form.querySelectorAll("input[type=text], select, textarea, #save")]);
  fields[fields.findIndex((each) => each === field) + 1]?.focus();
}

for (const box of boxes) {
  box.addEventListener("input", (event) => {
    const typing = /** @type {InputEvent} */ (event);
    if (!typing.isComposing) regroup(box, typing);
    tell(box);
  });
  for (const name of ["focus", "blur", "keyup", "click"]) box.addEventListener(name, () => tell(box));
  tell(box);
}

form.addEventListener("keydown", (event) => {
  const field = /** @type {HTMLElement} */ (event.target);
  if (!field.matches("input, select, textarea")) return;
  if (event.key === "Enter") {
    event.preventDefault();
    if (event.ctrlKey || event.metaKey) form.requestSubmit();
    else focusAfter(field);
  } else if (field instanceof HTMLSelectElement && !(event.ctrlKey || event.metaKey || event.altKey)) {
    const chosen = [...field.options].find(({ value }) => value && value === plain(event.key));
    if (!chosen) return;
    event.preventDefault();
    chosen.selected = unsaved = true;
    focusAfter(field);
  }
});
form.addEventListener("input", () => (unsaved = true));
form.addEventListener("submit", () => (unsaved = false));
addEventListener("beforeunload", (event) => unsaved && event.preventDefault());
