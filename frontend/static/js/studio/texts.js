// A text in one language or in both, with buttons that insert values, maths, tables and images.
import { csrfToken } from "../http.js";
import { button, el } from "./dom.js";
import { insertInto, labelled, onlyInYaml, placed, printable } from "./inputs.js";
import { editMaths } from "./maths-dialog.js";
import { headingOf, namesIn, valuesIn } from "./names.js";
import { among, pick } from "./picker.js";
import { urls, words } from "./setup.js";
import { isMapping, isScalar } from "./slots.js";
import { editTable } from "./table-dialog.js";

const OWN = document.documentElement.lang;
const LANGUAGES = OWN === "fa" ? ["fa", "en"] : ["en", "fa"];

// A plain string serves both languages. It is shown in the box of the one that it looks like.
function languageOf(text) {
  const prose = text.replace(/\$[^$]*\$|\[\[[^\]]*\]\]|\]\([^)]*\)/g, "");
  return /[\u0621-\u06cc]/.test(prose) ? "fa" : /[a-z]{2} [a-z]{2}|[a-z]{5}/i.test(prose) ? "en" : OWN;
}

function byLanguage(value) {
  if (value == null) return {};
  return isMapping(value) ? value : { [languageOf(String(value))]: String(value) };
}

// Opens the file chooser. `attached` gets the name under which the server keeps the image.
export function uploadImage(form, attached) {
  const chooser = el("input", { type: "file", accept: "image/png,image/jpeg,image/gif,image/webp" });
  chooser.addEventListener("change", async () => {
    const body = new FormData();
    body.append("file", chooser.files[0]);
    const headers = { "X-CSRFToken": csrfToken(), "Accept-Language": OWN };
    const reply = await fetch(urls.images, { method: "POST", body, headers }).then((r) => r.json(), () => null).catch(() => null);
    if (reply?.name) attached(reply.name);
    else form.complain(reply?.detail ?? reply?.file?.[0] ?? words.offline);
  });
  chooser.click();
}

const openMaths = (form, input) => editMaths(input, namesIn(form.root.get(), "params"), form.beforeReshaping);

function insertButtons(form, target) {
  const insert = (text) => insertInto(target(), text, form);
  const value = (name) => el("button", { type: "button", class: "chip code", onclick: () => insert(`[[${name}]]`) }, name);
  const entries = () => valuesIn(form.root.get()).map((name) => ({ value: `[[${name}]]`, code: name, text: headingOf(form.root.get(), name) }));
  return el(
    "div",
    { class: "row" },
    el("span", { class: "small muted" }, words.insertValue),
    namesIn(form.root.get(), "params").map(value),
    button(words.more, () => pick(words.insertValue, among(entries()), insert), "search"),
    button(words.maths, () => openMaths(form, target())),
    button(words.table, () => editTable(target(), form.beforeReshaping)),
    button(words.upload, () => uploadImage(form, (name) => insert(`![](${name})`)), "upload"),
  );
}

export function text(spec, slot, form) {
  const texts = { ...byLanguage(slot.get()) };
  if (Array.isArray(slot.get()) || !Object.values(texts).every(isScalar)) return onlyInYaml(spec, slot);
  form.uses.push(["text", slot]);
  const wasMapping = isMapping(slot.get());
  const store = () => {
    const filled = Object.entries(texts).filter(([, content]) => content);
    slot.set(filled.length > 1 || (wasMapping && filled.length) ? Object.fromEntries(filled) : filled[0]?.[1]);
  };
  const written = LANGUAGES.filter((lang) => texts[lang]);
  const shown = form.bothLanguages ? LANGUAGES : written.length ? written : [OWN];
  let focused;
  const fields = shown.map((lang) => {
    const rows = spec.rows ?? 1;
    const input = el("textarea", { rows, lang, dir: lang === "fa" ? "rtl" : "ltr", class: `rows-${rows}` });
    input.value = texts[lang] ?? "";
    focused ??= input;
    input.addEventListener("focus", () => (focused = input));
    input.addEventListener("input", () => {
      texts[lang] = printable(input.value);
      store();
    });
    const label = shown.length > 1 ? `${spec.label} (${words.languages[lang]})` : spec.label;
    const maths = { type: "button", class: "button quiet tool", title: words.maths, "aria-label": words.maths, onclick: () => openMaths(form, input) };
    return labelled(label, slot.field(lang), "", input, ...(spec.maths ? [el("button", maths, "∑")] : []));
  });
  return placed(slot, "whole stack tight", fields, spec.inserts && insertButtons(form, () => focused));
}
