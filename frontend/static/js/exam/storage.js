// localStorage, with a copy in memory for browsers that refuse it or are full.
export class Store {
  #memory = new Map();

  constructor(attemptId) {
    this.prefix = `mabhas:attempt:${attemptId}:`;
  }

  get(name) {
    if (this.#memory.has(name)) return this.#memory.get(name);
    try {
      return JSON.parse(localStorage.getItem(this.prefix + name));
    } catch {
      return null;
    }
  }

  set(name, value) {
    try {
      localStorage.setItem(this.prefix + name, JSON.stringify(value));
      this.#memory.delete(name);
    } catch {
      this.#memory.set(name, value);
    }
  }

  // Whether closing the page would lose something.
  get isVolatile() {
    return this.#memory.size > 0;
  }

  names() {
    let stored = [];
    try {
      stored = Object.keys(localStorage).filter((key) => key.startsWith(this.prefix));
    } catch {
      // Only the copy in memory is left.
    }
    const names = stored.map((key) => key.slice(this.prefix.length));
    return [...new Set([...names, ...this.#memory.keys()])];
  }

  clear() {
    for (const name of this.names()) {
      this.#memory.delete(name);
      try {
        localStorage.removeItem(this.prefix + name);
      } catch {
        // It was only in memory.
      }
    }
  }
}
