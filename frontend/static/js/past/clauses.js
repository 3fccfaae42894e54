// The box editor's clause fields. Enter saves one and moves to the next, with its question in view.
import { post } from "./outbox.js";
import { byId } from "./places.js";

/**
 * @param {string} api The sitting's address.
 * @param {(position: number) => void} reveal
 */
export function followClauses(api, reveal) {
  const fields = Array.from(byId("rows").querySelectorAll("input"));
  fields.forEach((field, index) => {
    const error = /** @type {HTMLElement} */ (field.parentElement?.querySelector(".field-error"));
    field.addEventListener("focus", () => reveal(index + 1));
    field.addEventListener("keydown", ({ key }) => key === "Enter" && (fields[index + 1] ?? byId("viewer")).focus());
    field.addEventListener("change", async () => {
      const clauses = field.value;
      const { ok, data } = await post("PUT", `${api}pdf/boxes/${index + 1}/`, { clauses });
      field.ariaInvalid = String(!ok);
      Object.assign(error, { hidden: ok, textContent: data.detail ?? "" });
      if (ok && field.value === clauses) field.value = data.clauses;
    });
  });
}
