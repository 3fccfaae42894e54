// One attempt on this device: what is known of it, and keeping the server in step.
import { send } from "../http.js";
import { Answers } from "./answers.js";
import { Clock } from "./clock.js";
import { Notes } from "./notes.js";
import { Store } from "./storage.js";

const SYNC_MS = 45000;
const RETRY_MS = 2500;

export class Session {
  #running = false;
  #again = false;
  #syncDue = false;
  #timer;

  constructor(state, onChange) {
    this.api = state.api;
    this.count = state.items.length;
    this.onChange = onChange;
    this.store = new Store(state.id);
    this.clock = new Clock(this.store, state.now);
    this.answers = new Answers(this.store, state.api);
    this.notes = new Notes(this.store, this.count);
    this.link = "online"; // or "offline", "signed-out"
    this.over = false;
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
    if (this.locked) return;
    this.answers.choose(position, option, this.clock.atLeast());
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
    let status = 200;
    while (this.#again && !this.over) {
      this.#again = false;
      status = await this.#exchange();
      this.link = status === 200 ? "online" : [401, 403, 404].includes(status) ? "signed-out" : "offline";
      this.onChange();
    }
    this.#running = false;
    // The jitter keeps a whole hall from coming back in the same instant.
    const wait = (status === 200 ? SYNC_MS : RETRY_MS) * (0.75 + Math.random() / 2);
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.run({ sync: true }), wait);
  }

  async #exchange() {
    const delivered = await this.answers.deliver();
    if (delivered !== 200 || !(this.#syncDue || this.locked || this.answers.over)) return delivered;
    this.#syncDue = false;
    const { status, data } = await send("POST", `${this.api}sync/`, { notes: this.notes.unsent() });
    if (status !== 200) return status;
    this.clock.set(data.now);
    this.#accept(data);
    // Judged only now, on the server's own clock and deadline: the tutor may have added time.
    if (data.status === "open" && !this.locked) return 200;
    if (this.answers.unsent().length) return this.#exchange();
    const ended = data.status === "open" ? (await send("POST", `${this.api}submit/`)).status : 200;
    if (this.answers.keptLate) this.store.set("late", true);
    this.over = ended === 200;
    return ended;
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
