// After an attempt: hand over whatever this device still holds, and wait for the result.
import { backoff, jittered } from "../backoff.js";
import { send } from "../http.js";
import { Answers } from "./answers.js";
import { dropGuard } from "./exit.js";
import { forgetPage } from "./offline.js";
import { showRefusal } from "./refusal.js";
import { Store } from "./storage.js";

const LONGEST_WAIT_MS = 30000;

const attempt = document.querySelector("meta[name=attempt]");
const store = new Store(attempt.content);
const answers = new Answers(store, attempt.dataset.api);
const poll = document.querySelector("[data-poll-ms]");

async function waitForResult(wait) {
  const { data } = await send("GET", `${attempt.dataset.api}summary/`);
  if (data?.result) location.reload();
  else setTimeout(waitForResult, jittered(wait), Math.min(wait * 1.3, LONGEST_WAIT_MS));
}

async function handOver(tries) {
  if ((await answers.deliver()) !== 200) {
    setTimeout(handOver, backoff(tries), tries + 1);
    return;
  }
  const late = answers.keptLate || store.get("late");
  document.getElementById("late").hidden = !late;
  const refused = store.get("refused");
  showRefusal(refused);
  store.clear();
  if (refused && poll) store.set("refused", refused);
  if (late && poll) store.set("late", true);
}

dropGuard();
await forgetPage().catch(console.warn);
await handOver(1);
if (poll) waitForResult(Number(poll.dataset.pollMs));
