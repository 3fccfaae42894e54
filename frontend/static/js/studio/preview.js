// The live preview, and the findings both in a list and beside their fields.
import { digits } from "../digits.js";
import { send } from "../http.js";
import { typeset } from "../maths.js";
import { el } from "./dom.js";
import { urls, words } from "./setup.js";

const SEEDS = 1e6;
// Latin stretches are isolated, or a Persian sentence would reorder their brackets and quotes.
const LATIN = /([['`]*[A-Za-z\d][ -~²³⁴°]*[A-Za-z\d\])'`%²³⁴°]|[['`]*[A-Za-z][\]'`]*)/;

export function sentence(message) {
  if (document.documentElement.lang !== "fa") return message;
  return message.split(LATIN).map((part, index) => (index % 2 ? el("bdi", { dir: "ltr" }, part) : part));
}

export class Preview {
  findings = [];
  #seed = 1;
  #running = null;
  #isDue = false;

  constructor(form, goTo) {
    Object.assign(this, { form, goTo });
  }

  get errors() {
    return this.findings.filter((finding) => finding.level === "error");
  }

  newNumbers() {
    this.#seed = Math.floor(Math.random() * SEEDS);
    this.refresh();
  }

  // One request at a time, however fast the author types. Resolves when the preview is current.
  refresh() {
    this.#isDue = true;
    this.#running ??= this.#catchUp().finally(() => (this.#running = null));
    return this.#running;
  }

  async #catchUp() {
    while (this.#isDue) {
      this.#isDue = false;
      const { status, data } = await send("GET", `${urls.preview}?seed=${this.#seed}`);
      if (status === 200) this.#show(data);
    }
  }

  #show({ html, findings, complete }) {
    this.findings = findings;
    const pane = document.getElementById("preview");
    // While the question cannot be drawn, the last good preview stays, marked as old.
    pane.classList.toggle("stale", !html);
    pane.inert = !html;
    if (html) {
      const closed = [...pane.querySelectorAll("details:not([open])")].map((fold) => fold.dataset.fold);
      pane.innerHTML = html;
      for (const fold of pane.querySelectorAll("details")) fold.open = !closed.includes(fold.dataset.fold);
      typeset(pane);
    }
    const verdict = this.errors.length ? "" : complete ? "sound" : "partial";
    for (const sign of document.querySelectorAll("[data-verdict]")) sign.hidden = sign.dataset.verdict !== verdict;
    this.relist();
    this.markFields();
  }

  // The forms and the YAML each have their own wording.
  relist() {
    this.list(document.getElementById("findings"), this.findings);
  }

  list(element, findings) {
    const item = (finding) => {
      const onclick = () => {
        element.closest("dialog")?.close();
        this.goTo(finding);
      };
      const attributes = { type: "button", class: `notice ${finding.level}`, onclick };
      const line = finding.line ? `${words.line} ${digits(finding.line)}` : "";
      const [place, text] = this.form.element.hidden ? [line || finding.label, finding.message] : [finding.label || line, finding.advice];
      return el("li", {}, el("button", attributes, el("strong", {}, sentence(place)), el("span", {}, sentence(text))));
    };
    element.replaceChildren(...findings.map(item));
  }

  markFields() {
    const { element } = this.form;
    for (const old of element.querySelectorAll(".finding")) old.remove();
    for (const input of element.querySelectorAll("[aria-invalid]")) {
      input.removeAttribute("aria-invalid");
      input.removeAttribute("aria-describedby");
    }
    this.findings.forEach(({ level, code, path, label, advice }, index) => {
      const holder = this.form.find(path);
      if (!holder) return;
      const note = el("p", { class: `finding whole ${level}`, id: `finding-${index}`, "data-code": code }, label && el("strong", {}, sentence(label), ": "), sentence(advice));
      // Below the whole row, where a long sentence has room.
      (holder.matches(".field") ? holder.closest(".controls") : holder).append(note);
      if (level !== "error") return;
      this.form.reveal(holder);
      const input = holder.matches(".field") && holder.querySelector("input, select, textarea");
      if (input) input.setAttribute("aria-invalid", "true");
      if (input) input.setAttribute("aria-describedby", note.id);
    });
  }
}
