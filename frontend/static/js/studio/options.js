// Fixed options. An option, its reason and its place in the key move together.
import { digits } from "../digits.js";
import { entry, tools } from "./containers.js";
import { button, el } from "./dom.js";
import { checkbox, flag, onlyInYaml, placed, toNumber } from "./inputs.js";
import { words } from "./setup.js";
import { Slot, asList, moved } from "./slots.js";
import { text } from "./texts.js";

export function options(spec, root, form) {
  const [list, key, reasons, shuffle] = spec.keys.map((name) => root.field(name));
  if (![list, reasons].every((slot) => slot.get() == null || Array.isArray(slot.get()))) return onlyInYaml(spec, list);

  const read = () => {
    const right = [key.get() ?? []].flat().map((place) => toNumber(String(place)));
    return asList(list.get()).map((option, index) => ({
      option,
      reason: asList(reasons.get())[index] ?? null,
      right: right.includes(index + 1),
    }));
  };
  const store = (rows) => {
    const right = rows.flatMap((row, index) => (row.right ? [index + 1] : []));
    list.set(rows.length ? rows.map((row) => row.option) : undefined);
    key.set(right.length > 1 ? right : right[0]);
    reasons.set(rows.some((row) => row.reason) ? rows.map((row) => row.reason) : undefined);
    if (!rows.length) shuffle.set(undefined);
  };
  const change = (index, part) => store(read().with(index, { ...read()[index], ...part }));
  const reshape = (rows) => form.reshape(() => store(rows));

  const row = ({ option, right }, index, all) => {
    const slot = list.item(index);
    const label = `${words.option} ${digits(index + 1)}`;
    const parts = Array.isArray(option) ? option.map((_, part) => slot.item(part)) : [slot];
    const reason = new Slot(["reasons", index], () => read()[index].reason, (value) => change(index, { reason: value ?? null }));
    const controls = [
      parts.map((part) => text({ label }, part.keeping(""), form)),
      checkbox(words.right, right, (on) => change(index, { right: on })),
      form.fold(`reasons/${index}`, Boolean(reason.get()), { class: "more whole" }, el("summary", {}, words.reason), text({ label: words.reason }, reason, form)),
    ];
    const move = (to) => reshape(moved(read(), index, to));
    return entry(slot, controls, tools(index, all.length, move, () => reshape(read().toSpliced(index, 1))));
  };
  const add = () => {
    reshape([...read(), { option: "", reason: null, right: false }]);
    form.focus(["options", read().length - 1]);
  };
  const after = el("div", { class: "row" }, button(words.addOption, add, "plus"), read().length > 0 && flag({ label: words.shuffle }, shuffle));
  return placed(list, "whole stack tight", placed(key, "whole"), read().map(row), after);
}
