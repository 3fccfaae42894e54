// A bubble sheet as a row of digits. keyed_sheets.py reads it alike, and has the last word.
const GROUP = 5;

/** Latin digits, with 0 for a blank and * for several marks, and no spacing. */
export function plain(/** @type {string} */ text) {
  return text
    .replace(/[\s,،\p{Cf}]/gu, "")
    .replace(/[۰-۹٠-٩]/g, (digit) => String(digit.charCodeAt(0) % 16))
    .replace(/[-_.‐‑–—−]/g, "0")
    .replace(/[×٭xX]/g, "*");
}

/** One for each question. A `+` at the end is the start of a second mark. */
export function answersIn(/** @type {string} */ text) {
  return plain(text).match(/[1-9](?:\+[1-9])*\+?|./gu) ?? [];
}

export function grouped(/** @type {string[]} */ answers) {
  return answers.map((answer, index) => (index && index % GROUP === 0 ? ` ${answer}` : answer)).join("");
}

/** The position of the first answer that no question can have, or 0. */
export function firstFault(/** @type {string[]} */ answers, /** @type {number} */ options) {
  return 1 + answers.findIndex((answer) => !/^[0-9+*]+$/.test(answer) || answer === "+" || answer.split("+").some((mark) => Number(mark) > options));
}
