// The server's time, on a device whose own clock may be wrong or may change.
export class Clock {
  #anchor;

  // `serverNow` came with the page, which may be an old copy kept for offline use.
  constructor(store, serverNow) {
    this.store = store;
    const seen = store.get("clock");
    if (seen && seen.atLeast >= serverNow) {
      this.#anchor = seen.atLeast - performance.now();
      this.offset = seen.offset;
    } else {
      this.set(serverNow);
    }
  }

  set(serverNow) {
    this.#anchor = serverNow - performance.now();
    this.offset = serverNow - Date.now();
    this.remember();
  }

  remember() {
    this.store.set("clock", { atLeast: this.atLeast(), offset: this.offset });
  }

  // Never ahead of the server, and blind to the device's clock: this is what orders answers.
  atLeast() {
    return Math.floor(this.#anchor + performance.now());
  }

  // Also counts time spent asleep or closed, which only the device's clock sees.
  estimate() {
    return Math.max(this.atLeast(), Date.now() + this.offset);
  }
}
