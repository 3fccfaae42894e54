// Saves the draft a moment after each change, one request at a time.
import { send } from "../http.js";
import { urls, words } from "./setup.js";

const PAUSE_MS = 500;
const RETRY_MS = 4000;

export class Saver {
  #waiting = null; // {yaml} or {document}
  #unanswered = null; // Sent again as it was, since the server may have taken it.
  #queue = Promise.resolve();
  #timer;
  #stopped = false;

  // `hooks` has saved(draft), failed(message, isGone) and overtaken(reply).
  constructor(revision, hooks) {
    Object.assign(this, { revision }, hooks);
    addEventListener("beforeunload", (event) => this.isBehind && event.preventDefault());
    document.addEventListener("visibilitychange", () => this.flush());
  }

  get isBehind() {
    return !this.#stopped && Boolean(this.#waiting ?? this.#unanswered);
  }

  change(content) {
    this.#waiting = content;
    this.#show("saving");
    this.#later(PAUSE_MS);
  }

  stop() {
    this.#stopped = true;
  }

  // Resolves to whether the server now has everything.
  flush() {
    clearTimeout(this.#timer);
    this.#queue = this.#queue.then(async () => {
      while (this.isBehind) if (!(await this.#sendOne())) return false;
      return !this.#stopped;
    });
    return this.#queue;
  }

  async #sendOne() {
    if (!this.#unanswered) [this.#unanswered, this.#waiting] = [this.#waiting, null];
    const content = this.#unanswered;
    const { status, data } = await send("PUT", urls.draft, { revision: this.revision, ...content });
    if (status === 200) {
      [this.revision, this.#unanswered] = [data.revision, null];
      if (!this.#waiting) this.#show("saved");
      this.saved(data);
      return true;
    }
    this.#show("unsaved");
    if (data?.kept) {
      this.stop();
      await this.#keepLatest(data.kept);
      this.overtaken(data);
    } else if (status === 0 || status >= 500) {
      this.failed(words.offline, false);
      this.#later(RETRY_MS);
    } else {
      [this.#waiting, this.#unanswered] = [this.#waiting ?? content, null];
      const isGone = status === 404 || data.code === "gone";
      this.failed(isGone ? words.gone : (data.detail ?? Object.values(data).flat().join(" ")), isGone);
    }
    return false;
  }

  // What was typed while the refused request was on its way belongs in the kept draft too.
  async #keepLatest({ id, revision }) {
    if (this.#waiting) await send("PUT", `${urls.drafts}${id}/`, { revision, ...this.#waiting });
  }

  async saveAsNew() {
    const { data } = await send("POST", urls.drafts, this.#waiting ?? this.#unanswered);
    if (!data?.id) return this.failed(data?.detail ?? words.offline, true);
    this.stop();
    location.assign(`${urls.editors}${data.id}/`);
  }

  #later(wait) {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.flush(), wait);
  }

  #show(state) {
    const sign = document.getElementById("save-state");
    [sign.dataset.state, sign.textContent] = [state, words[state]];
  }
}
