// The editor: the forms and the YAML are two views of one saved draft.
import { el, wireDialogs } from "./dom.js";
import { Form } from "./form.js";
import { printable } from "./inputs.js";
import { Preview } from "./preview.js";
import { Saver } from "./saving.js";
import { draft, urls, words } from "./setup.js";
import { Slot } from "./slots.js";

const UNDO_DEPTH = 50;
const DIFF_TAGS = { added: "ins", removed: "del", same: "span", gap: "hr" };
const byId = (id) => document.getElementById(id);
const [yaml, trouble, undo] = ["yaml", "trouble", "undo"].map(byId);

let question = draft.document;
let savedText = draft.yaml;
let earlier = [];
const inYaml = () => !byId("yaml-view").hidden;

const root = new Slot([], () => question, (value) => {
  question = value ?? {};
  saver.change({ document: question });
});

function complain(message, offerNewDraft = false) {
  trouble.hidden = !message;
  trouble.firstElementChild.textContent = message;
  trouble.lastElementChild.hidden = !offerNewDraft;
}

function setUndo(states) {
  earlier = states;
  undo.disabled = !earlier.length;
}

const form = new Form(byId("forms"), root, {
  complain,
  beforeReshaping: () => setUndo([...earlier, question].slice(-UNDO_DEPTH)),
  drawn: () => preview.markFields(),
});

const preview = new Preview(form, ({ path, line }) => {
  if (!inYaml() && form.find(path)) return form.focus(path);
  showYaml().then(() => selectLine(line ?? 1));
});

const saver = new Saver(draft.revision, {
  saved(latest) {
    savedText = latest.yaml;
    if (inYaml()) question = latest.document;
    complain("");
    preview.refresh();
  },
  failed: complain,
  overtaken({ kept, changes }) {
    const dialog = byId("conflict");
    dialog.querySelector(".diff").replaceChildren(...changes.map(({ kind, text }) => el(DIFF_TAGS[kind], {}, text)));
    byId("keep-mine").href = `${urls.editors}${kept.id}/`;
    // This page saves no more, so it must not be typed in again.
    dialog.addEventListener("close", () => dialog.showModal());
    dialog.showModal();
  },
});

function selectLine(line) {
  const lines = yaml.value.split("\n");
  const start = lines.slice(0, line - 1).join("\n").length + (line > 1);
  yaml.focus();
  yaml.setSelectionRange(start, start + (lines[line - 1]?.length ?? 0));
}

function showView(asYaml) {
  [byId("forms").hidden, byId("yaml-view").hidden] = [asYaml, !asYaml];
  byId("tab-forms").setAttribute("aria-selected", !asYaml);
  byId("tab-yaml").setAttribute("aria-selected", asYaml);
  setUndo([]);
  preview.relist();
}

async function showYaml() {
  if (inYaml() || !(await saver.flush())) return;
  yaml.value = savedText;
  showView(true);
}

async function showForms() {
  if (!inYaml() || !(await saver.flush())) return;
  if (!question) return complain(words.badYaml);
  showView(false);
  form.redraw();
}

async function offerToPublish() {
  if (!(await saver.flush())) return;
  await preview.refresh();
  preview.list(byId("blocked").querySelector("ul"), preview.errors);
  byId(preview.errors.length ? "blocked" : "publishing").showModal();
}

// Each action is taken on the text as it stands, so it waits for the save.
async function submitWhenSaved(event) {
  const { target, submitter } = event;
  if (event.defaultPrevented || !target.matches("[data-after-saving]")) return;
  event.preventDefault();
  if (!(await saver.flush()) && !submitter?.matches("[data-anyway]")) return;
  saver.stop();
  target.elements.seen.value = saver.revision;
  if (submitter?.hasAttribute("formaction")) target.action = submitter.formAction;
  target.submit();
}

wireDialogs();
addEventListener("submit", submitWhenSaved);
addEventListener("pageshow", (event) => event.persisted && location.reload());
yaml.addEventListener("input", () => saver.change({ yaml: printable(yaml.value) }));
trouble.lastElementChild.addEventListener("click", () => saver.saveAsNew());
byId("tab-yaml").addEventListener("click", showYaml);
byId("tab-forms").addEventListener("click", showForms);
byId("publish").addEventListener("click", offerToPublish);
byId("new-numbers").addEventListener("click", () => preview.newNumbers());
byId("both-languages").addEventListener("change", ({ target }) => {
  form.bothLanguages = target.checked;
  if (!inYaml()) form.redraw();
});
undo.addEventListener("click", () => {
  root.set(earlier.at(-1));
  setUndo(earlier.slice(0, -1));
  form.redraw();
});

if (question) form.redraw();
else showYaml();
preview.refresh();
