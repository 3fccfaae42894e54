// Marks for review, struck options and time spent. `changed` lists what the server lacks.
export class Notes {
  constructor(store, count) {
    this.store = store;
    this.count = count;
  }

  get(position) {
    return this.store.get(`note:${position}`) ?? { flagged: false, struck: [], seconds: 0, changed: [] };
  }

  change(position, field, value) {
    const note = this.get(position);
    const changed = [...new Set([...note.changed, field])];
    this.store.set(`note:${position}`, { ...note, [field]: value, changed });
  }

  unsent() {
    return Array.from({ length: this.count }, (_, index) => index + 1).flatMap((position) => {
      const note = this.get(position);
      const fields = note.changed.map((field) => [field, note[field]]);
      return fields.length ? { position, ...Object.fromEntries(fields) } : [];
    });
  }

  accept(item) {
    const note = this.get(item.position);
    const merged = { flagged: item.flagged, struck: item.struck, seconds: item.seconds, changed: [] };
    for (const field of note.changed) {
      const behind = field === "seconds" ? item.seconds < note.seconds : `${item[field]}` !== `${note[field]}`;
      if (behind) {
        merged[field] = note[field];
        merged.changed.push(field);
      }
    }
    this.store.set(`note:${item.position}`, merged);
  }
}
