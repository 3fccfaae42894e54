// What the dialogs for maths, tables and provisions share.

/**
 * A dialog's elements, by their `data-part`.
 * @param {HTMLElement} dialog @returns {Record<string, any>}
 */
export function partsOf(dialog) {
  return Object.fromEntries([...dialog.querySelectorAll("[data-part]")].map((part) => [part.getAttribute("data-part"), part]));
}

/** @param {string} id */
export const dialogNamed = (id) => /** @type {HTMLDialogElement} */ (document.getElementById(id));

/**
 * Runs `done` when the dialog's form is sent. The dialog is closed first, so that the page can take the focus.
 * @param {HTMLDialogElement} dialog @param {() => void} done
 */
export function onceSent(dialog, done) {
  /** @type {HTMLFormElement} */ (dialog.querySelector("form")).onsubmit = (event) => {
    event.preventDefault();
    event.stopPropagation();
    dialog.close();
    done();
  };
}

/**
 * Makes the buttons one stop for Tab. The arrow keys move among them.
 * @param {HTMLElement} holder
 */
export function asOneStop(holder) {
  const buttons = [...holder.querySelectorAll("button")];
  buttons.forEach((button, index) => (button.tabIndex = index ? -1 : 0));
  holder.onkeydown = (event) => {
    const at = buttons.findIndex((button) => button === event.target);
    const onwards = getComputedStyle(holder).direction === "rtl" ? -1 : 1;
    const to = { ArrowRight: at + onwards, ArrowLeft: at - onwards, ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: -1 }[event.key];
    if (to === undefined || at < 0) return;
    event.preventDefault();
    const next = buttons[(to + buttons.length) % buttons.length];
    [buttons[at].tabIndex, next.tabIndex] = [-1, 0];
    next.focus();
  };
}
