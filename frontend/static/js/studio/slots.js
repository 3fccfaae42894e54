// A slot is one place in the document. A control changes only its own slot, so whatever the
// forms do not know stays as it is. Values are replaced and never altered, which makes undo cheap.
export const isMapping = (value) => typeof value === "object" && value !== null && !Array.isArray(value);
export const asMapping = (value) => (isMapping(value) ? value : {});
export const asList = (value) => (Array.isArray(value) ? value : []);
export const isScalar = (value) => typeof value !== "object" || value === null;

export function without(mapping, ...keys) {
  return Object.fromEntries(Object.entries(mapping).filter(([key]) => !keys.includes(key)));
}

export function withKeyRenamed(mapping, old, name) {
  return Object.fromEntries(Object.entries(mapping).map(([key, value]) => [key === old ? name : key, value]));
}

export function moved(list, from, to) {
  return list.toSpliced(from, 1).toSpliced(to, 0, list[from]);
}

export class Slot {
  constructor(path, get, set) {
    Object.assign(this, { path, get, set });
  }

  // Setting undefined removes the field, and then the mapping too if that leaves it empty.
  field(key) {
    const get = () => (Object.hasOwn(asMapping(this.get()), key) ? this.get()[key] : undefined);
    return new Slot([...this.path, key], get, (value) => {
      const mapping = asMapping(this.get());
      const next = value === undefined ? without(mapping, key) : { ...mapping, [key]: value };
      this.set(Object.keys(next).length ? next : undefined);
    });
  }

  item(index) {
    const set = (value) => this.set(Object.assign([...asList(this.get())], { [index]: value }));
    return new Slot([...this.path, index], () => asList(this.get())[index], set);
  }

  // For an entry that must stay in its list or mapping when it is emptied.
  keeping(empty) {
    return new Slot(this.path, this.get, (value) => this.set(value === undefined ? empty : value));
  }

  // `gamma: 1.6` is short for `gamma: {formula: 1.6}`. Reads the long form, writes the shorter.
  expanded(key) {
    const get = () => (isMapping(this.get()) || this.get() == null ? this.get() : { [key]: this.get() });
    return new Slot(this.path, get, (value) => {
      const alone = value && Object.keys(value).join() === key && isScalar(value[key]);
      this.set(alone ? value[key] : value);
    });
  }
}
