// A Markdown table, filled in cell by cell: its bars are hard to follow in right-to-left text.
import { digits } from "../digits.js";
import { around, selectionOf, writeBlock } from "./caret.js";
import { dialogNamed, onceSent, partsOf } from "./dialog-parts.js";
import { el } from "./dom.js";
/** @import { Box, Span } from "./caret.js" */

const TABLE = /^\|.*\n\|[-:| ]+$(?:\n\|.*)*/gm;
const [MOST_ROWS, MOST_COLUMNS] = [30, 8];
const dialog = dialogNamed("text-table");
const parts = partsOf(dialog);

/** @param {string} line */
function cellsOf(line) {
  return line.trim().replace(/^\||(?<!\\)\|$/g, "").split(/(?<!\\)\|/).map((cell) => cell.trim().replaceAll("\\|", "|"));
}

/** @param {string[]} cells */
const lineOf = (cells) => `| ${cells.map((cell) => cell.trim().replaceAll("|", "\\|")).join(" | ")} |`;

/** @param {HTMLSelectElement} select @param {number} most @param {number} chosen */
function offerCounts(select, most, chosen) {
  select.replaceChildren(...Array.from({ length: Math.max(most, chosen) }, (_, index) => el("option", { value: index + 1 }, digits(index + 1))));
  select.value = String(chosen);
}

/**
 * Writes a new table at the caret of `box`, or changes the one that the caret is in.
 * @param {Box} box @param {() => void} beforeWriting
 */
export function editTable(box, beforeWriting) {
  const old = around(box, TABLE, 0);
  const [, caret] = selectionOf(box);
  /** @type {Span} */
  const span = old ? [old.index, old.index + old[0].length] : [caret, caret];
  // The cells outlive a smaller size, in case it was chosen by mistake.
  const cells = old ? old[0].split("\n").toSpliced(1, 1).map(cellsOf) : [["", "", ""], [], []];
  const sized = () => Array.from({ length: Number(parts.rows.value) + 1 }, (_, row) => Array.from({ length: Number(parts.columns.value) }, (_, column) => cells[row]?.[column] ?? ""));

  /** @param {string} value @param {number} row @param {number} column */
  const cell = (value, row, column) => {
    const label = String(dialog.dataset[row ? "cell" : "heading"]).replace("{row}", digits(row)).replace("{column}", digits(column + 1));
    const input = el("input", { type: "text", dir: "auto", value, "aria-label": label, placeholder: !row && label });
    input.addEventListener("input", () => ((cells[row] ??= [])[column] = input.value));
    return el("td", {}, input);
  };
  const draw = () => parts.grid.replaceChildren(el("table", { dir: box.dir }, sized().map((line, row) => el("tr", {}, line.map((value, column) => cell(value, row, column))))));

  offerCounts(parts.rows, MOST_ROWS, Math.max(cells.length - 1, 1));
  offerCounts(parts.columns, MOST_COLUMNS, Math.max(...cells.map((line) => line.length)));
  parts.rows.onchange = parts.columns.onchange = draw;
  onceSent(dialog, () => {
    const [heading, ...rows] = sized();
    beforeWriting();
    writeBlock(box, [heading, heading.map(() => "---"), ...rows].map(lineOf).join("\n"), span);
  });
  draw();
  dialog.showModal();
}
