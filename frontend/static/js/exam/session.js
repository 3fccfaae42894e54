// One attempt on this device: what is known of it, and keeping the server in step.
import { backoff, jittered } from "../backoff.js";
import { send } from "../http.js";
import { Answers } from "./answers.js";
import { Clock } from "./clock.js";
import { Notes } from "./notes.js";
import { Store } from "./storage.js";

const SYNC_MS = 45000;

export class Session {
  #running = false;
  #again = false;
  #syncDue = false;
  #nextSync = performance.now() + jittered(SYNC_MS);
  #failures = 0;
  #timer;

  constructor(state, onChange) {
    this.api = state.api;
    this.count = state.items.length;
    this.onChange = onChange;
    this.store = new Store(state.id);
    // After a restore or a new installation at this address, the id may once have been another's.
    if (![null, state.started].includes(this.store.get("started"))) this.store.clear();
    this.store.set("started", state.started);
    this.clock = new Clock(this.store, state.now);
    this.answers = new Answers(this.store, state.api);
    this.notes = new Notes(this.store, this.count);
    this.link = "online"; // or "offline", "signed-out"
    this.over = false;
    this.markPage = null; // Given in a rush, to go to in place of the full result.
    // A page kept for offline use is older than what the device has learnt since.
    if (state.now > (this.store.get("synced") ?? 0)) this.#accept(state);
  }

  get deadline() {
    return this.store.get("deadline");
  }

  get timeIsUp() {
    return this.clock.atLeast() >= this.deadline;
  }

  get locked() {
    return this.timeIsUp || Boolean(this.store.get("submitting"));
  }

  choose(position, option) {
    // The browser has already drawn the choice, so a refusal must be drawn too, and told.
    if (!this.locked) this.answers.choose(position, option, this.clock.atLeast());
    else if (option !== this.answers.get(position).option) this.store.set("refused", position);
    this.run();
  }

  note(position, field, value) {
    this.notes.change(position, field, value);
    this.run({ sync: true });
  }

  submit() {
    this.store.set("submitting", true);
    this.run({ sync: true });
  }

  // One exchange at a time; a call made meanwhile runs straight after.
  async run({ sync = false } = {}) {
    this.#syncDue ||= sync;
    this.#again = true;
    this.onChange();
    if (this.#running) return;
    this.#running = true;
    let status = 0;
    try {
      while (this.#again && !this.over) {
        this.#again = false;
        status = await this.#exchange();
        this.link = status === 200 ? "online" : [401, 403, 404].includes(status) ? "signed-out" : "offline";
        this.onChange();
      }
    } finally {
      this.#running = false;
      this.#failures = status === 200 ? 0 : this.#failures + 1;
      // Counted from the last sync, or a candidate who keeps answering would never learn of added time.
      const wait = status === 200 ? this.#nextSync - performance.now() : backoff(this.#failures);
      clearTimeout(this.#timer);
      if (!this.over) this.#timer = setTimeout(() => this.run({ sync: true }), wait);
    }
  }

  async #exchange() {
    const delivered = await this.answers.deliver();
    if (delivered !== 200 || !(this.#syncDue || this.locked || this.answers.refused)) return delivered;
    this.#syncDue = this.answers.refused = false;
    this.#nextSync = performance.now() + jittered(SYNC_MS);
    const { status, data } = await send("POST", `${this.api}sync/`, { notes: this.notes.unsent() });
    if (status !== 200) return status;
    if (!data?.items) return 0;
    this.clock.set(data.now);
    this.#accept(data);
    // Judged only now, on the server's own clock and deadline: the tutor may have added time.
    if (data.status === "open" && !this.timeIsUp) {
      this.answers.keptLate = false;
      for (const item of data.items) this.answers.resendIfNewer(item.position, item.seq);
    }
    if (this.answers.unsent().length) return this.#exchange();
    if (data.status === "open" && !this.locked) return 200;
    if (data.status === "open") {
      const ended = await send("POST", `${this.api}submit/`);
      if (ended.status !== 200) return ended.status;
      if (!ended.data?.submitted_at) return 0;
      this.markPage = ended.headers.get("Mark-Page");
    }
    if (this.answers.keptLate) this.store.set("late", true);
    this.over = true;
    return 200;
  }

  #accept(state) {
    this.store.set("synced", state.now);
    this.store.set("deadline", Date.parse(state.deadline));
    for (const item of state.items) {
      this.answers.accept(item.position, item.answer, item.seq);
      this.notes.accept(item);
    }
  }
}
