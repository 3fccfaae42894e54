// The question on screen.
import { digits } from "../digits.js";
import { typeset } from "../maths.js";

export const byId = (id) => document.getElementById(id);
export const filled = (element, number) => element.dataset.text.replace("{n}", digits(number));

// The HTML was made, and its text escaped, by the server.
export function showQuestion(position, wording) {
  byId("number").textContent = filled(byId("number"), position);
  byId("stem").innerHTML = wording.stem_html;
  byId("figure").innerHTML = wording.figure_html;
  byId("options").replaceChildren(...wording.options_html.map(optionRow));
  typeset(byId("question"));
}

function optionRow(html, index) {
  const row = byId("option").content.firstElementChild.cloneNode(true);
  const strike = row.querySelector(".strike");
  row.dataset.option = index + 1;
  row.querySelector("input").value = index + 1;
  row.querySelector(".bubble").textContent = digits(index + 1);
  row.querySelector(".option-text").innerHTML = html;
  strike.title = strike.ariaLabel = filled(strike, index + 1);
  return row;
}

export function showChoices(answer, note, locked) {
  for (const row of byId("options").children) {
    const option = Number(row.dataset.option);
    row.querySelector("input").checked = option === answer;
    row.classList.toggle("struck", note.struck.includes(option));
    row.querySelector(".strike").setAttribute("aria-pressed", note.struck.includes(option));
  }
  byId("flag").setAttribute("aria-pressed", note.flagged);
  byId("choices").disabled = locked;
  byId("clear").disabled = locked || answer === null;
}
