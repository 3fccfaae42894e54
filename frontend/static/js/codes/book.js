// The open book on the exam page: fetched once, then read and searched with no connection.
import { digits } from "../digits.js";
import { keepFiles } from "../exam/offline.js";
import { send } from "../http.js";
import { typeset } from "../maths.js";
import { findClauses } from "./search.js";

// A hall starts together: each page waits its own while, so that the papers load first.
const QUIET_MS = 3000;
const SPREAD_MS = 20000;
const SHOWN = 30;

const dialog = document.getElementById("book");
const [query, tree, results] = ["query", "tree", "found"].map((name) => document.getElementById(`book-${name}`));
let codes = null;
let loading = false;

function element(tag, className, ...children) {
  const node = Object.assign(document.createElement(tag), { className });
  node.append(...children);
  return node;
}

// What it holds is built when it is first opened.
function folder(heading, contents) {
  const details = element("details", "", element("summary", "", ...heading));
  const fill = () => {
    details.append(...contents());
    typeset(details);
  };
  details.addEventListener("toggle", fill, { once: true });
  return details;
}

function clauseFolder(clause, ...badges) {
  const number = Object.assign(element("bdi", "", digits(clause.number)), { dir: "ltr" });
  const heading = [/^\d/.test(clause.number) ? element("span", "number", number) : "", element("bdi", "", clause.title), ...badges];
  return folder(heading, () => {
    const text = element("div", "book-text", dialog.dataset.bare);
    if (clause.html) text.innerHTML = clause.html;
    return [text];
  });
}

const standing = (code) => (code.superseded ? element("span", "badge warn", dialog.dataset.superseded) : "");

function codeFolder(code) {
  return folder([element("bdi", "", code.title), standing(code)], () =>
    code.clauses.map((clause) => {
      const details = clauseFolder(clause);
      details.dataset.depth = clause.depth;
      return details;
    }),
  );
}

function show(state) {
  for (const part of dialog.querySelectorAll("[data-when]")) part.hidden = part.dataset.when !== state;
}

function search() {
  if (!codes) return;
  if (!query.value.trim()) return show("tree");
  const found = findClauses(query.value, codes).slice(0, SHOWN);
  results.replaceChildren(
    ...found.map(({ clause, match }) => {
      const nearest = match === "nearest" ? element("span", "badge accent", dialog.dataset.nearest) : "";
      return clauseFolder(clause, element("span", "badge", clause.code.title), standing(clause.code), nearest);
    }),
  );
  if (found.length) results.firstChild.open = true;
  show(found.length ? "found" : "nothing");
}

async function load() {
  if (codes || loading) return;
  loading = true;
  show("loading");
  const { status, data } = await send("GET", dialog.dataset.url);
  loading = false;
  if (status !== 200) return show("failed");
  codes = data.codes;
  for (const code of codes) for (const clause of code.clauses) clause.code = code;
  tree.replaceChildren(...codes.map(codeFolder));
  search();
  await keepFiles([dialog.dataset.url, ...dialog.dataset.fonts.split(" ")]).catch(console.warn);
  dialog.dataset.ready = "";
}

function loadSoon() {
  setTimeout(() => navigator.onLine && load(), QUIET_MS + Math.random() * SPREAD_MS);
}

document.getElementById("open-book").addEventListener("click", () => {
  dialog.showModal();
  query.select();
  load();
});
document.getElementById("close-book").addEventListener("click", () => dialog.close());
document.getElementById("retry-book").addEventListener("click", load);
query.addEventListener("input", search);
window.addEventListener("online", loadSoon);
loadSoon();
