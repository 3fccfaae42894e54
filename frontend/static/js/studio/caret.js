// Writing into a box as typing does, so that the browser's own undo takes it back.

/** @typedef {HTMLInputElement | HTMLTextAreaElement} Box */
/** @typedef {[start: number, end: number]} Span */

/** @param {Box} box @returns {Span} */
export const selectionOf = (box) => [box.selectionStart ?? 0, box.selectionEnd ?? 0];

/**
 * Leaves the caret after the new text.
 * @param {Box} box @param {string} text @param {Span} span
 */
export function write(box, text, [start, end] = selectionOf(box)) {
  box.focus();
  box.setSelectionRange(start, end);
  // It is deprecated, but nothing else adds to the undo history.
  if (document.execCommand("insertText", false, text)) return;
  box.setRangeText(text, start, end, "end");
  box.dispatchEvent(new Event("input"));
}

/**
 * A table or a displayed formula needs an empty line on each side.
 * @param {Box} box @param {string} text @param {Span} span
 */
export function writeBlock(box, text, [start, end]) {
  const [before, after] = [box.value.slice(0, start), box.value.slice(end)];
  const above = !before || before.endsWith("\n\n") ? "" : before.endsWith("\n") ? "\n" : "\n\n";
  const below = after.startsWith("\n\n") ? "" : after.startsWith("\n") ? "\n" : "\n\n";
  write(box, above + text + below, [start, end]);
}

/**
 * The match of `pattern` that holds the selection, if any does.
 * @param {Box} box @param {RegExp} pattern @param {number} margin How far inside it the caret must be.
 */
export function around(box, pattern, margin) {
  const [start, end] = selectionOf(box);
  const inset = start === end ? margin : 0;
  return [...box.value.matchAll(pattern)].find((match) => match.index + inset <= start && end <= match.index + match[0].length - inset);
}
