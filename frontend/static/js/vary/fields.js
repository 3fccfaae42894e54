// Reading and filling the boxes of a row, by their `data-field`.

/** @param {string} id @returns {any} */
export const byId = (id) => document.getElementById(id);

export const setup = JSON.parse(byId("setup").textContent);

/** @param {Element} row @param {string} name @returns {any} */
export const box = (row, name) => row.querySelector(`[data-field="${name}"]`);

/** @param {Element} row @returns {any[]} */
const boxes = (row) => [...row.querySelectorAll("[data-field]")];

/** @param {HTMLInputElement} input */
export const valueIn = (input) => (input.type === "checkbox" ? input.checked : input.value);

/** @param {Element} row @returns {Record<string, any>} */
export const read = (row) => Object.fromEntries(boxes(row).map((input) => [input.dataset.field, valueIn(input)]));

/** @param {Element} row @param {Record<string, any>} values */
export function fill(row, values) {
  for (const input of boxes(row)) {
    const value = values[input.dataset.field];
    if (value == null || input === document.activeElement) continue;
    input[input.type === "checkbox" ? "checked" : "value"] = value;
    if (input.dataset.field === "name") input.dataset.was = value;
  }
}

/** @param {string} id @returns {HTMLElement} */
export const cloned = (id) => byId(id).content.firstElementChild.cloneNode(true);

/** @param {string} id @returns {HTMLElement[]} */
export const rowsOf = (id) => [...byId(id).children];
