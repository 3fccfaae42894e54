// The answer sheet, and the confirmation that lists what is left.
import { digits } from "../digits.js";
import { byId, filled } from "./question.js";

function cell(position) {
  const button = document.createElement("button");
  button.type = "button";
  button.className = "cell";
  button.dataset.position = position;
  button.textContent = digits(position);
  return button;
}

function marks(session) {
  return Array.from({ length: session.count }, (_, index) => ({
    position: index + 1,
    answered: session.answers.get(index + 1).option !== null,
    flagged: session.notes.get(index + 1).flagged,
  }));
}

export function showSheet(session, current) {
  const cells = byId("cells");
  const all = marks(session);
  if (!cells.children.length) cells.append(...all.map(({ position }) => cell(position)));
  for (const { position, answered, flagged } of all) {
    const button = cells.children[position - 1];
    const words = [cells.dataset[answered ? "answered" : "blank"], flagged ? cells.dataset.flagged : ""];
    button.classList.toggle("answered", answered);
    button.classList.toggle("flagged", flagged);
    button.setAttribute("aria-label", [digits(position), ...words].join(" ").trim());
    if (position === current) button.setAttribute("aria-current", "true");
    else button.removeAttribute("aria-current");
  }
  byId("progress").textContent = filled(byId("progress"), all.filter((mark) => mark.answered).length);
}

export function askToSubmit(session) {
  const all = marks(session);
  const lists = { blanks: all.filter((mark) => !mark.answered), flagged: all.filter((mark) => mark.flagged) };
  for (const [id, list] of Object.entries(lists)) {
    const [heading, cells] = byId(id).children;
    byId(id).hidden = !list.length;
    heading.textContent = filled(heading, list.length);
    cells.replaceChildren(...list.map(({ position }) => cell(position)));
  }
  byId("all-answered").hidden = lists.blanks.length > 0;
  byId("confirm").showModal();
}
