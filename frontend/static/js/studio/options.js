// Fixed options. An option, its reason and its place in the key move together.
import { digits } from "../digits.js";
import { entry, tools } from "./containers.js";
import { button, el } from "./dom.js";
import { checkbox, flag, formula, labelled, onlyInYaml, placed, select, toNumber } from "./inputs.js";
import { words } from "./setup.js";
import { Slot, asList, asMapping, isMapping, moved } from "./slots.js";
import { text } from "./texts.js";

const hasSides = (reason) => isMapping(reason) && ("right" in reason || "wrong" in reason);

export function options(spec, root, form) {
  const [list, key, reasons, shuffle, balance] = spec.keys.map((name) => root.field(name));
  if (![list, reasons].every((slot) => slot.get() == null || Array.isArray(slot.get()))) return onlyInYaml(spec, list);
  const mode = !isMapping(key.get()) ? "fixed" : "when" in key.get() ? "when" : "formula";

  const read = () => {
    const right = mode === "fixed" ? [key.get() ?? []].flat().map((place) => toNumber(String(place))) : [];
    return asList(list.get()).map((option, index) => ({
      option,
      reason: asList(reasons.get())[index] ?? null,
      right: right.includes(index + 1),
      when: asList(asMapping(key.get()).when)[index] ?? null,
    }));
  };
  const store = (rows) => {
    const right = rows.flatMap((row, index) => (row.right ? [index + 1] : []));
    list.set(rows.length ? rows.map((row) => row.option) : undefined);
    if (mode === "fixed" || !rows.length) key.set(right.length > 1 ? right : right[0]);
    else if (mode === "when") key.set({ when: rows.map((row) => row.when) });
    reasons.set(rows.some((row) => row.reason) ? rows.map((row) => row.reason) : undefined);
    if (!rows.length) [shuffle, balance].forEach((slot) => slot.set(undefined));
  };
  const change = (index, part) => store(read().with(index, { ...read()[index], ...part }));
  const reshape = (rows) => form.reshape(() => store(rows));
  const own = (path, index, name) => new Slot([...path, index], () => read()[index][name], (value) => change(index, { [name]: value ?? null }));

  const reasonBoxes = (reason) => {
    const split = hasSides(reason.get()) || (mode !== "fixed" && !reason.get());
    if (!split) return text({ label: words.reason, maths: true }, reason, form);
    return ["right", "wrong"].map((side) => text({ label: words.reasons[side], maths: true }, reason.field(side), form));
  };
  const row = ({ option, right }, index, all) => {
    const slot = list.item(index);
    const label = `${words.option} ${digits(index + 1)}`;
    const parts = Array.isArray(option) ? option.map((_, part) => slot.item(part)) : [slot];
    const reason = own(["reasons"], index, "reason");
    const controls = [
      parts.map((part) => text({ label, maths: true }, part.keeping(""), form)),
      mode === "fixed" && checkbox(words.right, right, (on) => change(index, { right: on })),
      mode === "when" && formula({ label: words.rightWhen, wide: true }, own(["key", "when"], index, "when"), form),
      form.fold(`reasons/${index}`, Boolean(reason.get()), { class: "more whole" }, el("summary", {}, words.reason), reasonBoxes(reason)),
    ];
    const move = (to) => reshape(moved(read(), index, to));
    // A formula names the options by number, so they must not change places under it.
    return entry(slot, controls, tools(index, mode === "formula" ? 1 : all.length, move, () => reshape(read().toSpliced(index, 1))));
  };
  const add = () => {
    reshape([...read(), { option: "", reason: null, right: false, when: null }]);
    form.focus(["options", read().length - 1]);
  };
  const switchTo = (next) => {
    form.reshape(() => {
      key.set({ when: { when: read().map(() => null) }, formula: { formula: "" } }[next]);
      if (next === "fixed") balance.set(undefined);
    });
  };
  const any = read().length > 0;
  const keying = any && el(
    "div",
    { class: "controls" },
    labelled(words.key, key.field("kind"), "long", select(Object.entries(words.keys), mode, switchTo)),
    mode === "when" && el("p", { class: "help whole" }, words.whenHelp),
    mode === "formula" && formula({ label: words.keyFormula, placeholder: "1 if Pu <= phiPn else 2", wide: true }, key.field("formula").keeping(""), form),
  );
  const after = el(
    "div",
    { class: "row" },
    button(words.addOption, add, "plus"),
    any && flag({ label: words.shuffle }, shuffle),
    (mode !== "fixed" || asMapping(root.get().answer).verdict != null) && flag({ label: words.balance }, balance),
  );
  return placed(list, "whole stack tight", placed(key, "whole", keying), read().map(row), after);
}
