// The bank's list: choosing questions to tag or export.
import { wireDialogs } from "./dom.js";
import { clauseSearch, pick } from "./picker.js";

const form = document.getElementById("selection");
const chooseClause = document.getElementById("choose-clause");

function followSelection({ target } = {}) {
  const boxes = [...form.querySelectorAll("[name=ids]")];
  const everything = form.elements.everything;
  if (target?.matches("#select-page, [name=everything]")) for (const box of boxes) box.checked = target.checked;
  const isWholePage = boxes.every((box) => box.checked);
  document.getElementById("select-page").checked = isWholePage;
  if (everything && !isWholePage) everything.checked = false;
  for (const action of form.querySelectorAll("[data-opens]")) action.disabled = !boxes.some((box) => box.checked);
}

function addClause(reference) {
  const { clauses } = form.elements;
  clauses.value = [clauses.value, reference].filter(Boolean).join(", ");
}

// Both dialogs are in one form, so Enter would always press the first one's button.
function submitOwnDialog(event) {
  if (event.key !== "Enter" || !event.target.matches("input")) return;
  event.preventDefault();
  event.target.closest("dialog")?.querySelector(".primary").click();
}

wireDialogs();
followSelection();
form.addEventListener("change", followSelection);
form.addEventListener("keydown", submitOwnDialog);
chooseClause.addEventListener("click", () => pick(chooseClause.textContent, clauseSearch(form.dataset.clauses), addClause));
