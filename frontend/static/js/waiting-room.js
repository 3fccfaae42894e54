// Asks again for the page, or sends the form again, when the server said to.
import { afterAtLeast } from "./backoff.js";

const room = /** @type {HTMLElement} */ (document.getElementById("waiting-room"));
const form = room.querySelector("form");

function comeBack() {
  // The browser's own error page would lose the form.
  if (!navigator.onLine) addEventListener("online", comeBack, { once: true });
  // One of the form's fields may be named "submit".
  else if (form) HTMLFormElement.prototype.submit.call(form);
  else location.reload();
}

setTimeout(comeBack, afterAtLeast(1000 * Number(room.dataset.seconds)));
