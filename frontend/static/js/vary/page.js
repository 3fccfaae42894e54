// "Make this vary": tries the recipe a moment after each change, and applies it at the end.
import { send } from "../http.js";
import { el } from "../studio/dom.js";
import { sentence } from "../studio/preview.js";
import { byId, setup } from "./fields.js";
import { show } from "./outcome.js";
import { forget, keep, recipe, restore } from "./recipe.js";
import { showNames } from "./steps.js";

const PAUSE_MS = 300;
const RETRY_MS = 4000;
const SEEDS = 1e6;
const [trouble, finish] = ["trouble", "finish"].map(byId);

let seed = 1;
let changes = 0;
let timer = 0;
let isTrying = false;
/** @type {{status: number, data: any} | null} Why finishing failed. It stays until the next change. */
let refusal = null;

/** @param {{status: number, data: any}} reply */
function complain({ status, data }) {
  trouble.hidden = status === 200;
  if (trouble.hidden) return;
  const message = data ? (data.detail ?? JSON.stringify(data)) : trouble.dataset.offline;
  trouble.replaceChildren(el("span", {}, sentence(message)));
}

/** @param {number} wait */
function later(wait) {
  clearTimeout(timer);
  timer = setTimeout(tryIt, wait);
}

// One request at a time. The values come first, and the slower check and variants after them.
async function tryIt() {
  if (isTrying) return later(PAUSE_MS);
  isTrying = true;
  const asked = changes;
  for (const sample of [false, true]) {
    const reply = await send("POST", setup.urls.trial, { ...recipe(), sample, seed });
    if (asked !== changes) break;
    complain(refusal ?? reply);
    if (reply.status === 0 || reply.status >= 500) later(RETRY_MS);
    if (reply.status === 200) show(reply.data, sample);
    if (!reply.data?.ready) break;
  }
  isTrying = false;
}

function changed() {
  refusal = null;
  changes += 1;
  keep();
  showNames();
  later(PAUSE_MS);
}

async function applyRecipe() {
  finish.disabled = true;
  changes += 1;
  clearTimeout(timer);
  const reply = await send("POST", setup.urls.finish, recipe());
  // "varies" is the answer to a second try, after the first one's reply was lost.
  if (reply.status === 200 || reply.data?.code === "varies") {
    forget();
    return location.assign(setup.urls.editor);
  }
  finish.disabled = false;
  refusal = reply.data ? reply : null;
  await tryIt();
  complain(reply);
}

restore();
showNames();
tryIt();
byId("recipe").addEventListener("input", changed);
byId("recipe").addEventListener("submit", (/** @type {Event} */ event) => event.preventDefault());
byId("new-numbers").addEventListener("click", () => {
  seed = Math.floor(Math.random() * SEEDS);
  changed();
});
finish.addEventListener("click", applyRecipe);
