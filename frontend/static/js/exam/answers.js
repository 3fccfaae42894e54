// Answers are written to the device first, then delivered until the server acknowledges them.
// One storage entry a question, so that two tabs never write over each other's.
import { send } from "../http.js";

const NAME = /^answer:(\d+)$/;

export class Answers {
  constructor(store, api) {
    this.store = store;
    this.api = api;
    this.keptLate = false;
  }

  get(position) {
    return this.store.get(`answer:${position}`) ?? { option: null, seq: -1, sent: true };
  }

  choose(position, option, now) {
    const seq = Math.max(now, this.get(position).seq + 1);
    this.store.set(`answer:${position}`, { option, seq, sent: false });
  }

  // What the server holds wins, unless this device has something newer.
  accept(position, option, seq) {
    if (seq !== null && seq >= this.get(position).seq) {
      this.store.set(`answer:${position}`, { option, seq, sent: true });
    }
  }

  unsent() {
    const positions = this.store.names().flatMap((name) => name.match(NAME)?.[1] ?? []);
    return positions.filter((position) => !this.get(position).sent);
  }

  // Resolves to 200 once nothing is left, or to the status that stopped the delivery.
  async deliver() {
    for (let waiting = this.unsent(); waiting.length; waiting = this.unsent()) {
      const [position] = waiting;
      const { option, seq } = this.get(position);
      const { status, data } = await send("PUT", `${this.api}answers/${position}/`, { option, seq });
      if (status === 200) {
        this.accept(position, data.option, data.seq);
      } else if (status === 409) {
        this.keptLate ||= data.code === "late";
        this.over = true;
        this.accept(position, option, seq);
      } else {
        return status;
      }
    }
    return 200;
  }
}
