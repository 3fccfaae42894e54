// All that the tutor has typed. The tab keeps it through a reload, a lost connection or a new sign-in.
import { byId, fill, read, rowsOf, setup, valueIn } from "./fields.js";
import { addStep } from "./steps.js";

const STORE = `vary:${setup.urls.finish}`;
const { elements } = byId("recipe");
const found = setup.found.map((/** @type {{text: string}} */ number) => number.text);
/** @type {Record<string, Record<string, unknown>>} Only what was changed, by the mistake's id. */
let mistakes = {};

export function recipe() {
  return {
    revision: setup.recipe.revision,
    numbers: rowsOf("numbers").map(read),
    steps: rowsOf("steps").map(read),
    key: Number(byId("recipe").querySelector("[name=key]:checked")?.value) || null,
    pick: elements.pick.value,
    conditions: elements.conditions.value,
    mistakes,
    explanation: read(byId("explanation")),
  };
}

/** Storage may be full or switched off, and the page works without it. @param {() => any} use */
function stored(use) {
  try {
    return use();
  } catch {
    return null;
  }
}

export const keep = () => stored(() => sessionStorage.setItem(STORE, JSON.stringify({ ...recipe(), found })));
export const forget = () => stored(() => sessionStorage.removeItem(STORE));

/** If the draft was edited meanwhile, a number keeps its row only if the stem still has it. */
export function restore() {
  const kept = stored(() => JSON.parse(sessionStorage.getItem(STORE) ?? "null"));
  const start = kept ?? setup.recipe;
  rowsOf("numbers").forEach((row, place) => {
    const old = kept?.found.indexOf(found[place]) ?? -1;
    fill(row, old < 0 ? setup.recipe.numbers[place] : kept.numbers[old]);
    if (old >= 0) kept.found[old] = null;
  });
  for (const step of start.steps.length ? start.steps : [{}]) addStep(step);
  const { key } = start.revision === setup.recipe.revision ? start : setup.recipe;
  for (const option of byId("recipe").querySelectorAll("[name=key]")) option.checked = Number(option.value) === key;
  [elements.pick.value, elements.conditions.value, mistakes] = [start.pick, start.conditions, start.mistakes];
  fill(byId("explanation"), start.explanation);
}

byId("mistakes").addEventListener("input", (/** @type {any} */ { target }) => {
  const { id } = target.closest(".entry").dataset;
  mistakes[id] = { ...mistakes[id], [target.dataset.field]: valueIn(target) };
});
